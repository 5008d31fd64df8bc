"""Each kind of formula on the values where columns go wrong most easily."""

import itertools
from datetime import date, time, timedelta
from decimal import Decimal
from fractions import Fraction

import polars as pl
import pytest

from columns import FRACTION, compare
from kit import Rules
from rulefold.diagnostics import Report
from rulefold.ir.operators import ROUNDINGS
from rulefold.pipeline import compile_rules

ON = date(2020, 6, 1)
FIGURE, WHOLE = pl.Decimal(38, 6), pl.Decimal(38, 0)
MONEY = pl.Struct({"amount": FIGURE, "currency": pl.String})

# Each is the result's type, the inputs and the formula.
GRID = {f"{name}_step": (FIGURE, "x y", f"{name}(x, y)") for name in sorted(map(str, ROUNDINGS))}
GRID |= {f"{name}_ratio": (FIGURE, "x y", f"{name}(x / y, 0.5)") for name in sorted(map(str, ROUNDINGS))}
GRID |= {
    "left": (FIGURE, "x y", "remainder(x, y)"),
    "ratio": (FRACTION, "x y", "x / y + y / 3"),
    "guarded": (FRACTION, "x y", "if y = 0 or x / y > 2 then 0 else x / y"),
    "raised": (FRACTION, "x n", "power(x, n)"),
    "root": (FIGURE, "x y", "square_root(x, y)"),
    "capped": (FIGURE, "x y", "if x > 1 then none else max(x, y)"),
    "pair": (pl.Struct({"low": FIGURE, "up": pl.Boolean}), "x y", "{low: 'min(x, y)', up: x < y}"),
    "banded": (FIGURE, "x side", "lookup(k.bands, x, side)"),
    "banded_ratio": (FIGURE, "x y side", "lookup(k.bands, x / y, side)"),
    "finely_banded": (FIGURE, "x", "lookup(k.fine, x)"),
    "tiered": (FIGURE, "x side", "marginal(k.bands, x, side)"),
    "named": (pl.String(), "side x", 'if x < 0 then side else "flat"'),
    "listed": (pl.Boolean(), "side word", 'word = side or word in ["a", "b"]'),
    "fee": (MONEY, "paid owed x", "round_nearest(max(paid, owed) × x / 3, 0.01)"),
    "currency": (pl.String(), "paid", "currency_of(paid)"),
    "later": (pl.Time(), "t x", "t + x × 100 minutes"),
    "gap": (FRACTION, "t", "t - 09:00"),
    "month_on": (pl.String(), "m n", "add_years(add_months(m, n), n)"),
    "months": (WHOLE, "m d", "months_between(m, month_of(d)) + month_number(m) + year_of(m)"),
    "month_word": (pl.String(), "m", "month_name(m)"),
    "month_end": (pl.Date(), "m n", "add_days(last_day(m), n)"),
    "whole_months": (WHOLE, "d e", "months_between(d, e)"),
    "matures": (pl.Date(), "d n", "add_months(d, n)"),
    "anniversary": (pl.Date(), "d n", "add_years(d, n)"),
    "settles": (pl.Date(), "d n", 'add_business_days(d, n, "trading")'),
}
CONVENTIONS = ("ACT/360", "ACT/365F", "ACT/ACT", "30/360", "30E/360")
GRID |= {f"years{at}": (FRACTION, "d e", f'year_fraction(d, e, "{name}")') for at, name in enumerate(CONVENTIONS)}

