"""`add_business_days` counts by arithmetic, and must agree with a walk from day to day."""

import random
from datetime import date, timedelta

from rulefold.runtime.dates import Calendar, add_business_days, add_days, is_business_day
from rulefold.runtime.errors import RuleError


def walk(day, count, *calendars):
    step = 1 if count > 0 else -1
    while count:
        day = add_days(day, step)
        count -= step * is_business_day(day, *calendars)
    return day


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except RuleError as error:
        return type(error), str(error)


def test_it_agrees_with_a_walk_in_answers_and_in_refusals():
    chance = random.Random(1)

    def day(first, last):
        return date(2020, 1, 1) + timedelta(chance.randint(first, last))

    for _ in range(300):
        calendars = [
            Calendar(
                name,
                day(0, 30),
                day(25, 120),
                chance.sample(range(7), chance.choice([0, 1, 2, 2, 7])),
                [day(0, 120) for _ in range(chance.randrange(40))],
            )
            for name in "abc"[: chance.randint(1, 3)]
        ]
        for _ in range(30):
            arguments = (day(-5, 125), chance.randint(-25, 25), *calendars)
            assert outcome(add_business_days, *arguments) == outcome(walk, *arguments)


def test_a_long_count():
    weekdays = Calendar("a", date(1000, 1, 1), date(9998, 12, 31), [5, 6], [])
    monday = date(2020, 1, 6)
    assert add_business_days(monday, 5 * 400_000, weekdays) == monday + timedelta(weeks=400_000)
