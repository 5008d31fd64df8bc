"""In a reader's page, a formula that runs away is stopped. One inside the limits is worked out."""

import json

import pytest

from extremes import INSIDE, chain, formula, parts
from javascript_engine import outcomes

STEPS, DIGITS = "at most 3,000,000 steps", "at most 4,000 digits"
RUNAWAYS = {
    "a range in a range": (formula("sum(sum(a for a in 1 .. 99999) for b in 1 .. 99999)"), STEPS),
    "each uses the next twice": (chain("1", "@ + @", 60), STEPS),
    "lists that share their items": (parts("[1]", "[{0}, {0}]".format, 60), STEPS),
    "small squares": (parts("0.1", "{0} × {0}".format, 40), DIGITS),
    "unlike denominators": (formula(f"round_up(sum(1 / (k + {'9' * 99}) for k in 1 .. 100), 1)"), DIGITS),
}
LIMITED, PLAIN = "book.function('m.x', { limited: true })({ on })", "call('m.x')"
EXPLAINED = "explain(book.function('m.x'), { on }).value"


@pytest.mark.parametrize("provision, limit", RUNAWAYS.values(), ids=RUNAWAYS)
def test_a_runaway_is_stopped(node, rules, provision, limit):
    rules.base(json.dumps(provision, ensure_ascii=False))
    found = outcomes(node, rules, [LIMITED])[LIMITED]
    assert found["error"] == "TooMuchWork" and limit in found["message"]


def test_a_plain_call_has_no_limit_even_after_a_limited_one(node, rules):
    rules.base(json.dumps(formula("remainder(power(10, 5000) + n, 10)")))
    limited, plain = outcomes(node, rules, [LIMITED, PLAIN]).values()
    assert DIGITS in limited["message"] and plain == {"result": 1}


@pytest.mark.parametrize("shape, result", [("definitions", 236), ("long sum", 5000), ("loops", 1)])
def test_the_deepest_and_longest_formulas_run(node, rules, shape, result):
    rules.base(json.dumps(INSIDE[shape], ensure_ascii=False))
    assert list(outcomes(node, rules, [PLAIN, LIMITED, EXPLAINED]).values()) == [{"result": result}] * 3
