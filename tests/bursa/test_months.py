"""Contract months, expiry and FM70's limits, stated afresh and compared on every day of several years."""

from datetime import date, timedelta
from pathlib import Path

import pytest
import yaml

CALENDARS = Path(__file__).parents[2] / "rules/calendars"
KUALA_LUMPUR, LONDON = (
    set(yaml.safe_load((CALENDARS / f"{name}.yaml").read_text(encoding="utf-8"))["holidays"])
    for name in ("bursa", "london")
)
DAY = timedelta(days=1)
STARTS = {"ssf": "2006-01-01", "fcpo": "2008-09-05", "fupo": "2008-09-05", "gold": "2013-10-07", "fm70": "2018-08-27"}


def days(contract):
    """Its first six years, and the calendar's last."""
    first = date.fromisoformat(STARTS[contract])
    return [first + n * DAY for n in range(6 * 365)] + [date(2027, 1, 1) + n * DAY for n in range(365)]


# A month is a count of months since the year 0, so January is a multiple of 12.
def month_of(day):
    return day.year * 12 + day.month - 1


def name(month):
    return f"{month // 12}-{month % 12 + 1:02}"


def open_days(month, holidays=KUALA_LUMPUR):
    every = (date(month // 12, month % 12 + 1, 1) + n * DAY for n in range(31))
    return [day for day in every if month_of(day) == month and day.weekday() < 5 and day not in holidays]


def expiry(contract, month):
    if contract in ("fcpo", "fupo"):
        return max(day for day in open_days(month) if day.day <= 15)
    return open_days(month, KUALA_LUMPUR | LONDON if contract == "gold" else KUALA_LUMPUR)[-1]


def listed(contract, day):
    spot = month_of(day) + (day > expiry(contract, month_of(day)))
    if contract in ("ssf", "fm70"):
        return [spot, spot + 1, *(month for month in range(spot + 2, spot + 8) if month % 3 == 2)]
    if contract == "gold":
        return [month for month in range(spot, spot + 12) if month <= spot + 3 or month % 2 == 1]
    return [month for month in range(spot, spot + 24) if month <= spot + 5 or month % 2 == 0]


@pytest.mark.parametrize("contract", STARTS)
def test_the_months_listed_on_each_day(derivatives, contract):
    contract_months = derivatives[f"{contract}.contract_months"]
    for day in days(contract):
        assert list(map(str, contract_months(on=day))) == list(map(name, listed(contract, day))), day


@pytest.mark.parametrize("contract", STARTS)
def test_each_month_expires_on_its_day_until_the_calendar_ends(derivatives, contract):
    final_trading_day, on = derivatives[f"{contract}.final_trading_day"], STARTS[contract]
    for month in range(2006 * 12, 2028 * 12):
        assert final_trading_day(name(month), on=on) == expiry(contract, month)
    with pytest.raises(derivatives.Undetermined):
        final_trading_day("2028-01", on=on)


def test_settlement_days(derivatives):
    ssf, fcpo = derivatives["ssf.final_settlement_day"], derivatives["fcpo.final_settlement_day"]
    for month in range(2006 * 12, 2010 * 12):
        assert ssf(name(month), on="2006-04-27") == open_days(month + 1)[0]
        assert ssf(name(month), on="2006-04-28") == open_days(month)[-1]
        assert fcpo(name(month), on="2008-09-04") == max(day for day in open_days(month) if day.day <= 20)


def test_fm70_limits_on_each_day(derivatives):
    price_limits = derivatives["fm70.price_limits"]
    for day in days("fm70"):
        spot, second, *far = listed("fm70", day)
        free = [spot, second] if day in open_days(spot)[-6:-1] else [spot]
        for month in (spot, second, *far):
            assert price_limits(15005, name(month), on=day) == (None if month in free else (12004, 18006)), day
        with pytest.raises(derivatives.InvalidInput):
            price_limits(15005, name(spot - 1), on=day)
