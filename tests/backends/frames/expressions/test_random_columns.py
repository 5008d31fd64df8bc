"""Random formulas on random columns: every row that is answered has the interpreter's result, and most are."""

import json
import os
import random
from datetime import date
from decimal import Decimal
from fractions import Fraction

import polars as pl
import pytest

import formulas
from columns import FRACTION, compare
from kit import Rules
from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules

SEED = int(os.environ.get("FORMULA_SEED", "1"))
FIGURE = pl.Decimal(38, 16)
RESULTS = {"amount": FIGURE, "exact": FRACTION, "amounts": pl.List(FIGURE), "boolean": pl.Boolean()}
RESULTS |= {"number": FIGURE, "integer": pl.Decimal(38, 0), "moment": pl.Date()}
DAYS = [date(2021, 1, 31), date(2021, 2, 1), date(2020, 1, 1), date(2024, 5, 6)]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    rules, choose, definitions = Rules(tmp_path_factory.mktemp("random")), random.Random(SEED), {}
    for index, kind in enumerate([*RESULTS] * 15):
        writer = formulas.Writer(choose)
        keys = {"formula": writer.term(kind, choose.randint(2, 4)).text, "unrounded": kind == "exact"}
        keys |= {"where": writer.where} if writer.where else {}
        definitions[f"trial.f{index}"] = kind, f"{{given: {formulas.GIVEN}, {json.dumps(keys, ensure_ascii=False)[1:]}"
    rules.define(formulas.SHARED + "\n".join(f"{name}: {keys}" for name, (_, keys) in definitions.items()))
    rules.base(formulas.TABLE, "8")
    rules.write("calendars/trading.yaml", formulas.CALENDAR)
    rules.circular(formulas.CHANGES)
    (program,) = compile_rules(rules.folder, Report()).programs
    return program, definitions


def random_frame(choose, figure, is_wild):
    def cell(digits, places):
        if is_wild and choose.random() < 0.1:
            edge = choose.choice([2**31, 2**62, 2**63, 2**64, 3037000500, 10**19, 10**27]) + choose.randint(-1, 1)
            digits, places = edge * choose.choice([1, -1]), choose.choice([places, places, 9])
        text = f"{Decimal(f'{digits}E-{places}'):f}"
        return text if figure == pl.String else Decimal(text)

    def price():
        return cell(choose.choice([0, 1000, 10_000, 25, -75, choose.randint(-300, 60_000) * 10]), 3)

    def lot():
        opened, side = date.fromordinal(choose.randint(737_400, 737_850)), choose.choice(["buy", "sell"])
        return {"paid": price(), "opened": opened, "side": side, "size": choose.choice([None, 2])}

    record = pl.Struct({"paid": figure, "opened": pl.Date, "side": pl.String, "size": pl.Int8})
    columns = {
        "lot": (record, lambda: choose.choice([None, lot(), lot()])),
        "lots": (pl.List(record), lambda: [lot() for _ in range(choose.randint(0, 2))] or choose.choice([[], None])),
        "price": (figure, price),
        "rate": (figure, lambda: cell(choose.choice([0, choose.randint(-50, 300) * 5, choose.randint(1, 9)]), 3)),
        "n": (
            pl.Int64,
            lambda: (
                choose.choice([-(2**63), 2**63 - 1]) if is_wild and choose.random() < 0.05 else choose.randint(-2, 4)
            ),
        ),
        "cap": (figure, lambda: choose.choice([None, price()])),
        "prices": (pl.List(figure), lambda: [price() for _ in range(choose.randint(0, 3))]),
        "flag": (pl.Boolean, lambda: choose.random() < 0.5),
        "day": (pl.Date, lambda: date.fromordinal(choose.choice([choose.randint(737_000, 738_500), 737_790, 737_484]))),
        "on": (pl.Date, lambda: date(2019, 12, 31) if choose.random() < 0.03 else choose.choice(DAYS)),
    }
    return pl.DataFrame(
        {name: pl.Series([make() for _ in range(30)], dtype=dtype) for name, (dtype, make) in columns.items()}
    )


@pytest.mark.parametrize(("is_wild", "share"), [(False, Fraction(19, 20)), (True, Fraction(9, 10))])
def test_answers_are_the_interpreters(project, is_wild, share):
    (program, definitions), choose, answered, answerable = project, random.Random(SEED), 0, 0
    frames = [random_frame(choose, figure, is_wild) for figure in [pl.String, pl.Decimal(38, 9)] * 4]
    for name, (kind, text) in definitions.items():
        outcome = compare(program, name, choose.choice(frames), RESULTS[kind], about=text)
        answered, answerable = answered + sum(outcome.answered), answerable + sum(outcome.answerable)
    assert answerable > len(definitions) * 15
    assert answered > answerable * share
