"""Definitions, and the pages for circulars, interpretations and modules."""

import ast
import html
import re
from datetime import date
from pathlib import Path

import pytest

from kit import Package
from rulefold.backends.html.circulars import circular_pages
from rulefold.backends.html.definitions import definition_html
from rulefold.backends.html.interpretations import interpretation_pages
from rulefold.backends.html.modules import module_pages
from rulefold.backends.html.site import Site, environment
from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules

ROOT = Path(__file__).parents[2]
BEFORE, AFTER = date(2020, 6, 1), date(2021, 6, 1)


@pytest.fixture
def site(rules):
    rules.define("""
        fees.levy: RM2.00
        fees._half: levy / 2
        fees.total:
          given: {lots: {type: integer, means: the <lots> traded}, rebate: {type: MYR, default: RM0.50}}
          require: [lots > 10]
          formula: lots × levy - rebate
          interpretation: A part lot is <no> lot.
        fees.mixed:
          given: {paid: money, at: time, month: month, days: list of date, kind: "one of a, b", note: text}
          formula: paid
    """)
    rules.write(
        "market/examples/fees.yaml",
        """
        - {name: Early, on: 2020-06-01, call: fees.total, given: {lots: 20}, expect: RM39.50}
        - {name: Late, on: 2021-06-01, call: fees.total, given: {lots: 20}, expect: RM40.00}
        """,
    )
    amended = "{define: {fees.total: {given: {lots: integer}, formula: lots × levy}}}"
    rules.circular(f"- {{amend: Rule 9, amended: {amended}, note: <i>Why</i>}}", caveat="From a <b>copy</b>.")

    def made(**options):
        report = Report()
        program = compile_rules(rules.folder, report, **options).programs[0]
        assert not report.has_errors, list(report)
        return Site(program, environment(program.project, options.get("known_on")))

    return made


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", str(page))).split())


def code_blocks(page):
    blocks = re.findall(r'<pre class="code".*?</pre>', page, re.DOTALL)
    return [html.unescape(re.sub(r"<[^>]+>", "", block)) for block in blocks]


def run_calls(pages, package):
    """Runs each call shown. Gives what each returned or raised, beside the comment under it."""
    outcomes = []
    for block in (block for page in pages for block in code_blocks(page) if "\n# " in block):
        imports, call = block.split("\n\n")
        names = {}
        exec(imports, names)
        try:
            outcome = repr(eval(call, names))
        except package.RuleError as error:
            outcome = f"raises {type(error).__name__}"
        outcomes.append((outcome, call.rpartition("# ")[2]))
    return outcomes


def test_a_definition_shows_its_own_version(site):
    block = definition_html(site(), "fees.total", BEFORE, home="../")
    for expected in ["the <lots> traded", "RM0.50 if left out", "lots>10", "An amount in MYR", "RM39.50"]:
        assert expected in words(block)
    assert "<no> lot" not in words(block)  # The reader shows the interpretation above the fold.
    assert "Late" not in words(block)
    assert 'href="../python/fees.html#fees.total"' in block
    assert "Early" not in words(definition_html(site(), "fees.total", AFTER))
    assert definition_html(site(), "fees.total", date(2019, 1, 1)) == ""


def test_a_constant_is_one_line_and_a_private_name_has_no_call(site):
    assert words(definition_html(site(), "fees.levy", BEFORE)) == "fees.levy = RM2.00"
    private = definition_html(site(), "fees._half", BEFORE)
    assert "<mfrac>" in private
    assert "Python" not in private


def test_an_override_is_shown_while_it_stands(rules, site):
    rules.circular("- {override: fees.levy, value: RM0, reason: Relief.}", "2/2021", through="2021-02-28")
    assert "the result is RM0" in words(definition_html(site(), "fees.levy", date(2021, 2, 28)))
    assert "Overridden" not in definition_html(site(), "fees.levy", AFTER)


def test_examples_are_left_out_where_later_circulars_are(site):
    assert "Late" not in definition_html(site(known_on=BEFORE), "fees.total", AFTER)


def test_the_python_call_runs(rules, site):
    package = rules.build()
    blocks = [definition_html(site(), name, BEFORE) for name in ("fees.total", "fees.mixed")]
    blocks.append(definition_html(site(known_on=BEFORE), "fees.total", BEFORE))
    total, mixed, guessed = run_calls(blocks, package)
    assert total == ("Decimal('39.50')",) * 2
    assert mixed == ("Money(amount=Decimal('100.00'), currency='MYR')",) * 2
    assert guessed == ("Decimal('199.50')",) * 2  # With no example, 100 lots: 100 × RM2.00 - RM0.50.


