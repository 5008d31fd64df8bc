"""The package says why it gives an answer, when its rules change, and which rules it holds."""

import pickle
from datetime import date
from pathlib import Path

import pytest

import rulefold
from rulefold.backends.python import python_files
from rulefold.backends.python.in_memory import imported
from rulefold.diagnostics import Report
from rulefold.evaluate.trace import explain
from rulefold.pipeline import compile_rules
from rulefold.verify import Outcome, _given

ROOT = Path(__file__).parents[3]
PROJECTS = [ROOT / "rules", *(path.parent for path in sorted(ROOT.glob("examples/**/rulefold.yaml")))]
ON = "2020-06-01"
FEES = """
fees.rate: 2%
fees.other: 1
fees.levy:
  given: {amounts: list of MYR, kind: {type: "one of buy, sell", default: buy}}
  formula: sum(amounts) × rate
"""


def fields(error):
    return error and (type(error).__name__, str(error), error.function, error.provision, error.on, error.input)


def days(package, name):
    return [(str(change.on), *change.circulars) for change in package.changes(package[name])]


@pytest.mark.parametrize("folder", PROJECTS, ids=lambda folder: str(folder.relative_to(ROOT)))
def test_the_package_and_the_library_agree_on_every_worked_example(folder):
    programs = compile_rules(folder, Report()).programs
    project = programs[0].project
    examples = [(program, example) for program in programs for example in program.folded.book.examples]
    assert examples
    with imported(project.package, python_files(project, programs)) as module:
        for program, example in examples:
            name, given = example.call.value, _given(example, program, Outcome(refusal="invalid input"))
            inner, function = name.split(".")
            function = getattr(module(f"{program.folded.book.name}.{inner}"), function)
            needed = [each.name for each in program.signatures[name].inputs if each.always_needed]
            omitted = dict.fromkeys(needed, module("_runtime.inputs").OMITTED)
            ours = module("").explain(function, **omitted | given, on=example.on)
            theirs = explain(program, name, given, example.on)
            assert (ours.to_dict(), str(ours)) == (theirs.to_dict(), str(theirs))
            assert fields(ours.error) == fields(theirs.error)
            if not ours.error:
                assert module("").to_json(function(**given, on=example.on)) == ours.to_dict()["value"]


def test_no_answer_gives_the_steps_so_far(rules):
    rules.define("a.share: {given: {n: integer}, formula: 'round_down(6 / n, 1)'}")
    package = rules.build()
    why = package.explain(package["a.share"], 0, on=ON)
    assert (why.value, type(why.error), why.provisions) == (None, package.RuleError, ["Rule 9"])
    assert "Given n = 0" in str(why)
    assert package.explain(package["a.share"], 1.5, on=ON).error.input == "n"
    assert isinstance(package.explain(package["a.share"], 1, on="2019-12-31").error, package.NotInForce)
    assert pickle.loads(pickle.dumps(why)).to_dict() == why.to_dict()


def test_a_question_that_is_malformed(rules):
    rules.define(FEES)
    package = rules.build()
    for wrong in ("fees.levy", len, None, package.explain, package.Money):
        with pytest.raises(package.InvalidInput, match="must be a rule of the package market_rules"):
            package.changes(wrong)
    with pytest.raises(package.InvalidInput, match="on must be a date"):
        package.explain(package["fees.rate"], on="soon")
    with pytest.raises(TypeError):
        package.explain(package["fees.levy"], on=ON)


@pytest.mark.parametrize(
    "given, on, blamed",
    [
        ({"amounts": [1.5]}, ON, "amounts"),
        ({"amounts": [], "kind": "x"}, ON, "kind"),
        ({"amounts": []}, "2019-01-01", None),
    ],
)
def test_an_error_has_fields_that_survive_pickling(rules, given, on, blamed):
    rules.define(FEES)
    package = rules.build()
    with pytest.raises(package.RuleError) as ours:
        package["fees.levy"](**given, on=on)
    with pytest.raises(rulefold.RuleError) as theirs:
        rulefold.load(rules.folder).book("market").evaluate("fees.levy", given, on)
    for error in (ours.value, theirs.value):
        assert fields(pickle.loads(pickle.dumps(error)))[2:] == ("fees.levy", "Rule 9", date.fromisoformat(on), blamed)


