"""Roundings, remainders, powers and roots on both engines, held to `decimal` and to whole-number arithmetic."""

import decimal
from decimal import Decimal as D
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engines import Engines
from kit import Rules
from rulefold.evaluate.budget import TooMuchWork

MODES = {
    "round_up": decimal.ROUND_CEILING,
    "round_down": decimal.ROUND_FLOOR,
    "round_half_even": decimal.ROUND_HALF_EVEN,
    "round_half_away": decimal.ROUND_HALF_UP,
    "round_towards_zero": decimal.ROUND_DOWN,
}
FORMULAS = {
    **{name: f"{name}(x, y)" for name in (*MODES, "remainder", "square_root")},
    **{f"{name}_third": f"{name}(x / 3, y)" for name in MODES},
    "cube": "power(x, 3)",
    "one": "power(x, 0)",
}
WIDE = decimal.Context(prec=300)
FIGURES = (st.integers(-400, 400).map(lambda n: 25 * n) | st.integers(-(10**40), 10**40)).map(lambda n: D(f"{n}e-3"))
STEPS = st.sampled_from(["0.01", "0.05", "0.1", "0.25", "0.3", "1", "2", "7"]).map(D)


@pytest.fixture(scope="module")
def engines(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("arithmetic"))
    lines = [f"a.{name}: {{given: {{x: number, y: number}}, formula: '{text}'}}" for name, text in FORMULAS.items()]
    lines.append("a.power: {given: {x: number, n: integer}, unrounded: true, formula: 'power(x, n)'}")
    # In module `a`, each name above would be the author's own.
    rules.define("\n".join(line.replace("a.", "a.of_", 1) for line in lines))
    return Engines(rules)


@given(FIGURES, STEPS)
def test_roundings(engines, x, step):
    for name, mode in MODES.items():
        for function, divisor in ((name, step), (f"{name}_third", 3 * step)):
            expected = WIDE.multiply(WIDE.divide(x, divisor).to_integral_value(mode), step)
            assert engines.ask(f"a.of_{function}", x=x, y=step) == expected


@given(FIGURES, FIGURES.filter(bool))
def test_remainder(engines, x, y):
    assert F(engines.ask("a.of_remainder", x=x, y=y)) == F(int(F(x) * 1000) % int(F(y) * 1000), 1000)


@given(FIGURES.map(D.copy_abs), STEPS)
def test_square_root(engines, x, step):
    for value in (x, WIDE.multiply(x, x)):  # The root of a square is often a tie.
        steps = WIDE.divide(WIDE.sqrt(value), step).to_integral_value(decimal.ROUND_HALF_UP)
        assert engines.ask("a.of_square_root", x=value, y=step) == WIDE.multiply(steps, step)


@given(FIGURES.filter(bool), st.integers(-6, 6))
def test_power(engines, x, n):
    product = F(WIDE.power(x, abs(n)))
    assert engines.ask("a.of_power", x=x, n=n) == (product if n >= 0 else 1 / product)
    assert engines.ask("a.of_cube", x=x, y=0) == WIDE.multiply(WIDE.multiply(x, x), x)


@pytest.mark.parametrize(
    ("name", "inputs", "expected"),
    [
        ("one", {"x": 0, "y": 0}, 1),
        ("power", {"x": 0, "n": 0}, 1),
        ("power", {"x": -1, "n": 10**90 + 1}, -1),
        ("power", {"x": 0, "n": -1}, "RuleError"),
        ("power", {"x": 2, "n": 10**90}, "InvalidInput"),
        ("remainder", {"x": 0, "y": 0}, "RuleError"),
        ("square_root", {"x": -1, "y": 1}, "InvalidInput"),
        *((name, {"x": 1, "y": step}, "InvalidInput") for name in (*MODES, "square_root") for step in (0, -1)),
    ],
)
def test_edges(engines, name, inputs, expected):
    assert engines.ask(f"a.of_{name}", **inputs) == expected


def test_only_the_interpreter_limits_a_long_power(engines):
    assert engines.functions["a.of_power"](10, 5000, on="2020-06-01") == 10**5000
    with pytest.raises(TooMuchWork):
        engines.ask("a.of_power", x=10, n=5000)
