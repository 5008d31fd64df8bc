"""Writes random well-typed formulas, each with its meaning as plain Python over fractions."""

import calendar
import json
import math
import operator
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction as F
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

GIVEN = (
    "{price: MYR, rate: number, n: integer, cap: optional MYR, prices: list of MYR, flag: boolean, day: date,"
    " lot: optional shared.Lot, lots: {type: list of shared.Lot, default: []}}"
)

# What the formulas may lean on: a constant and a table that a circular changes, and a formula in another module.
SHARED = """
shared.floor: RM2.50
shared.ceiling: none
shared.Lot: {fields: {paid: MYR, opened: date, side: "one of buy, sell", size: {type: integer, default: 3}}}
shared.worth: {given: {lot: Lot}, formula: (if lot.side = "buy" then lot.paid else -lot.paid) × lot.size}
shared.cash: {given: {paid: money}, formula: paid}
shared.doubled:
  given: {amount: MYR, times: {type: integer, default: 2}}
  require: [amount < RM500]
  formula: amount × times
"""
TABLE = """
label: Rule 8
table:
  name: shared.steps
  columns: [Price, Step]
  rows:
    - [up to RM1, 0.5 sen]
    - [above RM1 to below RM10, 5 sen]
    - [RM10 to RM400, RM0.25]
"""
CHANGES = """
- amend: Rule 9
  amended: {define: {shared.floor: 75 sen, shared.ceiling: RM40}}
"""
CHANGED = date(2021, 2, 1)
CALENDAR = "{from: 2015-01-01, through: 2026-12-31, weekend: [Saturday, Sunday], holidays: {2021-01-01: New Year}}"


def random_inputs(choose):
    def price():
        return Decimal(choose.choice([0, 100, 1000, choose.randint(-300, 60_000), choose.randint(1, 10**30)])) / 100

    def lot():
        opened, size = date.fromordinal(choose.randint(737_400, 737_850)), choose.choice([{}, {"size": 2}])
        return {"paid": price(), "opened": opened, "side": choose.choice(["buy", "sell"]), **size}

    return {
        "lot": choose.choice([None, lot(), lot()]),
        "lots": [lot() for _ in range(choose.randint(0, 3))],
        "price": price(),
        "rate": Decimal(choose.randint(-50, 300)) / 200,
        "n": choose.randint(-1, 4),
        "cap": choose.choice([None, price()]),
        "prices": [price() for _ in range(choose.randint(0, 3))],
        "flag": choose.random() < 0.5,
        "day": date.fromordinal(choose.randint(737_000, 738_500)),
    }


class Refused(Exception):
    pass


def refuse():
    raise Refused


def step_for(price):
    return F(1, 200) if price <= 1 else F(1, 20) if price < 10 else F(1, 4) if price <= 400 else refuse()


def stepped(price):
    """What `marginal` gives on the table of steps."""
    tiers = min(price, 1) * F(1, 200) + max(min(price, 10) - 1, 0) * F(1, 20) + max(price - 10, 0) * F(1, 4)
    return tiers if 0 <= price <= 400 else refuse()


ROUNDINGS = {"round_down": math.floor, "round_up": math.ceil, "round_nearest": lambda x: math.floor(x + F(1, 2))}
ROUNDINGS |= {
    "round_half_even": round,
    "round_half_away": lambda x: math.floor(x + F(1, 2)) if x > 0 else math.ceil(x - F(1, 2)),
    "round_towards_zero": math.trunc,
}
ARITHMETIC = {"+": operator.add, "−": operator.sub, "×": operator.mul}
ORDER = {"<": operator.lt, "≤": operator.le, "=": operator.eq, "≠": operator.ne, ">": operator.gt, ">=": operator.ge}


def months_between(start, end):
    near = (end - start).days * 12 // 365
    return max(n for n in range(near - 3, near + 4) if start + relativedelta(months=n) <= end)


def open_days(start, end):
    if end < start:
        return -open_days(end, start)
    days = [start + timedelta(n + 1) for n in range((end - start).days)]
    if not all(2015 <= day.year <= 2026 for day in days):
        refuse()
    return sum(day.weekday() < 5 and day != date(2021, 1, 1) for day in days)


def thirties(a, b, last):
    return F(360 * (b.year - a.year) + 30 * (b.month - a.month) + last - min(a.day, 30), 360)


DAY_COUNTS = {
    "ACT/360": lambda a, b: F((b - a).days, 360),
    "ACT/365F": lambda a, b: F((b - a).days, 365),
    "ACT/ACT": lambda a, b: sum(F(1, 365 + calendar.isleap((a + timedelta(n)).year)) for n in range((b - a).days)),
    "30/360": lambda a, b: thirties(a, b, min(b.day, 30) if a.day >= 30 else b.day),
    "30E/360": lambda a, b: thirties(a, b, min(b.day, 30)),
}


