"""`book.read` takes a typed input as `rulefold calc` does."""

from datetime import date
from pathlib import Path

from rulefold.backends import javascript
from rulefold.backends.javascript.data import book_data
from rulefold.diagnostics import Fault, Report
from rulefold.evaluate.calls import call
from rulefold.evaluate.explanation import to_json
from rulefold.evaluate.results import python_result
from rulefold.pipeline import compile_rules
from rulefold.tools.calc.single import read_argument

ENGINE = (Path(javascript.__file__).parent / "engine/index.js").as_uri()
READ_ALL = f"""
import {{ InvalidInput, openBook }} from "{ENGINE}";
const book = openBook(given.book);
console.log(JSON.stringify(given.typed.map(([name, text]) => {{
  try {{
    const x = book.read(book.signature(name, "2020-06-01").inputs[0].type, text);
    return book.function(name)({{ x, on: "2020-06-01" }});
  }} catch (error) {{
    if (error instanceof InvalidInput) return "refused";
    throw error;
  }}
}})));
"""
TYPES = ("MYR", "MYR per gram", "optional MYR", "number", "integer", "money", "boolean", "date", "month", "time")
READINGS = {
    ("MYR", "RM1,234.50"): "1234.50",
    ("MYR", " 5 sen "): "0.05",
    ("MYR", "1,234.5"): "1234.50",
    ("MYR", "−RM7.5 million"): "-7500000.00",
    ("MYR", "RM12,34,567"): "1234567.00",
    ("MYR", "0.1000000000000000000000001"): "0.1000000000000000000000001",
    ("MYR", "1,50"): "refused",
    ("MYR", "1.234,50"): "refused",
    ("MYR", "USD5"): "refused",
    ("MYR", "30%"): "refused",
    ("MYR", "RM5 sen"): "refused",
    ("MYR", "1e3"): "refused",
    ("MYR per gram", "5 sen per gram"): "0.05",
    ("MYR per gram", "RM5"): "refused",
    ("number", "30%"): "0.3",
    ("number", "1½ per cent"): "0.015",
    ("number", "⅓"): "refused",
    ("integer", "2 Million"): 2_000_000,
    ("integer", "2.5"): "refused",
    ("money", "USD3"): {"amount": "3.00", "currency": "USD"},
    ("money", "3"): "refused",
    ("optional MYR", "None"): None,
    ("boolean", "Yes"): True,
    ("date", "1 July 2025"): "2025-07-01",
    ("date", "13/07/2025"): "2025-07-13",
    ("date", "01/07/2025"): "refused",
    ("date", "2025-02-29"): "refused",
    ("month", "July 2025"): "2025-07",
    ("time", "12.15 a.m."): "00:15",
    ("time", "24:00"): "refused",
}
OTHERS = (
    *("0", "-0", "5.", ".5", "+5", "- 5", "1 234", "0,123", "007", "12.0", "RM 5", "rm5", "RM-5", "5 MYR", "3 USD"),
    *("5sen", "5 grams", "5 per gram", "RM5 per gram per gram", "RM5%", "30 %", "5 percent", "½", "RM1 ½", "200%"),
    *("2 lakhs", "9" * 100, "9" * 101, "٣", "$5", "no", "not applicable", "20250701", "July 1, 2025", "7/7/2025"),
    *("31st Jun 2025", "0999-01-01", "2025-13", "2025-07", "Jul 2025"),
    *("8:45", "8:45:30", "8:45:00", "12 noon", "1 noon", "13 pm", "8.45PM"),
)


def test_typed_inputs(node, rules):
    names = {kind: f"r.f{index}" for index, kind in enumerate(TYPES)}
    rules.define("\n".join(f"{name}: {{given: {{x: {kind}}}, formula: x}}" for kind, name in names.items()))
    [program] = compile_rules(rules.folder, Report()).programs

    def by_calc(kind, text):
        name = names[kind]
        try:
            value = call(program, name, {"x": read_argument(program, name, "x", text)}, date(2020, 6, 1))
        except Fault:
            return "refused"
        return to_json(python_result(value, program.signatures[name].result, program.project.units))

    cases = [(kind, text) for kind in TYPES for text in (*(text for _, text in READINGS), *OTHERS)]
    typed = [(names[kind], text) for kind, text in cases]
    found = dict(zip(cases, node(READ_ALL, given={"book": book_data(program), "typed": typed}), strict=True))
    assert {case: found[case] for case in READINGS} == READINGS
    no_number_holds = {("integer", "9" * 100): "refused"}
    assert found == {case: by_calc(*case) for case in cases} | no_number_holds
