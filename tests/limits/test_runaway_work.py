"""Small formulas that would ask for endless time or memory are refused, with the limit named."""

import json

import pytest

from extremes import chain, formula, nested, parts, rule
from rulefold.evaluate import budget

STEPS, DIGITS = "at most 20,000 steps", "at most 4,000 digits"
RUNAWAYS = {
    "a range in a range": (formula("sum(sum(a for a in 1 .. 1000) for b in 1 .. 1000)"), STEPS),
    "each uses the next twice": (chain("1", "@ + @", 60), STEPS),
    "a list that doubles": (parts("[1]", "{0} + {0}".format, 60), STEPS),
    "lists that share their items": (parts("[1]", "[{0}, {0}]".format, 60), STEPS),
    "squares": (parts("99", "{0} × {0}".format, 40), DIGITS),
    "small squares": (parts("0.1", "{0} × {0}".format, 40), DIGITS),
    "one long product": (formula(" × ".join(["9" * 100] * 41)), DIGITS),
    "unlike denominators": (formula(f"round_up(sum(1 / (k + {'9' * 99}) for k in 1 .. 100), 1)"), DIGITS),
}


@pytest.fixture
def fewer_steps(monkeypatch):
    monkeypatch.setattr(budget, "MOST_STEPS", 20_000)


def write(rules, provision):
    rules.base(json.dumps(provision, ensure_ascii=False))


@pytest.mark.parametrize("options", [(), ("--explain",)])
@pytest.mark.parametrize("provision, limit", RUNAWAYS.values(), ids=RUNAWAYS)
def test_calc_names_the_limit(rules, fewer_steps, provision, limit, options):
    write(rules, provision)
    assert limit in rules.run("calc", "m.x", *options, status=1).stderr


def test_an_example_cannot_take_the_limit_for_invalid_input(rules):
    write(rules, RUNAWAYS["squares"][0])
    rules.write("market/examples/m.yaml", "- {name: Squares, on: 2020-06-01, call: m.x, expect: invalid input}")
    said = rules.run("check", status=1).stderr
    assert "examples/m.yaml:1:" in said and "too-much-work" in said and DIGITS in said


def test_each_row_of_a_file_has_its_own_steps(rules, fewer_steps):
    write(rules, formula("sum(1 .. n)"))
    (rules.root / "in.csv").write_text("n\n5000\n50000\n5000\n")
    _, first, refused, last = rules.run("calc", "m.x", "--input", "in.csv", status=1).stdout.splitlines()
    assert "12502500" in first and STEPS in refused and last == first


def test_the_longest_range_and_the_longest_figure_are_worked_out(rules):
    rules.define(f"m.range: sum(k × k for k in 1 .. 100000)\nm.long: {' × '.join(['9' * 100] * 40)}")
    assert int(rules.run("calc", "m.range").stdout) == 100_000 * 100_001 * 200_001 // 6
    assert int(rules.run("calc", "m.long").stdout) == (10**100 - 1) ** 40


LOOPS = nested(lambda inner: f"sum({inner} for k{len(inner)} in [1])", "@", 20)


@pytest.mark.parametrize(
    "provision, limit",
    [
        (parts("1", lambda part: {"a": part, "b": part}, 40), "at most 10,000 fields"),
        (chain("1", "[@]", 101), "at most 100 levels"),
        (chain("1", "@ + 1", 300), "about 240 deep"),
        (chain("1", LOOPS, 25), "about 240 deep"),
        (rule(closing="A " + "{i:" * 101 + "}" * 101), "100 levels"),
        (rule(closing="A " + "{i:a}" * 10_001), "at most 10,000 figures, links"),
    ],
)
def test_check_names_the_limit(rules, provision, limit):
    write(rules, provision)
    assert limit in rules.run("check", status=1).stderr