@pytest.mark.parametrize("book", ["derivatives", "securities"])
def test_the_calls_and_signatures_of_real_books_are_those_of_the_package(book):
    program = next(each for each in compile_rules(ROOT / "rules", Report()).programs if each.folded.book.name == book)
    pages = {path: make() for path, make in module_pages(Site(program))}
    outcomes = run_calls(pages.values(), Package(ROOT / "generated/python", "bursa_rules", book))
    assert len(outcomes) > 5
    assert [got for got, _ in outcomes] == [said for _, said in outcomes]
    del pages["python/index.html"]
    for path, page in pages.items():
        source = (ROOT / "generated/python/bursa_rules" / book / f"{Path(path).stem}.py").read_text(encoding="utf-8")
        source = with_choices_written_out(source)
        real = [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef) and node.name[0] != "_"]
        shown = [ast.parse(f"{block}: ...").body[0] for block in code_blocks(page) if block.startswith("def ")]
        assert sorted(map(outline, shown)) == sorted(map(outline, real))


def with_choices_written_out(source):
    """A page shows the choices themselves, and not the private name that the module has for them."""
    for node in ast.parse(source).body:
        if isinstance(node, ast.Assign) and (choices := ast.unparse(node.value)).startswith("Literal["):
            source = re.sub(rf"\b{node.targets[0].id}\b", lambda _, choices=choices: choices, source)
    return source


def outline(function):
    lists = function.args.args, function.args.kwonlyargs
    return function.name, [[ast.unparse(each) for each in one] for one in lists], ast.unparse(function.returns)


def test_a_circulars_page(site):
    page = dict(circular_pages(site()))["circulars/1-2021.html"]()
    for expected in ["4 January 2021", "From 1 February 2021", "From a <b>copy</b>.", "Note. <i>Why</i>"]:
        assert expected in words(page)
    assert "<del>- rebate</del>" in page
    assert 'href="../index.html?at=Rule+9&amp;on=2021-02-01"' in page
    assert 'href="../index.html?on=2021-02-01&amp;since=2021-01-31"' in page


def test_a_circulars_page_gives_its_status(rules, site):
    change = "- {amend: Rule 9, amended: {text: Sums.}}"
    rules.circular(change, "2/2021", effective="2021-03-01", through="2021-03-31", draft="true")
    rules.circular(change, "3/2021", effective="2021-05-01")
    rules.circular("- withdraw: 3/2021", "4/2021", effective="2021-04-01")
    pages = {path: words(make()) for path, make in circular_pages(site(drafts=True))}
    assert "Draft circular 2/2021" in pages["circulars/2-2021.html"]
    assert "lapse after 31 March 2021" in pages["circulars/2-2021.html"]
    assert "Withdrawn by circular 4/2021, with effect from 1 April 2021. It never" in pages["circulars/3-2021.html"]


def test_a_long_table_shows_only_the_rows_that_change(rules, site):
    rows = ", ".join(f"[Row {n}, RM{n}]" for n in range(40))
    rules.base(f"label: Rule 1\ntable: {{columns: [Item, Fee], rows: [{rows}]}}")
    rules.circular("- {amend_cell: Rule 1, row: Row 7, column: Fee, amended: RM70}", "2/2021")
    page = dict(circular_pages(site()))["circulars/2-2021.html"]()
    assert re.findall(r"Row \d+", page) == ["Row 7", "Row 7"]
    assert "Unchanged rows not shown: 39." in page


def test_the_list_of_readings(site):
    page = words(dict(interpretation_pages(site()))["readings.html"]())
    assert "A part lot is <no> lot. Rule 9 from 1 January 2020 through 31 January 2021." in page
    assert "From a <b>copy</b>. In force from 1 February 2021. Changes Rule 9." in page


def test_a_module_page_has_each_version_and_no_private_name(site):
    page = words(dict(module_pages(site()))["python/fees.html"]())
    assert "From 1 February 2021 Rule 9, as worded by circular 1/2021." in page
    assert "From 1 January 2020 through 31 January 2021 Rule 9, as worded in the base text." in page
    assert "_half" not in page


def test_the_comment_under_a_call_is_what_python_shows(rules):
    results = ["x", "x / 100000000", "x × RM1", "'[x, 1.50]'", "{a: x}", "{a: x > 1}", "{b: {a: x}, c: RM1.5}", "none"]
    rules.define("\n".join(f"t.f{n}:\n  given: {{x: number}}\n  formula: {each}" for n, each in enumerate(results)))
    package = rules.build()
    outcomes = run_calls([(rules.out / "html/market/python/t.html").read_text(encoding="utf-8")], package)
    assert len(outcomes) == len(results)
    assert [got for got, _ in outcomes] == [said for _, said in outcomes]
