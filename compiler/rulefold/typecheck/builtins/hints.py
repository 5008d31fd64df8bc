"""What to write in place of a function that other languages have under another name."""

_ROUND = (
    "Say which way, and to what step: `round_nearest(x, 0.01)`, `round_up`, `round_down`, `round_half_even`, "
    "`round_half_away` or `round_towards_zero`."
)

_HINTS = {
    "round mround round_to": _ROUND,
    "round_half_up": "A tie goes to the higher in `round_nearest(x, step)`, and away from zero in `round_half_away`.",
    "roundup": "`round_up(x, step)` goes to the higher multiple, even below zero.",
    "rounddown": "Write `round_down(x, step)` for the lower multiple, or `round_towards_zero(x, step)`.",
    "floor": "Write `round_down(x, 1)`.",
    "ceil ceiling": "Write `round_up(x, 1)`.",
    "trunc truncate int": "Write `round_towards_zero(x, 1)`.",
    "bankers_round round_bankers": "Write `round_half_even(x, step)`.",
    "mod modulo modulus rem fmod": "Write `remainder(x, y)`, which has the sign of `y`.",
    "div quotient": "Write `round_down(x / y, 1)`.",
    "pow": "Write `power(x, n)`.",
    "sqrt root": "Write `square_root(x, step)`.",
    "len length size": "Write `count(xs)`.",
    "avg average": "Write `mean(xs)`.",
    "total": "Write `sum(xs)`.",
    "prod": "Write `product(xs)`.",
    "least minimum": "Write `min(x, …)`.",
    "greatest maximum": "Write `max(x, …)`.",
    "sort": "Write `sorted(xs)`.",
    "unique set": "Write `distinct(xs)`.",
    "range sequence": "Write `first .. last`, which includes both ends.",
    "iif ifelse": "Write `if … then … else …`.",
    "coalesce ifnull isnull nvl": "Write `if x = none then … else x`.",
    "vlookup hlookup xlookup": "Write `lookup(table, row)` or `lookup(table, row, column)`.",
    "days days_between datediff date_diff datedif": "Subtract the dates: `paid - due` is a number of days.",
    "years_between": "Write `round_down(months_between(a, b) / 12, 1)` for whole years, or use `year_fraction`.",
    "yearfrac days360 day_count": 'Write `year_fraction(a, b, "ACT/365F")`, or name another convention.',
    "networkdays busday_count": "Write `business_days_between(a, b, calendar, …)`, which does not count `a`.",
    "workday busday_offset": "Write `add_business_days(d, n, calendar, …)`.",
    "dateadd date_add": "Use `add_days`, `add_business_days`, `add_months` or `add_years`.",
    "edate": "Write `add_months(d, n)`.",
    "eomonth end_of_month": "Write `last_day(month_of(d))`.",
    "date make_date": "Write `date_of(y, m, d)`.",
    "year": "Write `year_of(d)`.",
    "month": "Write `month_of(d)` for the month, or `month_number(month_of(d))` for 1 to 12.",
    "day day_of_month": "Write `day_number(d)`.",
    "weekday day_of_week dayofweek": "Write `weekday_name(d)`.",
    "today now": "`on` is the date asked about.",
}

OTHER_NAMES = {name: hint for names, hint in _HINTS.items() for name in names.split()}
"""The hint for each name, in lower case."""
