"""`import rulefold`."""

import decimal
import gc
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import pytest

import rulefold
from kit import PROJECT, Package

ROOT = Path(__file__).parents[2]
FILES = {"rulefold.yaml": PROJECT, "market/rulebook.yaml": "title: Market Rules\nfrom: 2020-01-01"}


@pytest.fixture(scope="module")
def book(market):
    return rulefold.load(market.folder).book("market")


def test_a_provision_is_as_printed(book):
    rule = book.provision("rule 1", on=date(2020, 6, 1))
    assert (rule.address, rule.label, rule.heading, rule.kind) == ("Rule 1", "Rule 1", "Levy", "rule")
    assert (rule.text, rule.closing, rule.circulars) == ("A member pays RM2.00 a lot:", "A lot is 10 m^2.", ())
    assert [(each.address, each.text) for each in rule.provisions] == [
        ("Rule 1(a)", "by cheque; or"),
        (None, "in cash."),
    ]
    table = book.provision("Rule 2", "2020-06-01").table
    assert (table.columns, table.rows) == (("Class", "Fee"), (("Full", "RM9"),))
    assert [each.address for each in book.provisions("2020-06-01")] == ["Rule 1", "Rule 2"]


def test_an_override_and_a_deletion_are_told(book):
    [notice] = book.provision("Rule 1", "2021-03-15").notices
    assert "RM1.00" in notice and "2/2021" in notice
    assert book.provision("Rule 2", "2022-01-01").deleted and not book.provision("Rule 2", "2021-12-31").deleted


def test_history_follows_children_and_renumbering(book):
    assert [(str(v.start), str(v.through), v.circulars, v.provision.address) for v in book.history("Rule 1")] == [
        ("2020-01-01", "2021-01-31", (), "Rule 1"),
        ("2021-02-01", "2021-02-28", ("1/2021",), "Rule 1"),
        ("2021-03-01", "2021-03-31", ("2/2021",), "Rule 1"),
        ("2021-04-01", "2021-12-31", ("2/2021",), "Rule 1"),
        ("2022-01-01", "None", ("1/2022",), "Rule 5"),
    ]
    assert [version.through for version in book.history("Rule 2(a)")] == [date(2021, 12, 31)]


def test_a_change_of_order_makes_a_version(rules):
    rules.base("label: Rule 1\nprovisions: [{heading: Fees, text: A.}, {heading: Dues, text: B.}]")
    rules.circular(
        "- amend: Rule 1\n  amended:\n    provisions: [{heading: Dues, text: B.}, {heading: Fees, text: A.}]"
    )
    versions = rulefold.load(rules.folder).book("market").history("Rule 1")
    assert [([each.heading for each in v.provision.provisions], v.circulars) for v in versions] == [
        (["Fees", "Dues"], ()),
        (["Dues", "Fees"], ("1/2021",)),
    ]


def test_differences(book):
    [found] = book.diff("2021-01-31", "2021-06-01")
    assert (found.address, found.circulars) == ("Rule 1(a)", ("1/2021",))
    assert (found.before.text, found.after.text) == ("by cheque; or", "by card; or")
    later = {found.address: found for found in book.diff("2021-12-31", "2022-01-01")}
    assert later["Rule 3"].before is None and later["Rule 2(a)"].after is None
    assert later["Rule 5"].before.address == "Rule 1"
    assert book.diff("2021-01-31", "2021-06-01", "Rule 2") == ()


@pytest.mark.parametrize(
    ("method", "arguments", "error", "words"),
    [
        ("provision", ("Rule 11", "2021-01-01"), "NotFound", "Rule 11"),
        ("provision", ("Rule 3", "2021-01-01"), "NotInForce", "begins on 2022-01-01"),
        ("provision", ("Rule 1", "2019-01-01"), "NotInForce", "2020-01-01"),
        ("provision", ("Rule 1", "2021-02-30"), "InvalidInput", "on must be a date"),
        ("provision", ("Rule 1", datetime(2021, 1, 1)), "InvalidInput", "not a datetime"),
        ("provision", (1, "2021-01-01"), "InvalidInput", "address must be text"),
        ("provisions", ("2019-01-01",), "NotInForce", "2020-01-01"),
        ("history", ("Rule 11",), "NotFound", "Rule 11"),
        ("diff", ("2022-01-01", "2021-01-01"), "InvalidInput", "after"),
        ("diff", ("2019-01-01", "2021-01-01"), "NotInForce", "2020-01-01"),
        ("evaluate", ("fees.totl", {}, "2021-01-01"), "NotFound", "fees.total"),
        ("evaluate", ("fees.total", {}, "2021-01-01"), "InvalidInput", "lots must be given"),
        ("evaluate", ("fees.total", {"lots": 1.5}, "2021-01-01"), "InvalidInput", "float"),
        ("evaluate", ("fees.total", [1], "2021-01-01"), "InvalidInput", "given must map"),
        ("evaluate", ("fees.total", {"lots": 1}, "2019-01-01"), "NotInForce", "2020-01-01"),
        ("evaluate", ("fees.share", {"lots": 0}, "2021-01-01"), "RuleError", "divides by zero"),
        ("explain", ("fees.total", {"lots": 1, "lot": 1}, "2021-01-01"), "InvalidInput", "no input called `lot`"),
        ("explain", ("fees.totl", {}, "2021-01-01"), "NotFound", "fees.total"),
    ],
)
def test_a_wrong_question_raises_a_documented_error(book, method, arguments, error, words):
    with pytest.raises(getattr(rulefold, error), match=words):
        getattr(book, method)(*arguments)