def worth(lot):
    return lot["paid"] * lot.get("size", 3) * (1 if lot["side"] == "buy" else -1)


def root(x):
    """To the nearest 0.01."""
    return F((math.isqrt(math.floor(x * 10**6)) + 5) // 10, 100) if x >= 0 else refuse()


class Term(NamedTuple):
    text: str
    value: object


class Writer:
    """Kinds: `integer`, `number`, `amount` (which ends as a decimal), `exact` (which may not), and so on."""

    def __init__(self, random):
        self.random, self.where, self.parts, self.loops = random, {}, [], []

    def term(self, kind, depth):
        choose = self.random
        earlier = [term for part_kind, term in self.parts if part_kind == kind]
        if earlier and choose.random() < 0.15:
            return choose.choice(earlier)
        if depth and not self.loops and choose.random() < 0.2:
            return self.part(kind, depth)
        if depth and choose.random() < 0.15:
            test, then, otherwise = (self.term(each, depth - 1) for each in ("boolean", kind, kind))
            if choose.random() < 0.1:
                then = Term('undetermined("not said")', lambda v: refuse())
            text = f"(if {test.text} then {then.text} else {otherwise.text})"
            return Term(text, lambda v: then.value(v) if test.value(v) else otherwise.value(v))
        leaves, branches = getattr(self, kind)(lambda inner: self.term(inner, depth - 1))
        return choose.choice(branches if depth else leaves)()

    def part(self, kind, depth):
        inner = self.term(kind, depth - 1)
        name = f"part_{len(self.where)}"
        self.where[name] = inner.text
        self.parts.append((kind, Term(name, inner.value)))
        return self.parts[-1][1]

    def name(self, name):
        return lambda: Term(name, lambda v: v[name])

    def literal(self, *choices):
        def pick():
            text, value = self.random.choice(choices)
            return Term(text, lambda v: value)

        return pick

    def of(self, sub, template, meaning, *kinds):
        def build():
            terms = [sub(kind) for kind in kinds]
            text = template.format(*(term.text for term in terms))
            return Term(text, lambda v: meaning(*(term.value(v) for term in terms)))

        return build

    def integer(self, sub):
        leaves = [self.name("n"), self.literal(("1", 1), ("3", 3), ("7", 7), ("-2", -2))]
        sums = [self.of(sub, f"({{}} {sign} {{}})", op, "integer", "integer") for sign, op in ARITHMETIC.items()]
        return leaves, [*leaves, *sums, self.of(sub, "count({})", len, "amounts"), lambda: self.counted(sub)]

    def counted(self, sub):
        choices = [
            self.of(sub, "({} - {} + 1)", lambda a, b: (a - b).days + 1, "moment", "moment"),
            self.of(sub, "count({} .. {})", lambda a, b: max((b - a).days + 1, 0), "moment", "moment"),
            self.of(sub, "months_between({}, {})", months_between, "moment", "moment"),
            self.of(sub, "(year_of({}) - day_number({}))", lambda a, b: a.year - b.day, "moment", "moment"),
            self.of(sub, 'business_days_between({}, {}, "trading")', open_days, "moment", "moment"),
            self.of(sub, "remainder({}, {})", operator.mod, "integer", "integer"),
            self.of(sub, "({} + count(rows(shared.steps) + columns(shared.steps)))", lambda n: n + 4, "integer"),
        ]
        return self.random.choice(choices)()

    def number(self, sub):
        leaves = [self.name("rate"), self.literal(("30%", F(3, 10)), ("0.125", F(1, 8)), ("1.10", F(11, 10)))]
        return leaves, [
            *leaves,
            lambda: sub("integer"),
            self.of(sub, "product([{}, {}])", operator.mul, "number", "integer"),
            self.of(sub, "power({}, 2)", lambda x: x * x, "number"),
            self.of(sub, "square_root({}, 0.01)", root, "number"),
            self.of(sub, "({} / 8)", lambda x: F(x) / 8, "integer"),
            self.of(sub, "({} − {} × {})", lambda a, b, c: a - b * c, "number", "integer", "number"),
            self.of(sub, "round_up({} / {}, 0.01)", lambda a, b: F(math.ceil(a / b * 100), 100), "amount", "amount"),
        ]

    def amount(self, sub):
        floor = Term("shared.floor", lambda v: F(3, 4) if v["on"] >= CHANGED else F(5, 2))
        figures = self.literal(
            ("RM1.53", F(153, 100)), ("30 sen", F(3, 10)), ("RM100", F(100)), ("-RM0.025", F(-1, 40))
        )
        leaves = [self.name("price"), figures, lambda: floor, *map(self.name, self.loops)]
        roundings = [
            self.of(sub, f"{name}({{}}, 5 sen)", lambda x, whole=whole: F(whole(x * 20), 20), kind)
            for name, whole in ROUNDINGS.items()
            for kind in ("amount", "exact")
        ]
        return leaves, [
            *roundings,
            self.of(sub, "({} + {} − {})", lambda a, b, c: a + b - c, "amount", "amount", "amount"),
            self.of(sub, "({} × {} / 4)", lambda a, b: a * b / 4, "amount", "number"),
            self.of(sub, "remainder({}, {})", operator.mod, "amount", "amount"),
            self.of(sub, "-abs({})", lambda a: -abs(a), "amount"),
            self.of(sub, "max({}, 0, {})", lambda a, b: max(a, 0 * a, b), "amount", "amount"),
            self.of(sub, "sum({})", lambda xs: sum(xs, F(0)), "amounts"),
            self.of(sub, "min({})", lambda xs: min(xs) if xs else refuse(), "amounts"),
            self.of(sub, "last({})", lambda xs: xs[-1] if xs else refuse(), "amounts"),
            self.of(sub, "shared.doubled({})", lambda a: a * 2 if a < 500 else refuse(), "amount"),
            self.of(sub, "lookup(shared.steps, {})", step_for, "exact"),
            lambda: self.as_at(sub, "shared.floor", lambda day: F(3, 4) if day >= CHANGED else F(5, 2)),
            lambda: self.as_at(sub, "shared.doubled({})", lambda _, a: a * 2 if a < 500 else refuse(), "amount"),
            lambda: self.as_at(sub, "lookup(shared.steps, {})", lambda _, price: step_for(price), "exact"),
            *[lambda: self.of_lot(sub)] * 2,
            lambda: self.guarded(sub, "cap", lambda v: v["cap"]),
            lambda: self.guarded(sub, "shared.ceiling", lambda v: F(40) if v["on"] >= CHANGED else None),
        ]

    def as_at(self, sub, template, meaning, *kinds):
        terms, when = [sub(kind) for kind in kinds], sub("moment")

        def value(v):
            arguments, day = [term.value(v) for term in terms], when.value(v)
            return meaning(day, *arguments) if date(2020, 1, 1) <= day <= v["on"] else refuse()

        return Term(f"{template.format(*(term.text for term in terms))} as at {when.text}", value)

    def of_lot(self, sub):
        other = sub("amount")
        text = f"(if lot = none then {other.text} else shared.worth(lot) + lot.paid)"
        return Term(text, lambda v: other.value(v) if v["lot"] is None else worth(v["lot"]) + v["lot"]["paid"])

    def of_lots(self, sub):
        when = sub("moment")

        def kept(lot, on):
            return worth(lot) if date(2020, 1, 1) <= lot["opened"] <= on else refuse()

        def value(v):
            return [kept(lot, v["on"]) for lot in v["lots"] if lot["opened"] < when.value(v)]

        name = f"lot_{self.random.randrange(10**6)}"
        return Term(
            f"(shared.worth({name}) as at {name}.opened for {name} in lots if {name}.opened < {when.text})", value
        )

    def day_count(self, sub):
        name, years = self.random.choice(list(DAY_COUNTS.items()))
        text = f'(RM360 × year_fraction({{}}, {{}}, "{name}"))'
        return self.of(sub, text, lambda a, b: F(360) * (years(a, b) if a <= b else -years(b, a)), "moment", "moment")()

    def guarded(self, sub, name, read):
        other = sub("amount")
        text = f"(if {name} = none then {other.text} else min({name}, RM7))"
        return Term(text, lambda v: other.value(v) if read(v) is None else min(read(v), F(7)))

    def exact(self, sub):
        leaves, _ = self.amount(sub)
        return leaves, [
            lambda: sub("amount"),
            self.of(sub, "({} / {})", operator.truediv, "exact", "number"),
            self.of(sub, "({} × (1 / 3) − {})", lambda a, b: a / 3 - b, "exact", "amount"),
            self.of(sub, "({} × power({}, -2))", lambda a, x: a / x / x, "exact", "number"),
            *[lambda: self.day_count(sub)] * 3,
            self.of(sub, "(marginal(shared.steps, {}) / RM1)", stepped, "exact"),
            self.of(sub, "mean({})", lambda xs: sum(xs) / len(xs) if xs else refuse(), "amounts"),
        ]

    def amounts(self, sub):
        leaves = [self.name("prices"), self.literal(("[RM1, 0, 250 sen]", [F(1), F(0), F(5, 2)]))]
        return leaves, [
            self.of(sub, "[{}, {}]", lambda *xs: list(xs), "amount", "amount"),
            self.of(sub, "({} + {})", operator.add, "amounts", "amounts"),
            self.of(sub, "distinct({})", lambda xs: [x for at, x in enumerate(xs) if x not in xs[:at]], "amounts"),
            self.of(sub, "sorted({})", sorted, "amounts"),
            self.of(sub, "take({}, {})", lambda xs, n: xs[:n] if n >= 0 else refuse(), "amounts", "integer"),
            self.of(sub, "drop_last({}, 1)", lambda xs: xs[:-1], "amounts"),
            self.of(
                sub, "(RM2 × k for k in 1 .. min({}, 4))", lambda n: [F(2 * k + 2) for k in range(min(n, 4))], "integer"
            ),
            self.of(sub, "(a − b for a, b in zip({}, {}))", self.differences, "amounts", "amounts"),
            lambda: self.each(sub),
            lambda: self.of_lots(sub),
            lambda: Term(
                "(z.paid × z.size for z in lots)", lambda v: [z["paid"] * z.get("size", 3) for z in v["lots"]]
            ),
        ]

    def differences(self, xs, ys):
        return [a - b for a, b in zip(xs, ys, strict=True)] if len(xs) == len(ys) else refuse()

    def each(self, sub):
        source, name = sub("amounts"), f"x{len(self.loops)}"
        self.loops.append(name)
        item, test = sub("amount"), sub("boolean")
        self.loops.pop()
        text = f"({item.text} for {name} in {source.text} if {test.text})"
        return Term(text, lambda v: [item.value(v | {name: x}) for x in source.value(v) if test.value(v | {name: x})])

    def boolean(self, sub):
        def either(word, combine):
            left, right = sub("boolean"), sub("boolean")
            return Term(f"({left.text} {word} {right.text})", lambda v: combine(t.value(v) for t in (left, right)))

        sign, compare = self.random.choice(list(ORDER.items()))
        leaves = [self.name("flag"), lambda: Term("(cap ≠ none and cap > price)", self.is_capped)]
        return leaves, [
            *(self.of(sub, f"({{}} {sign} {{}})", compare, kind, kind) for kind in ("exact", "number", "moment")),
            self.of(sub, '(weekday_name({}) = "Monday")', lambda d: d.isoweekday() == 1, "moment"),
            self.of(
                sub,
                f"(round_down(shared.cash({{}}) / {{}}, 0.01) − {{}} {sign} shared.cash(RM1) × {{}})",
                lambda a, n, b, m: compare(F(math.floor(a / n * 100), 100) - b, m),
                *["amount", "number"] * 2,
            ),
            self.of(sub, "(not {})", operator.not_, "boolean"),
            self.of(sub, "({} in {})", lambda x, xs: x in xs, "exact", "amounts"),
            self.of(sub, "any(y > RM2 for y in {})", lambda xs: any(y > 2 for y in xs), "amounts"),
            lambda: either("and", all),
            lambda: either("or", any),
        ]

    def is_capped(self, v):
        return v["cap"] is not None and v["cap"] > v["price"]

    def moment(self, sub):
        leaves = [self.name("day"), self.name("on"), self.literal(("2020-02-29", date(2020, 2, 29)))]
        return leaves, [
            self.of(
                sub,
                "add_days({}, min(abs({}), 400))",
                lambda d, n: d + timedelta(min(abs(n), 400)),
                "moment",
                "integer",
            ),
            self.of(sub, "add_months({}, -13)", lambda d: d - relativedelta(months=13), "moment"),
            self.of(sub, "add_years({}, 1)", lambda d: d + relativedelta(years=1), "moment"),
            self.of(sub, "date_of(year_of({}), 1, 31)", lambda d: date(d.year, 1, 31), "moment"),
            self.of(sub, "day_of(month_of({}), 15)", lambda d: d.replace(day=15), "moment"),
        ]


KINDS = ("amount", "exact", "amounts", "boolean", "number", "integer", "moment")


def write_book(rules, choose, count):
    """Writes so many formulas, and what they lean on. Returns each one's `Term`, by its name."""
    definitions, terms = [], {}
    for index in range(count):
        writer, kind, name = Writer(choose), KINDS[index % len(KINDS)], f"trial.f{index}"
        terms[name] = term = writer.term(kind, choose.randint(2, 4))
        keys = {"formula": term.text, "unrounded": kind == "exact"} | ({"where": writer.where} if writer.where else {})
        definitions.append(f"{name}: {{given: {GIVEN}, {json.dumps(keys, ensure_ascii=False)[1:]}")
    rules.define(SHARED + "\n".join(definitions))
    rules.base(TABLE, "8")
    rules.write("calendars/trading.yaml", CALENDAR)
    rules.circular(CHANGES)
    return terms
