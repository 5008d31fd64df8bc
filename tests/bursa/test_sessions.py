"""Hours, cooling off and price limits, against a trading day that is played through minute by minute."""

from datetime import time
from decimal import Decimal

import pytest


def minutes(*sessions):
    return [range(*(int(end[:2]) * 60 + int(end[3:]) for end in session.split("-"))) for session in sessions]


def clock(minute):
    return time(*divmod(minute, 60))


PALM_OIL, GOLD = minutes("10:30-12:30", "15:00-18:00"), minutes("09:00-12:30", "14:30-19:00")
USUAL = Decimal("0.10")
CONTRACTS = [
    ("fcpo", "2008-09-04", PALM_OIL, "interrupted", Decimal("0.15")),
    ("fcpo", "2008-09-05", PALM_OIL, "interrupted", Decimal("0.15")),
    ("fupo", "2008-09-05", PALM_OIL, "interrupted", Decimal("0.15")),
    ("gold", "2015-03-20", GOLD, "reserved", Decimal("0.20")),
]


def play(sessions, trigger, pause, wider):
    """Each trading minute, with its phase and its limit."""
    limit = USUAL
    for session in sessions:
        queued = []
        for minute in session:
            if minute == trigger and session.stop - minute >= 30:
                queued = [("cooling_off", USUAL)] * 10 + [(pause, USUAL)] * 5
                limit = wider
            yield minute, *(queued.pop(0) if queued else ("open", limit))
        if trigger in session:
            limit = wider


@pytest.mark.parametrize(("contract", "on", "sessions", "pause", "wider"), CONTRACTS)
def test_each_minute_after_a_trigger(derivatives, contract, on, sessions, pause, wider):
    phase, price_limit = derivatives[f"{contract}.phase"], derivatives[f"{contract}.price_limit"]
    triggers = [session[n] for session in sessions for n in (0, 1, 47, -45, -31, -30, -29, -16, -15, -10, -1)]
    for trigger in (None, *triggers):
        triggered_at = trigger and clock(trigger)
        for minute, *expected in play(sessions, trigger, pause, wider):
            found = [ask(clock(minute), triggered_at, on=on) for ask in (phase, price_limit)]
            assert found == expected, (clock(minute), triggered_at)


@pytest.mark.parametrize(("contract", "on", "sessions", "pause", "wider"), CONTRACTS)
def test_the_limit_prices_follow_the_limit(derivatives, contract, on, sessions, pause, wider):
    price_limits, reference = derivatives[f"{contract}.price_limits"], Decimal("1234.25")
    for trigger in (sessions[0][0], sessions[0][-1], sessions[1][-30], sessions[1][-29]):
        for minute, _, limit in play(sessions, trigger, pause, wider):
            found = price_limits(reference, clock(minute), clock(trigger), on=on)
            assert (found.lower, found.upper) == (reference - reference * limit, reference + reference * limit)


@pytest.mark.parametrize(("contract", "on", "sessions"), [each[:3] for each in CONTRACTS])
def test_outside_the_sessions_the_market_is_closed_and_nothing_triggers(derivatives, contract, on, sessions):
    phase, price_limit = derivatives[f"{contract}.phase"], derivatives[f"{contract}.price_limit"]
    for minute in set(range(24 * 60)).difference(*sessions):
        assert phase(clock(minute), "11:00", on=on) == "closed"
        for ask in (phase, price_limit):
            with pytest.raises(derivatives.InvalidInput):
                ask("16:00", clock(minute), on=on)


@pytest.mark.parametrize(
    ("contract", "on", "opening"),
    [("ssf", "2006-04-27", "09:30"), ("ssf", "2006-04-28", "08:45"), ("fm70", "2018-08-27", "08:45")],
)
def test_trading_hours(derivatives, contract, on, opening):
    is_trading_time = derivatives[f"{contract}.is_trading_time"]
    morning, afternoon = minutes(f"{opening}-12:45", "14:30-17:15")
    assert [minute for minute in range(24 * 60) if is_trading_time(clock(minute), on=on)] == [*morning, *afternoon]
