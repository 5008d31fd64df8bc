"""Runs a definition on columns, and checks each row that is answered against the interpreter."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import polars as pl

from rulefold.backends.frames.expressions import ColumnOperand, Given, vectorise
from rulefold.evaluate.calls import call
from rulefold.runtime.dates import Month
from rulefold.runtime.errors import RuleError
from rulefold.runtime.inputs import as_date

FRACTION = pl.Struct({"numerator": pl.Decimal(38, 0), "denominator": pl.Decimal(38, 0)})


class Outcome(NamedTuple):
    results: list
    answered: list
    answerable: list
    """Whether the interpreter has a result for the row."""


def compare(program, name, frame, dtype, about="", **given):
    operands = {key: ColumnOperand(key, kind) for key, kind in frame.schema.items()}
    operands |= {key: Given(value) for key, value in given.items()}
    on = operands.pop("on")
    results, answered = vectorise(program, name, operands, on, dtype).run(frame)
    assert (results.dtype, len(results), len(answered), answered.null_count()) == (dtype, len(frame), len(frame), 0)
    outcome = Outcome([_exact(each) for each in results.to_list()], answered.to_list(), [])
    for row, result, is_answered in zip(frame.to_dicts(), outcome.results, outcome.answered, strict=True):
        inputs = {key: _passed(value) for key, value in row.items() if value is not None} | given
        try:
            expected = call(program, name, inputs, as_date(inputs.get("on"), "on"))
        except RuleError:
            assert not is_answered, (about, row)
            outcome.answerable.append(False)
        else:
            assert result == (_months_as_text(expected) if is_answered else None), (about, row)
            outcome.answerable.append(True)
    return outcome


def _passed(cell):
    if isinstance(cell, list):
        return [_passed(each) for each in cell]
    if isinstance(cell, dict) and list(cell) == ["amount", "currency"]:
        return tuple(cell.values())
    return {key: _passed(each) for key, each in cell.items() if each is not None} if isinstance(cell, dict) else cell


def _exact(cell):
    match cell:
        case {"numerator": above, "denominator": below}:
            fraction = Fraction(int(above), int(below))
            assert fraction.as_integer_ratio() == (above, below)
            return fraction
        case {"amount": amount, "currency": currency}:
            return Fraction(amount), currency
        case dict():
            return {key: _exact(each) for key, each in cell.items()}
        case list():
            return tuple(map(_exact, cell))
    return Fraction(cell) if isinstance(cell, Decimal) else cell


def _months_as_text(value):
    return str(value) if isinstance(value, Month) else value
