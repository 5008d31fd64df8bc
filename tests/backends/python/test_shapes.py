"""Formulas at the edge of what Python can hold, and values that must change type on the way out."""

import subprocess
import sys
from datetime import time
from decimal import Decimal as D
from fractions import Fraction as F

import pytest

from kit import Package, Rules

LONG_CHAIN = "\n".join(f"shape.link{n}: link{n + 1} + 1" for n in range(200))
PARTS = "\n".join(f"    p{n}: if flag then p{n + 1} + 1 else p{n + 1} × 0" for n in range(60))
LAZY_PARTS = "\n".join(f"    q{n}: flag and q{n + 1} and q{n + 1}" for n in range(60))

# Each definition, its inputs, and what it gives.
CASES = {
    "long_sum": ("1+" * 4990 + "1", [], 4991),
    "long_difference": ("RM1000" + " - 1 sen" * 1000, [], D(990)),
    "long_quotient": ("{formula: 1" + " / 3 * 6" * 70 + ", unrounded: true}", [], F(2**70)),
    "long_list": ("count([1]" + "+[1]" * 2000 + ")", [], 2001),
    "long_time": ("00:00" + " + 2 minutes - 1 minute" * 300, [], time(5)),
    "long_choice": ("true" + " and true" * 1000, [], True),
    "deep_calls": ("round_up(1 + 0.5 * " * 100 + "1" + ", 1)" * 100, [], D(2)),
    "deep_brackets": ("(" * 100 + "1" + ("+1" * 40 + ")") * 100, [], 4001),
    "deep_then": ("if true then " * 99 + "1" + " else 2" * 99, [], 1),
    "deep_else": ("if false then 1 else " * 99 + "2", [], 2),
    "deep_loops": (
        "".join(f"sum(x{n} × " for n in range(45)) + "1" + "".join(f" for x{n} in [2])" for n in range(44, -1, -1)),
        [],
        2**45,
    ),
    "deep_guard": (
        "{given: {x: optional number}, formula: 'if x = none then 0 else " + "abs(" * 90 + "x" + ")" * 90 + "'}",
        [-3],
        D(3),
    ),
    "chain": (f"link0\n{LONG_CHAIN}\nshape.link200: 0", [], 200),
    "parts": (f"\n  given: {{flag: boolean}}\n  formula: p0\n  where:\n{PARTS}\n    p60: 1", [True], 61),
    "lazy": (f"\n  given: {{flag: boolean}}\n  formula: q0\n  where:\n{LAZY_PARTS}\n    q60: true", [True], True),
    "branch_parts": (
        "{given: {x: number}, formula: y + 1, where: {y: if x = 0 then a else b, a: 7, b: 'round_up(1 / x, 1)'}}",
        [0],
        D(8),
    ),
    "optional_widens": ("{given: {x: optional integer}, formula: if true then x else 0.5}", [3], D(3)),
    "list_widens": ("{given: {x: list of integer}, formula: 'if true then x else [0.5, none]'}", [[1]], [D(1)]),
    "record_widens": (
        "{formula: if true then a else b, where: {a: {low: 1, high: none}, b: {high: RM2, low: 0.5}}}",
        [],
        (D(1), None),
    ),
    "money": ("{given: {m: money, x: MYR}, formula: 'if m = x then m else x × 1.000'}", [(1, "USD"), 2], (D(2), "MYR")),
    "nothing": ("none", [], None),
    "tests_nothing": ("if nothing = none then 1 else nothing + 1", [], 1),
    "calls_nothing": (
        "{given: {x: number}, formula: 'if blank(x) = none then 1 else 2'}\n"
        "shape.blank: {given: {x: number}, formula: none}",
        [1],
        1,
    ),
    "never": ('if true then 1 else lost + 1\nshape.lost: undetermined("lost")', [], 1),
    "never_part": ("{formula: 'if true then 1 else gone', where: {gone: 'undetermined(\"lost\")'}}", [], 1),
    "only_never": (
        "if true then 1 else void\nshape.void: {formula: gone, where: {gone: 'undetermined(\"lost\")'}}",
        [],
        1,
    ),
    "empty": ("{formula: 'count(xs) + sum(xs) + sum([])', where: {xs: []}}", [], 0),
    "zipped_part": ("{formula: 'sum(a × b for a, b in both)', where: {both: 'zip([1, 2], [RM3, RM4])'}}", [], D(11)),
    "guarded_field": (
        "{formula: 'if r.x = none then 0 else r.x', where: {r: {x: if true then 2 else none, count: 1}}}",
        [],
        2,
    ),
    "guarded_loop": ("sum(x for x in [1, none, 2] if x ≠ none)", [], 3),
    "known_words": ("{given: {s: 'one of a, b'}, formula: 's = \"a\" and s = \"b\" or 1 = 2'}", ["a"], False),
    "same_truth": ("{given: {b: boolean}, formula: (b = true) ≠ (not b)}", [True], True),
}


@pytest.fixture(scope="module")
def rules(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("shapes"))
    rules.define("\n".join(f"shape.{name}: {definition}" for name, (definition, _, _) in CASES.items()))
    rules.run("build")
    return rules


@pytest.fixture(scope="module")
def package(rules):
    return Package(rules.out / "python")


@pytest.mark.parametrize("name", CASES)
def test_result(package, name):
    _, inputs, expected = CASES[name]
    result = package[f"shape.{name}"](*inputs, on="2020-01-01")
    assert result == expected
    assert isinstance(result, type(expected))


@pytest.mark.parametrize(
    "tool", [("mypy", "--strict", "market_rules"), ("ruff", "check", ".")], ids=lambda tool: tool[0]
)
def test_the_code_is_clean(rules, tool):
    done = subprocess.run([sys.executable, "-m", *tool], cwd=rules.out / "python", capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
