"""The quick ways through a file give what the full reading of each cell and the interpreter give."""

import contextlib
import csv
import io
import json
import os
import random
import re
from datetime import date
from decimal import Decimal
from functools import partial

import pytest

import formulas
from kit import Rules
from rulefold.diagnostics import Report
from rulefold.evaluate import interpreter
from rulefold.evaluate.budget import Budget
from rulefold.evaluate.calls import call
from rulefold.evaluate.work_bound import Size, size_of, stays_in_budget
from rulefold.pipeline import compile_rules
from rulefold.runtime.errors import RuleError
from rulefold.tools.calc import answers, column_values
from rulefold.tools.calc.usual_figures import UsualFigures

SEED = int(os.environ.get("FORMULA_SEED", "1"))
ON = ("--on", "2020-06-01")
ECHOED = ["number", "integer", "MYR", "money", "optional MYR", "MYR per gram", "list of MYR", "text"]
KINDS = ("amount", "exact", "amounts", "boolean", "number", "integer", "moment")
WORK = {
    "lots × RM2.50 + round_down(RM1 / 3, 1 sen)": True,
    "sum(n × lots for n in 1 .. 12)": True,
    "power(rate, 48)": True,
    "mean(rates) × count(rates)": True,
    "power(rate, lots)": False,
    "power(rate, 200)": False,
    "sum(1 / each for each in rates)": False,
    "sum(sum(m × n for m in 1 .. lots) for n in 1 .. lots)": False,
    "sum(sum(sum(sum(a + b + c + d for a in rates) for b in rates) for c in rates) for d in rates)": False,
    "twice30(rate)": False,
    "squared9(rate)": False,
}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    rules, choose, lines = Rules(tmp_path_factory.mktemp("paths")), random.Random(SEED), []
    lines += [f"echo.e{at}: {{given: {{x: {kind}}}, formula: x}}" for at, kind in enumerate(ECHOED)]
    for index in range(28):
        writer, kind = formulas.Writer(choose), KINDS[index % len(KINDS)]
        keys = {"formula": writer.term(kind, choose.randint(2, 4)).text, "unrounded": kind == "exact"}
        keys |= {"where": writer.where} if writer.where else {}
        lines.append(f"trial.f{index}: {{given: {formulas.GIVEN}, {json.dumps(keys, ensure_ascii=False)[1:]}")
    lines.append(f"trial.parts: {{given: {formulas.GIVEN}, formula: {{one: lot, all: lots, top: cap, each: prices}}}}")
    rules.define(formulas.SHARED + "\n".join(lines))
    rules.base(formulas.TABLE, "8")
    rules.write("calendars/trading.yaml", formulas.CALENDAR)
    rules.circular(formulas.CHANGES)
    return rules