FIGURES = pl.Series(["-3", "-1.5", "-0.75", "-0.25", "0", "0.25", "0.5", "0.75", "1", "1.25", "2", "2.25", "3", "9"])
DATES = pl.Series([date.min, date.max, *(date(2020, m, 28) + timedelta(n) for m in (1, 2, 12) for n in range(5))])
AMOUNTS = pl.Series([{"amount": amount, "currency": unit} for amount in ("-1.5", "2") for unit in ("MYR", "USD", "?")])
INPUTS = {
    "x": ("number", FIGURES.cast(pl.Decimal(9, 2))),
    "y": ("number", FIGURES),
    "n": ("integer", pl.Series([-3, -1, 0, 1, 2, 5], dtype=pl.Int8)),
    "side": ('"one of buy, sell"', pl.Series(["buy", "sell", "hold", None], dtype=pl.Enum(["hold", "sell", "buy"]))),
    "word": ("text", pl.Series(["a", "sell", "", None], dtype=pl.Categorical)),
    "paid": ("money", AMOUNTS),
    "owed": ("money", AMOUNTS),
    "t": ("time", pl.Series([time(0), time(9, 0, 0, 1), time(12, 30), time(23, 35)])),
    "m": ("month", pl.Series(["0001-01", "2020-02", "2020-12", "9999-12", "2020-13", "2020-2"])),
    "d": ("date", DATES),
    "e": ("date", DATES.cast(pl.String).append(pl.Series(["2020-02-30", "2020-1-1"]))),
}


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    rules, lines = Rules(tmp_path_factory.mktemp("kernels")), []
    for name, (dtype, inputs, formula) in GRID.items():
        given = ", ".join(f"{key}: {INPUTS[key][0]}" for key in inputs.split())
        written = formula if formula.startswith("{") else f"'{formula}'"
        unrounded = str(dtype == FRACTION).lower()
        lines.append(f"k.{name}: {{given: {{{given}}}, formula: {written}, unrounded: {unrounded}}}")
    parts = ", ".join(f"p{n + 1}: 'max(p{n}, -p{n}) + 1'" for n in range(20))
    lines += [
        "k.same: {given: {x: number}, formula: x}",
        "k.times: {given: {x: number, y: {type: number, default: 2}}, formula: x × y}",
        "k.long: {given: {n: integer}, formula: 'if n < 0 then 0 else sum(1 .. n)'}",
        f"k.shared: {{given: {{p0: number}}, formula: p20, where: {{{parts}}}}}",
        "k.spread: {given: {xs: list of number}, formula: product(xs) + first(sorted(xs))}",
        "k.total: {given: {xs: list of optional number}, formula: sum(x for x in xs if x != none)}",
        "k.grid: {given: {xss: list of list of number}, formula: sum(count(xs) × sum(xs) for xs in xss)}",
        """k.late: {given: {d: date, e: date}, formula: 'business_days_between(d, e, "trading")'}""",
        "k.clock: {given: {t: time}, formula: t}",
        "k.growth: {given: {x: number}, formula: 'power(1 + x, 6)'}",
        "k.d0: {given: {x: number}, formula: x}",
        *(f"k.d{n + 1}: {{given: {{x: number}}, formula: k.d{n}(x) + k.d{n}(x)}}" for n in range(12)),
        "k.rate: {given: {x: number}, formula: x}",
    ]
    rules.define("\n".join(lines))
    rules.base(
        """
        label: Rule 8
        table:
          name: k.bands
          columns: [Size, buy, sell]
          rows:
            - [0 to 0.5, 1, 2]
            - [above 0.5 to below 1, 0.25, unknown]
            - [1 to below 3, 3, 4]
        """,
        "8",
    )
    bands = ", ".join(
        f"[{'above ' * (n % 2 == 0)}{n / 4} to {'below ' * (n % 2 == 0)}{(n + 1) / 4}, {n}]" for n in range(12)
    )
    rules.base(f"label: Rule 7\ntable: {{name: k.fine, columns: [Size, Rate], rows: [{bands}]}}", "7")
    calendar = "{from: 2020-01-01, through: 2020-12-31, weekend: [Saturday, Sunday], holidays: {2020-01-31: Feast}}"
    rules.write("calendars/trading.yaml", calendar)
    for month in range(2, 7):
        keys = f"{{given: {{x: number}}, formula: 'round_up({month} / x, 1)'}}"
        change = f"- amend: Rule 9\n  amended: {{define: {{k.rate: {keys}}}}}"
        rules.circular(change, f"{month}/2021", effective=f"2021-0{month}-01")
    (program,) = compile_rules(rules.folder, report := Report()).programs
    assert [(x.message, x.place) for x in report if x.severity == "error"] == []
    return program