def test_a_wrong_book_or_folder(market, tmp_path):
    with pytest.raises(rulefold.NotFound, match="market"):
        rulefold.load(market.folder).book("markets")
    with pytest.raises(rulefold.ProjectError, match="There is no folder"):
        rulefold.load(tmp_path / "absent")


def test_an_explanation_holds_the_result_or_the_error(book):
    why = book.explain("fees.total", {"lots": 3}, "2021-03-15")
    assert (why.value, why.error, why.circulars) == (Decimal("3.00"), None, ["2/2021"])
    why = book.explain("fees.share", {"lots": 0}, "2021-03-15")
    assert why.value is None and isinstance(why.error, rulefold.RuleError)


def test_known_on_and_drafts(market):
    assert len(rulefold.load(market.folder, known_on="2020-12-31").book("market").history("Rule 1")) == 1
    draft = "circular: '1'\ntitle: T\nissued: 2021-01-04\neffective: 2021-02-01\ndraft: true\nchanges: [delete: Rule 1]"
    files = FILES | {"market/base/1.yaml": "label: Rule 1\ntext: Words.", "market/circulars/1.yaml": draft}
    for drafts in (False, True):
        assert rulefold.load(files, drafts=drafts).book("market").provision("Rule 1", "2022-01-01").deleted is drafts


def test_faults_in_memory_have_their_place():
    with pytest.raises(rulefold.ProjectError, match=r"market/base/1\.yaml:2") as raised:
        rulefold.load(FILES | {"market/base/1.yaml": "label: Rule 1\ntext: Pay {fees.levy}."})
    [found] = pickle.loads(pickle.dumps(raised.value)).diagnostics
    assert (found.severity, found.path, found.line) == ("error", "market/base/1.yaml", 2)


def test_the_process_is_left_alone(market, capfd):
    def settings():
        return sys.getrecursionlimit(), gc.isenabled(), gc.get_freeze_count(), repr(decimal.getcontext())

    def total(_):
        return rulefold.load(market.folder).book("market").evaluate("fees.total", {"lots": 1234}, "2021-01-01")

    with decimal.localcontext(prec=2), ThreadPoolExecutor(4) as pool:
        before = settings()
        assert {total(0), *pool.map(total, range(12))} == {Decimal("2468.00")}
        assert settings() == before
    assert capfd.readouterr() == ("", "")


def test_the_compiler_is_imported_on_first_use():
    loaded = "print('rulefold.api' in sys.modules)"
    code = f"import sys, rulefold; {loaded}; from rulefold import *; {loaded}"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["False", "True"]
    assert set(rulefold.__all__) <= set(dir(rulefold)) and not hasattr(rulefold, "lode")


def test_evaluate_agrees_with_the_generated_function_on_every_bursa_example():
    from rulefold.diagnostics import Report
    from rulefold.pipeline import compile_rules
    from rulefold.verify import _expected, _given

    def outcome(function, *arguments, **named):
        try:
            return repr(function(*arguments, **named))
        except Exception as error:
            return type(error).__name__

    rules, outcomes = rulefold.load(ROOT / "rules"), []
    for program in compile_rules(ROOT / "rules", Report()).programs:
        book = rules.book(program.folded.book.name)
        package = Package(ROOT / "generated/python", "bursa_rules", book.name)
        for example in program.folded.book.examples:
            name, on = example.call.value, example.on
            expected = _expected(example.expect, program.signatures[name].result, program.project.units)
            given = _given(example, program, expected)
            outcomes.append(outcome(book.evaluate, name, given, on))
            # Python itself refuses a call that lacks an argument.
            generated = outcome(package[name], **given, on=on).replace("TypeError", "InvalidInput")
            assert outcomes[-1] == generated, example.name
    assert len(outcomes) > 100 and {"NotInForce", "Undetermined", "InvalidInput"} <= set(outcomes)


def test_a_record_can_be_sent_to_another_process():
    rule = "label: Rule 1\ntext: Limits.\ndefine:\n  limits.both:\n    formula: {lower: 1, upper: {soft: 2, hard: 3}}"
    limits = (
        rulefold.load(FILES | {"market/base/1.yaml": rule}).book("market").evaluate("limits.both", {}, "2020-06-01")
    )
    copy = pickle.loads(pickle.dumps(limits))
    assert (copy.lower, copy.upper.soft, copy.upper.hard) == (1, 2, 3)


def test_files_in_memory_without_a_project_file_name_no_folder():
    with pytest.raises(rulefold.ProjectError, match=r"There is no rulefold\.yaml among the files given"):
        rulefold.load({})
