"""Ports that are each wrong in one place. `python tests/wrong_ports.py RULES` lists those that pass every case."""

import json
import sys
from collections import Counter
from dataclasses import fields, replace
from datetime import date, time, timedelta
from fractions import Fraction
from pathlib import Path

from rulefold.backends.cases import cases_text
from rulefold.diagnostics import Report
from rulefold.evaluate import interpreter
from rulefold.evaluate.calls import call
from rulefold.evaluate.uses import UseIndex
from rulefold.ir import tree
from rulefold.ir.operators import ROUNDINGS
from rulefold.ir.operators import Operator as Op
from rulefold.ir.types import Choice, Form, Quantity, without_none
from rulefold.model import FOREVER, Period, Timeline
from rulefold.pipeline import compile_rules
from rulefold.runtime.dates import add_minutes
from rulefold.runtime.tables import Band
from rulefold.verify import outcome_of

CONFUSED = {
    "comparison": [(Op.LESS, Op.AT_MOST), (Op.GREATER, Op.AT_LEAST), (Op.EQUAL, Op.AT_LEAST)],
    "rounding": [
        (Op.ROUND_NEAREST, Op.ROUND_HALF_EVEN),
        (Op.ROUND_HALF_AWAY, Op.ROUND_HALF_EVEN),
        (Op.ROUND_NEAREST, Op.ROUND_HALF_AWAY),
        (Op.ROUND_DOWN, Op.ROUND_TOWARDS_ZERO),
        (Op.ROUND_DOWN, Op.ROUND_NEAREST),
        (Op.ROUND_UP, Op.ROUND_NEAREST),
    ],
    "operator": [
        (Op.MIN, Op.MAX),
        (Op.ANY, Op.ALL),
        (Op.FIRST, Op.LAST),
        (Op.DROP_FIRST, Op.DROP_LAST),
        (Op.BUSINESS_DAY_ON_OR_BEFORE, Op.BUSINESS_DAY_ON_OR_AFTER),
    ],
}
DAY = timedelta(1)


def nudged(value, kind):
    """The value a little more, and a little less."""
    for by in (1, -1):
        if isinstance(value, Fraction):
            kind = without_none(kind)
            is_whole = isinstance(kind, Quantity) and (kind.form is Form.INTEGER or str(kind) == "minutes")
            yield value + (by if is_whole else Fraction(by, 1000))
        elif isinstance(value, date):
            yield value + by * DAY
        elif isinstance(value, time):
            yield add_minutes(value, by)
        elif isinstance(value, tuple) and value and isinstance(value[0], Fraction):
            yield (value[0] + Fraction(by, 1000), *value[1:])


def slips(node):
    """Each way of getting this one node wrong, with the kind of mistake."""
    match node:
        case tree.Constant():
            yield from (("figure", replace(node, value=value)) for value in nudged(node.value, node.type))
        case tree.Logic():
            yield "logic", replace(node, operator="or" if node.operator == "and" else "and")
            for index in range(len(node.operands)):
                yield "logic", replace(node, operands=node.operands[:index] + node.operands[index + 1 :])
        case tree.Require():
            yield "logic", node.then
        case tree.Apply(operator=Op.ABS | Op.SORTED | Op.DISTINCT):
            yield "operator", node.arguments[0]
        case tree.Apply(operator=Op.ADD):
            yield "operator", replace(node, signs=(*node.signs[:-1], "+" if node.signs[-1] == "-" else "-"))
        case tree.Apply():
            for kind, pairs in CONFUSED.items():
                for one, other in pairs:
                    if node.operator in (one, other) and not isinstance(node.arguments[0].type, Choice):
                        yield kind, replace(node, operator=other if node.operator is one else one)


def mutants(node):
    """The kind of mistake, where it is, and the whole tree with it."""
    for kind, wrong in slips(node):
        change = getattr(wrong, "value" if kind == "figure" else "operator", "")
        yield kind, f"{node.span.typed if node.span else ''} -> {change}", wrong
    for name in (each.name for each in fields(node) if each.name not in ("cases", "variables")):
        inner = getattr(node, name)
        if isinstance(inner, tree.Node):
            yield from ((kind, where, replace(node, **{name: wrong})) for kind, where, wrong in mutants(inner))
        for index, item in enumerate(inner if isinstance(inner, tuple) else ()):
            for kind, where, wrong in mutants(item) if isinstance(item, tree.Node) else ():
                yield kind, where, replace(node, **{name: (*inner[:index], wrong, *inner[index + 1 :])})