@pytest.mark.parametrize("name", GRID)
def test_every_row_that_has_a_result_is_answered(program, name):
    dtype, inputs, _ = GRID[name]
    frame, *others = (INPUTS[key][1].alias(key).to_frame() for key in inputs.split())
    for other in others:
        frame = frame.join(other, how="cross")
    outcome = compare(program, f"k.{name}", frame, dtype, on=ON)
    assert any(outcome.answered)
    assert outcome.answered == outcome.answerable


def test_a_product_of_decimals_is_not_rounded(program):
    frame = pl.DataFrame({"x": [Decimal("1.53")], "y": [Decimal("0.35")]})
    assert compare(program, "k.times", frame, FIGURE, on=ON).results == [Fraction("0.5355")]
    assert compare(program, "k.times", frame, pl.Decimal(38, 3), on=ON).answered == [False]


def test_integers_never_wrap(program):
    edges = [sign * (2**bits + step) for sign in (1, -1) for bits in (0, 31, 32, 63, 64, 126) for step in (-1, 0)]
    pairs = list(itertools.product([*edges, -(2**127)], repeat=2))
    frame = pl.DataFrame(pairs, schema={"x": pl.Int128, "y": pl.Int128}, orient="row")
    answered = compare(program, "k.times", frame, WHOLE, on=ON).answered
    assert answered == [max(abs(x), abs(y), abs(x * y)) < 2**126 for x, y in pairs]


@pytest.mark.parametrize("dtype", [pl.String, pl.Decimal(38, 20)])
def test_an_outlier_costs_only_its_own_row(program, dtype):
    column = pl.Series([*["12.5", "700.25"] * 300, "0.00000000000000000001", "9" * 17]).cast(dtype)
    outcome = compare(program, "k.times", pl.DataFrame({"x": column, "y": column}), FIGURE, on=ON)
    assert outcome.answered == [True] * 600 + [False, False]


def test_a_row_with_many_places_is_worked_apart(program):
    frame = pl.DataFrame({"x": ["1.5", "0.000000000001", "2.5", "3"]})
    assert all(compare(program, "k.times", frame, pl.Decimal(38, 12), on=ON).answered)


def test_only_plain_spellings_are_read(program):
    plain = ["1", "-1.50", "+2", "007", "5.", "-.5", "-0"]
    odd = [" 1", "1 ", "1e2", ".5", ".-5", "1.-5", "1.2.3", "", ".", "-.", "1_0", "1,5", "١", "nan", "0" * 50, None]
    outcome = compare(program, "k.same", pl.DataFrame({"x": plain + odd}), FIGURE, on=ON)
    assert outcome.answered == [True] * len(plain) + [False] * len(odd)


@pytest.mark.parametrize("rare", ["buy", "sell", "hold", None])
def test_a_rare_choice_is_noticed(program, rare):
    frame = pl.DataFrame({"side": ["buy"] * 301 + [rare] + ["buy"] * 100})
    outcome = compare(program, "k.named", frame, pl.String(), on=ON, x=-1)
    assert outcome.answered == outcome.answerable


def test_a_null_takes_the_default(program):
    frame = pl.DataFrame({"x": [3, 3, None], "y": [5, None, 5]})
    assert compare(program, "k.times", frame, WHOLE, on=ON).results == [15, 6, None]
    assert compare(program, "k.times", frame.with_columns(y=None), WHOLE, on=ON).results == [6, 6, None]
    assert compare(program, "k.times", frame.drop("y"), WHOLE, on=ON, y="4").results == [12, 12, None]
    assert not any(compare(program, "k.times", frame.drop("y"), WHOLE, on=ON, y=0.5).answered)
    assert compare(program, "k.times", frame.clear(), WHOLE, on=ON).results == []