def test_changes_follow_what_a_function_uses(rules):
    rules.define(FEES)
    rules.base("label: Rule 1\ntext: Twice.\ndefine:\n  more.twice: fees.rate × 2")
    rules.circular("- {override: fees.rate, value: 0%, reason: Waived.}", through="2021-02-28")
    rules.circular("- {override: fees.other, value: 2, reason: Other.}", "2/2021", effective="2021-04-01")
    rules.circular("- {delete: Rule 1}", "3/2021", effective="2021-05-01")
    rules.circular("- {override: fees.rate, value: 3%, reason: Raised.}", "4/2021", effective="2021-06-01")
    package, waiver = rules.build(), [("2021-02-01", "1/2021"), ("2021-03-01", "1/2021")]
    assert days(package, "fees.levy") == [*waiver, ("2021-06-01", "4/2021")]
    assert days(package, "more.twice") == [*waiver, ("2021-05-01", "3/2021")]
    assert days(package, "fees.other") == [("2021-04-01", "2/2021")]


def test_the_fingerprint_follows_the_rules_and_not_the_files(rules):
    file = rules.define(FEES)
    first = rules.build().FINGERPRINT
    file.rename(file.with_name("moved.yaml")).write_text("# A comment.\n" + rules.define(FEES).read_text())
    file.unlink()
    assert first == rules.build("--package-version", "7").FINGERPRINT
    rules.circular("- {override: fees.rate, value: 3%, reason: Raised.}")
    assert first != rules.build().FINGERPRINT


def test_a_book_keeps_its_name(rules):
    rules.define(FEES)
    rules.write("changes/rulebook.yaml", "title: Another\nfrom: 2020-01-01")
    package = rules.build()
    assert "changes" not in vars(package.top)
    assert package.explain(package["fees.other"], on=ON).value == 1


def test_both_see_through_as_at(rules):
    rules.define(FEES + "fees.kept: {given: {opened: date}, formula: rate as at opened}")
    rules.circular("- {override: fees.rate, value: 3%, reason: Raised.}", through="2021-02-28")
    package = rules.build()
    why = package.explain(package["fees.kept"], "2021-02-15", on="2022-01-01")
    assert (package.to_json(why.value), why.circulars) == ("0.03", ["1/2021"])
    assert days(package, "fees.kept") == [("2021-02-01", "1/2021"), ("2021-03-01", "1/2021")]


def test_a_record_is_explained_and_blamed(rules):
    rules.define(
        "a.Lot: {fields: {size: integer}}\na.total: {given: {lots: list of Lot}, formula: sum(x.size for x in lots)}"
    )
    package = rules.build()
    assert package.explain(package["a.total"], [{"size": 2}, {"size": 3}], on=ON).value == 5
    for wrong in ([{"size": 1.5}], [{}], [3]):
        assert package.explain(package["a.total"], wrong, on=ON).error.input == "lots"
        with pytest.raises(package.InvalidInput) as raised:
            package["a.total"](wrong, on=ON)
        assert raised.value.input == "lots"


def test_changes_list_the_repeal_of_what_as_at_can_reach(rules):
    rules.base("label: Rule 1\ntext: A rate.\ndefine:\n  old.rate: 2%")
    rules.define("""
        fees.kept: {given: {opened: date}, formula: old.rate as at opened}
        fees.twice: {given: {opened: date}, formula: kept(opened) × 2}
        fees.fixed: old.rate as at 2020-01-01
    """)
    rules.circular("- {delete: Rule 1}")
    package = rules.build()
    with pytest.raises(package.NotInForce):
        package["fees.kept"]("2021-02-01", on="2021-02-01")
    assert days(package, "fees.kept") == days(package, "fees.twice") == [("2021-02-01", "1/2021")]
    assert days(package, "fees.fixed") == []