def wrong_tables(table):
    rows = list(table.rows.items())
    for index, (row, cells) in enumerate(rows):
        for column, cell in enumerate(cells):
            for value in list(nudged(cell, table.shape.cell))[:1]:
                wrong = (*cells[:column], value, *cells[column + 1 :])
                yield "cell", f"{row} {column}", replace(table, rows={**table.rows, row: wrong})
        if isinstance(row, Band) and index:
            below, before = rows[index - 1]
            pair = (
                (below._replace(includes_high=not below.includes_high), before),
                (row._replace(includes_low=not row.includes_low), cells),
            )
            yield "band", row.name, replace(table, rows=dict((*rows[: index - 1], *pair, *rows[index + 1 :])))


def wrong_timelines(timeline, wrong_versions):
    """Also the days on which each can differ."""
    periods = list(timeline)
    for index, period in enumerate(periods):
        before, after = periods[:index], periods[index + 1 :]
        for kind, where, wrong in wrong_versions(period.value):
            wrong_period = Period(period.start, period.end, wrong)
            yield kind, f"{period.start} {where}", Timeline([*before, wrong_period, *after]), period.start
        if after and after[0].start == period.end:
            for day in (period.end - DAY, period.end + DAY):
                pair = Period(period.start, day, period.value), Period(day, after[0].end, after[0].value)
                yield "date", f"{period.end} -> {day}", Timeline([*before, *pair, *after[1:]]), period.end - DAY


class FloatFrame(interpreter.Frame):
    """Its arithmetic and its divisions by a step are in floats. Its result is tidied to 15 digits."""

    def operate(self, node, values):
        if isinstance(node.type, Quantity) and node.type.form is not Form.INTEGER:
            if node.signs:
                return Fraction(float(super().operate(node, (Fraction(float(value)) for value in values))))
            if node.operator in ROUNDINGS:
                value, step = values
                return super().operate(node, iter((Fraction(float(value) / float(step)), 1))) * step
        return super().operate(node, values)


def in_floats(rules, name, inputs, on):
    routine = rules.routine(name, on)
    variables = {each.name: value for each, value in zip(routine.interface.parameters, inputs, strict=True)}
    result = FloatFrame(rules, name, on, variables, interpreter.Budget()).value(routine.body, variables)
    return Fraction(f"{float(result):.15g}") if isinstance(result, Fraction) else result


def wrong_ports(program):
    """The kind of mistake, the name that has it, where it is, the wrong book, and the first day that it affects."""

    def wrong_routines(routine):
        return ((kind, where, replace(routine, body=body)) for kind, where, body in mutants(routine.body))

    for field, wrong_versions in (("routines", wrong_routines), ("tables", wrong_tables)):
        for name, timeline in (named := getattr(program, field)).items():
            for kind, where, wrong, start in wrong_timelines(timeline, wrong_versions):
                yield kind, name, where, replace(program, **{field: {**named, name: wrong}}), start


def as_argument(value):
    if isinstance(value, dict):
        is_money = list(value) == ["amount", "currency"]
        return tuple(value.values()) if is_money else {key: as_argument(inner) for key, inner in value.items()}
    return [as_argument(item) for item in value] if isinstance(value, list) else value


def differs(program, case, run=interpreter.run):
    name, given, on, right = case
    try:
        return outcome_of(lambda: call(program, name, given, on, run)) != right
    except (AssertionError, LookupError, TypeError, ValueError):  # A port that crashes fails too.
        return True


def trial(program):
    """Yields the kind and place of each mistake, and whether a case fails it."""
    uses, cases = UseIndex(program), {}
    for case in map(json.loads, cases_text([program], Report()).splitlines()):
        name, on = case["call"], date.fromisoformat(case["on"])
        given = {key: as_argument(value) for key, value in case["given"].items()}
        cases.setdefault(name, []).append((name, given, on, outcome_of(lambda: call(program, name, given, on))))  # noqa: B023
    reached = {name: uses.reachable(name, date.min, FOREVER) for name in cases}
    for kind, name, where, wrong, start in wrong_ports(program):
        callers = sorted((each for each in cases if name in reached[each]), key=lambda each: each != name)
        relevant = (case for each in callers for case in cases[each] if case[2] >= start)
        yield kind, f"{name} {where}", any(differs(wrong, case) for case in relevant)
    for name, own in cases.items():
        nodes = (node for period in program.routines[name] for node in tree.descend(period.value.body))
        if any(getattr(x, "signs", ()) and getattr(x.type, "form", Form.INTEGER) > Form.INTEGER for x in nodes):
            yield "floats", name, any(differs(program, case, in_floats) for case in own)


if __name__ == "__main__":
    made, caught = Counter(), Counter()
    for book in compile_rules(Path(sys.argv[1]), Report()).programs:
        for mistake, place, is_caught in trial(book):
            made[mistake] += 1
            caught[mistake] += is_caught
            if not is_caught:
                print(f"{mistake}: {place}")
    print(*(f"{mistake} {caught[mistake]}/{made[mistake]}" for mistake in made), sep=", ")
    print(f"{caught.total()} of {made.total()} caught")