def test_a_long_list_costs_only_the_rows_that_reach_it(program):
    outcome = compare(program, "k.long", pl.DataFrame({"n": [-1, 4, 1000]}), WHOLE, on=ON)
    assert (outcome.results, outcome.answered) == ([0, 10, None], [True, True, False])


def test_one_long_list_leaves_the_short_ones_answered(program):
    frame = pl.DataFrame({"xs": [["1.25", "0.5"]] * 30 + [["1"] * 10, ["1.25"] * 40, ["1"] * 100]})
    assert compare(program, "k.spread", frame, FIGURE, on=ON).answered == [True] * 31 + [False] * 2


def test_each_row_keeps_the_items_of_its_own_list(program):
    rows = [["9"], [], ["1", "x", "2"], None, ["1.5", None, "2"], ["1"] * 65, ["0.000000000001", "4"], [None], ["7"]]
    frame = pl.concat([pl.DataFrame({"xs": rows})] * 2, rechunk=False).slice(1, len(rows))
    totals = [0, None, None, Fraction("3.5"), None, Fraction("4.000000000001"), 0, 7, 9]
    assert compare(program, "k.total", frame, pl.Decimal(38, 12), on=ON).results == totals


def test_lists_of_lists(program):
    frame = pl.DataFrame({"xss": [[[1, 2], [], [4]], [], [[5], None], [[]], [[3, None]], [[6], [7, 8]]]})
    assert compare(program, "k.grid", frame, WHOLE, on=ON).results == [10, 0, None, 0, None, 36]


@pytest.mark.parametrize(
    "plain",
    [
        {"0:00": time(0), "9:05": time(9, 5), "23:59": time(23, 59), "9:05:01": time(9, 5, 1)},
        {"00:00:59": time(0, 0, 59), "12:30:15.5": time(12, 30, 15, 500_000), "23:59:59.999999": time.max},
    ],
)
@pytest.mark.parametrize("odd", ["24:00", "12:60", "23:59:60", "1230", "9:5", "12:30:00.1234567", "-1:00", "", None])
def test_times_are_read_from_text(program, plain, odd):
    outcome = compare(program, "k.clock", pl.DataFrame({"t": [*plain, odd]}), pl.Time(), on=ON)
    assert outcome.results == [*plain.values(), None]


def test_business_days_are_counted_up_to_the_ends_of_the_calendar(program):
    first, last = date(2019, 12, 31), date(2020, 12, 31)
    pairs = {
        (date(2020, 1, 30), date(2020, 2, 3)): 1,  # A holiday and a weekend lie between.
        (date(2020, 2, 4), date(2020, 2, 1)): -2,
        (first, last): 261,
        (last, last): 0,
        (first - timedelta(1), last): None,
        (first, last + timedelta(1)): None,
    }
    frame = pl.DataFrame(list(pairs), schema=["d", "e"], orient="row")
    assert compare(program, "k.late", frame, WHOLE, on=ON).results == list(pairs.values())


def test_a_generous_scale_costs_no_digits(program):
    frame = pl.DataFrame({"x": pl.Series(["0.1", "0.2"]).cast(pl.Decimal(18, 8))})
    outcome = compare(program, "k.growth", frame, FIGURE, on=ON)
    assert outcome.results == [Fraction("1.771561"), Fraction("2.985984")]


def test_a_shared_part_is_worked_once(program):
    assert compare(program, "k.shared", pl.DataFrame({"p0": [-1, 2]}), WHOLE, on=ON).results == [21, 22]


def test_a_repeated_call_is_worked_once(program):
    assert compare(program, "k.d12", pl.DataFrame({"x": [1, -3]}), WHOLE, on=ON).results == [2**12, -3 * 2**12]


def test_each_row_takes_the_version_of_its_date(program):
    days = [date(2021, month, 1) - timedelta(before) for month in range(1, 8) for before in (0, 1)]
    rows = list(itertools.product([2, 0, -1], [*days, date(2019, 12, 31), date.max, None]))
    outcome = compare(program, "k.rate", pl.DataFrame(rows, schema=["x", "on"], orient="row"), WHOLE)
    assert outcome.answered == outcome.answerable