@pytest.fixture
def both_ways(project, monkeypatch):
    (program,) = compile_rules(project.folder, Report()).programs
    monkeypatch.setattr("rulefold.cli.calc.only_book", lambda *_: program)
    monkeypatch.setattr("rulefold.cli.calc.books_named", lambda *_: [program])
    monkeypatch.setattr("rulefold.cli.options.RulesOptions.compile", lambda _: None)

    def run(name, rows, separator, *options):
        with (project.root / "in.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file, delimiter=separator).writerows(rows)
        command = ("calc", name, "--input", "in.csv", *options)
        quick = project.run(*command, status=1)
        with monkeypatch.context() as patch:
            patch.setattr(answers, "stays_in_budget", lambda *_: False)
            patch.setattr(UsualFigures, "read", lambda *_: None)
            patch.setattr(UsualFigures, "read_all", lambda *_: None)
            patch.setattr(column_values, "_PLAIN_TEXT", re.compile("(?!)"))
            full = project.run(*command, status=1)
        assert quick.stdout.splitlines() == full.stdout.splitlines()
        assert quick.stderr == full.stderr
        return list(csv.reader(io.StringIO(quick.stdout, newline=""), delimiter=separator))

    return run


def random_figure(choose):
    whole = choose.choice([0, choose.randint(1, 999), choose.randint(1, 10**7), choose.randint(1, 10**40)])
    digits = f"{whole:,}".replace(",", choose.choice(["", "", "", ",", ".", " ", "'"]))
    digits += choose.choice(["", "", ".5", ",5", ".250", ",250", ".00", "."])
    affixes = ["{}"] * 6 + ["RM{}", "RM {}", "-{}", "({})", "{}-", "{}%", "{} sen", "USD{}", "{} MYR", "{} million"]
    affixes += [" {} ", '="{}"', "'{}", "0{}", "{}e", "−RM{}", "RM{} per gram", "five ({})", "{}\n1", "{}; 2", "none"]
    return choose.choice(affixes).format(digits)


@pytest.mark.parametrize("at", range(len(ECHOED)), ids=ECHOED)
@pytest.mark.parametrize(("separator", "options"), [(",", ()), (";", ()), (";", ("--decimal", "comma"))])
def test_figures_in_any_form(both_ways, at, separator, options):
    choose = random.Random(SEED + at)
    cells = [random_figure(choose) for _ in range(250)]
    # Whole blocks in one form are read together.
    for form in ("{}", "RM{}.25", "{},125", "{};-2.5;0", "1.250;{}"):
        cells += [form.format(choose.randint(0, 5000)) for _ in range(400)]
    rows = [["id", "x"], ["a", "#N/A"], *(["a", cell] for cell in cells)]
    assert any(row[2] for row in both_ways(f"echo.e{at}", rows, separator, *ON, *options)[1:])


def test_each_row_keeps_its_own_list(project):
    (project.root / "lists.csv").write_text("id,x\na,1;2.5\nb,-3\nc,4;0;6\n")
    _, *rows = csv.reader(project.run("calc", "echo.e6", "--input", "lists.csv", *ON).stdout.splitlines())
    assert [row[2].lstrip("'") for row in rows] == ["1.00, 2.50", "-3.00", "4.00, 0.00, 6.00"]


def test_random_formulas(both_ways):
    choose, answered = random.Random(SEED), 0

    def price():
        return f"{choose.choice([0, 100, choose.randint(-300, 60_000), choose.randint(1, 10**9)]) / 100:.2f}"

    def row():
        lot = {"paid": price(), "opened": "2020-03-02", "side": choose.choice(["buy", "sell", "sell", "hold"])}
        prices = "; ".join(price() for _ in range(choose.randint(0, 3))) or "[]"
        days = [date.fromordinal(choose.randint(737_400, 738_000)) for _ in range(2)]
        first = [price(), choose.randint(-50, 300) / 200, choose.randint(-1, 4), choose.choice(["none", price()])]
        lots = choose.choice(["none", json.dumps(lot)]), choose.choice(["", json.dumps([lot, lot])])
        return [*first, prices, choose.choice("yn"), *lots, *days]

    headings = ["price", "rate", "n", "cap", "prices", "flag", "lot", "lots", "day", "on"]
    for name in [*(f"f{index}" for index in range(28)), "parts"]:
        found = both_ways(f"trial.{name}", [headings, ["1"], *(row() for _ in range(15))], ",")
        answered += sum(bool(cells[-2]) for cells in found[1:])
    assert answered > 100


@pytest.fixture(scope="module")
def heavy(tmp_path_factory):
    rules, lines = Rules(tmp_path_factory.mktemp("work")), []
    for stem, sign, depth in (("twice", "+", 30), ("squared", "×", 9)):
        lines.append(f"w.{stem}0: {{given: {{x: number}}, formula: x}}")
        for n in range(depth):
            lines.append(f"w.{stem}{n + 1}: {{given: {{x: number}}, formula: {stem}{n}(x) {sign} {stem}{n}(x)}}")
    lines.append("w.total: {given: {lots: integer}, formula: sum(n for n in 1 .. lots)}")
    given = "{lots: integer, rate: number, rates: list of number}"
    for at, formula in enumerate(WORK):
        is_exact = str(formula.startswith(("mean", "sum(1 /", "power(rate, lots"))).lower()
        lines.append(f'w.f{at}: {{given: {given}, unrounded: {is_exact}, formula: "{formula}"}}')
    rules.define("\n".join(lines))
    return rules


def test_which_formulas_are_surely_small(heavy):
    (program,) = compile_rules(heavy.folder, Report()).programs
    sizes = dict.fromkeys(("lots", "rate", "rates"), Size(40, 64))
    assert {formula: stays_in_budget(program, f"w.f{at}", sizes) for at, formula in enumerate(WORK)} == WORK


def test_a_runaway_row_is_refused_and_the_others_go_on(heavy):
    (heavy.root / "in.csv").write_text("lots,rate,rates\n3,2,1\n100000,2,1\n4,2,1\n")
    rows = heavy.run("calc", "w.f4", "--input", "in.csv", *ON, status=1).stdout.splitlines()
    assert (rows[1], rows[3]) == ("3,2,1,8,", "4,2,1,16,") and "at most 4,000 digits" in rows[2]


def test_an_oversized_cell_keeps_the_budget(heavy):
    (heavy.root / "in.csv").write_text(f"lots,rate,rates\n1,2,1\n1,1{'0' * 89},1\n")
    rows = heavy.run("calc", "w.f2", "--input", "in.csv", *ON, status=1).stdout.splitlines()
    assert rows[1] == f"1,2,1,{2**48}," and "at most 4,000 digits" in rows[2]


@pytest.mark.parametrize(
    ("heading", "word"),
    [
        ("Weight kt", "kt"),
        ("weight_MT", "MT"),
        ("Weight in stones", "stones"),
        ("x firkins", "firkins"),
        ("Net fee", ""),
    ],
)
def test_an_unknown_unit_without_brackets_gets_a_warning(project, heading, word):
    (project.root / "in.csv").write_text(f"{heading}\n5\n")
    result = project.run("calc", "echo.e2", "--input", "in.csv", "--column", f"x={heading}", *ON)
    assert f"“{word}” in the heading" in result.stderr if word else not result.stderr


def test_the_bound_is_never_below_the_work_done(project, monkeypatch):
    (program,), day = compile_rules(project.folder, Report()).programs, date(2021, 2, 1)
    lot = {"paid": Decimal("12.34"), "opened": day, "side": "buy"}
    given = {"price": Decimal("98.76"), "rate": Decimal("0.37"), "n": 4, "cap": 5, "prices": [1, 2, 3], "flag": True}
    given |= {"day": day, "lot": lot, "lots": [lot] * 3}
    sizes = {key: size_of(value) for key, value in given.items()}
    bounded = 0
    for name in (f"trial.f{index}" for index in range(28)):
        budget = Budget()
        whole = budget.left
        with contextlib.suppress(RuleError):
            call(program, name, given, day, partial(interpreter.run, budget=budget))
        bounded += stays_in_budget(program, name, sizes)
        with monkeypatch.context() as patch:
            patch.setattr("rulefold.evaluate.budget.MOST_STEPS", whole - budget.left - 1)
            assert not stays_in_budget(program, name, sizes)
    assert bounded > 20


def test_a_long_range_is_counted_by_the_interpreter(heavy, monkeypatch):
    monkeypatch.setattr("rulefold.evaluate.budget.MOST_STEPS", 30_000)
    (heavy.root / "in.csv").write_text("lots\n10\n500\n90000\n")
    rows = heavy.run("calc", "w.total", "--input", "in.csv", *ON, status=1).stdout.splitlines()
    assert rows[1:3] == ["10,55,", "500,125250,"] and "at most 30,000 steps" in rows[3]
