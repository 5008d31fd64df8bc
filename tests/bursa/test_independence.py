"""Contracts share methods but no figures, so an amendment to one leaves the others as they were."""

import shutil
from pathlib import Path

import pytest

from kit import Package
from rulefold.diagnostics import Report
from rulefold.model import Definition
from rulefold.pipeline import compile_rules

RULES = Path(__file__).parents[2] / "rules"
BEFORE, AFTER = "2019-01-07", "2019-01-08"
CONTRACTS = ("ssf", "fcpo", "fupo", "gold", "fm70")
AMENDMENTS = {
    "ssf": {
        "Schedule 11 / Contract Months": "_quarterly_count: 3",
        "Schedule 11 / Trading Hours": "_first_open: 10:00",
    },
    "fcpo": {
        "Schedule 13 / Price Limits": "_cooling_off: 20 minutes",
        "Schedule 13 / Final Trading Day": "_expiry_day: 4",
    },
    "fupo": {
        "Schedule 13A / Price Limits": "_late_trigger: 100 minutes",
        "Schedule 13A / Trading Hours": "_first_open: 09:00",
    },
    "gold": {"Item 2601 / Price Limits (b)": "_reservation: 9 minutes", "Item 2601 / Contract Months": "_month_run: 5"},
    "fm70": {"Item 2504 / Contract Months": "_quarterly_count: 1", "Item 2504 / Trading Hours": "_first_open: 09:30"},
}


def answers(package, contract, on):
    """Its months, and its state at each minute of a day on which any limit is triggered at 11:00."""
    times = [f"{hour:02}:{minute:02}" for hour in range(24) for minute in range(60)]
    if contract in ("ssf", "fm70"):
        day = [package[f"{contract}.is_trading_time"](at, on=on) for at in times]
    else:
        day = [package[f"{contract}.{ask}"](at, "11:00", on=on) for ask in ("phase", "price_limit") for at in times]
    return package[f"{contract}.contract_months"](on=on), day


@pytest.mark.parametrize("amended", CONTRACTS)
def test_an_amendment_changes_one_contract(rules, amended):
    shutil.rmtree(rules.folder)
    shutil.copytree(RULES, rules.folder, ignore=shutil.ignore_patterns("examples", "securities"))
    changes = [
        f"- amend: {address}\n  amended:\n    define:\n      {amended}.{figure}"
        for address, figure in AMENDMENTS[amended].items()
    ]
    head = ["circular: 1/2019", "title: A change", f"issued: {AFTER}", f"effective: {AFTER}", "changes:"]
    rules.write("derivatives/circulars/change.yaml", "\n".join(head + changes))
    rules.run("build")
    package = Package(rules.out / "python", "bursa_rules", "derivatives")
    assert [each for each in CONTRACTS if answers(package, each, BEFORE) != answers(package, each, AFTER)] == [amended]


@pytest.fixture(scope="module")
def folded():
    programs = compile_rules(RULES, Report()).programs
    return next(program.folded for program in programs if program.folded.book.name == "derivatives")


def definitions(folded):
    subjects = (period.value.subject for timeline in folded.bindings.values() for period in timeline)
    return [subject for subject in subjects if isinstance(subject, Definition)]


def test_no_formula_reaches_into_another_contract(folded):
    """This covers every figure and date, where the amendments above can only sample them."""
    reaches = {
        (definition.name.partition(".")[0], module)
        for definition in definitions(folded)
        for module in (*CONTRACTS, "_methods", "_appendix_a")
        if f"{module}." in definition.function.typed
    }
    appendix_a = {("fcpo", "_appendix_a"), ("fupo", "_appendix_a"), ("_appendix_a", "_methods")}
    assert reaches == {(contract, "_methods") for contract in CONTRACTS} | appendix_a


def test_each_figure_is_a_contracts_own_and_is_shown_in_its_text(folded):
    figures = {definition.name for definition in definitions(folded) if definition.shown}
    typed = "".join(file.read_text(encoding="utf-8") for file in (RULES / "derivatives").rglob("*.yaml"))
    assert "ssf.tick" in figures
    assert [name for name in figures if name.startswith("_methods.") or f"{{{name}}}" not in typed] == []
