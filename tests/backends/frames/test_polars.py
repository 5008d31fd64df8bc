"""Columns in and out, on Polars frames."""

from datetime import date, datetime, time
from decimal import Decimal as D
from decimal import localcontext

import polars as pl
import pytest

from frame_rows import assert_agrees

DAY = date(2020, 6, 1)
ON = {"on": DAY}


def outcomes(frame):
    return [result if error is None else error.partition(":")[0] for result, error in frame["result", "error"].rows()]


def figures(*values, places=2):
    return pl.Series([value and D(value) for value in values], dtype=pl.Decimal(38, places))


@pytest.mark.parametrize(
    ("name", "columns", "dtype"),
    [
        ("levy", {"amount": pl.Decimal(10, 2)}, pl.Decimal(38, 4)),
        ("levy", {"amount": pl.Int8}, pl.Decimal(38, 2)),
        ("levy", {"amount": pl.String}, pl.Decimal(38, 12)),
        ("rounded", {"amount": pl.String}, pl.Decimal(38, 2)),
        ("eighth", {"amount": pl.Decimal(10, 2)}, pl.Decimal(38, 5)),
        ("cube", {"x": pl.Decimal(10, 2)}, pl.Decimal(38, 6)),
        ("cube", {"x": pl.Decimal(38, 18)}, pl.Decimal(38, 20)),
        ("growth", {"rates": pl.List(pl.Decimal(10, 2))}, pl.Decimal(38, 20)),
        ("growth", {"rates": pl.Array(pl.Int64, 2)}, pl.Decimal(38, 0)),
        ("doubled", {"n": pl.String}, pl.Decimal(38, 0)),
        ("minimum", {}, pl.Decimal(38, 3)),
        ("third", {"amount": pl.Int64}, pl.Struct(dict.fromkeys(["numerator", "denominator"], pl.Decimal(38, 0)))),
        ("due", {"month": pl.String}, pl.String),
    ],
)
def test_the_type_of_the_result_is_known_before_any_row(ask, name, columns, dtype):
    schema = {**columns, "on": pl.Date}
    expected = pl.Schema({**schema, "result": dtype, "error": pl.String})
    lazy = ask(name, pl.LazyFrame(schema=schema))
    assert ask(name, pl.DataFrame(schema=schema)).schema == lazy.collect_schema() == lazy.collect().schema == expected


def test_a_product_is_not_rounded_whatever_the_context(ask):
    with localcontext(prec=2):
        assert outcomes(ask("levy", pl.DataFrame({"amount": ["1.53", "153e-2"]}), given=ON)) == [D("0.5355")] * 2


def test_a_result_that_does_not_fit_is_an_error(ask):
    answered = ask("levy", pl.DataFrame({"amount": ["1.53", "2", "1e37"]}), given=ON, scale=2)
    assert answered["result", "error"].rows() == [
        (None, "RuleError: the result has 4 decimal places, but its column holds 2; pass scale=4"),
        (D("0.70"), None),
        (None, "RuleError: the result has 37 digits before the point, but its column holds 36; pass a smaller scale"),
    ]


def test_a_null_is_an_input_left_out(ask):
    frame = pl.DataFrame({"amount": [2, None, 2, 2], "payer": [None, "guest", "guest", None], "on": [DAY] * 3 + [None]})
    answered = ask("levy", frame)
    assert outcomes(answered) == [D("0.7"), "InvalidInput", 2, "InvalidInput"]
    assert answered["error"][1].endswith("amount must be given") and answered["error"][3].endswith("on must be given")


@pytest.mark.parametrize("dtype", [pl.Categorical, pl.Enum(["guest", "member", "other"])])
def test_categories_are_text(ask, dtype):
    frame = pl.DataFrame({"amount": [2] * 3, "payer": pl.Series(["member", "guest", "other"], dtype=dtype)})
    assert outcomes(ask("levy", frame, given=ON)) == [D("0.7"), 2, "InvalidInput"]


def test_money_records_months_and_times(ask):
    paid = pl.DataFrame({"paid": [{"currency": "USD", "amount": D("0.05")}, {"currency": "XXX", "amount": D(1)}, None]})
    assert outcomes(ask("halved", paid, given=ON)) == [{"amount": D("0.025"), "currency": "USD"}, *["InvalidInput"] * 2]
    lot = {"paid": D("1.25"), "opened": datetime(2020, 1, 1), "size": None, "weight": 0.5}
    assert outcomes(ask("worth", pl.DataFrame({"lots": [[lot, lot | {"size": 1}], []]}), given=ON)) == [5, 0]
    assert outcomes(ask("due", pl.DataFrame({"month": ["2020-12", "x"]}), given=ON)) == ["2021-01", "InvalidInput"]
    assert outcomes(ask("closing", pl.DataFrame({"opens": [time(9)]}), given=ON)) == [time(10, 30)]


def test_a_given_value_serves_every_row(ask):
    lots = iter([{"paid": "1.255", "opened": DAY}])
    days = pl.DataFrame({"on": [DAY, date(2020, 6, 2)]})
    assert outcomes(ask("worth", days, given={"lots": lots})) == [D("3.765")] * 2
    for frame in (pl.DataFrame({"id": [1, 2]}), pl.LazyFrame({"id": [1, 2]})):
        assert outcomes(ask("levy", frame, given={"amount": "1.53", **ON}).lazy().collect()) == [D("0.5355")] * 2


def test_timestamps_are_dates_only_at_midnight_and_with_no_zone(ask, package):
    frame = pl.DataFrame({"on": [datetime(2021, 1, 31), datetime(2021, 2, 1), None]})
    assert outcomes(ask("minimum", frame)) == [D("2.5"), D("2.125"), "InvalidInput"]
    with pytest.raises(package.InvalidInput, match="holds times of day"):
        ask("minimum", frame.with_columns(pl.col("on").dt.offset_by("1s")))
    with pytest.raises(package.InvalidInput, match="holds times of day"):
        ask("minimum", frame.lazy().with_columns(pl.col("on").dt.offset_by("1s"))).collect()
    with pytest.raises(package.InvalidInput, match="depends on the time zone"):
        ask("minimum", frame.with_columns(pl.col("on").dt.replace_time_zone("UTC")))


def test_a_date_beyond_the_year_9999_is_refused(ask):
    assert outcomes(ask("minimum", pl.DataFrame({"on": pl.Series([4_000_000]).cast(pl.Date)}))) == ["InvalidInput"]


@pytest.mark.parametrize(
    ("name", "columns", "options", "message"),
    [
        ("levy", {"amount": [1.5]}, {}, "the column 'amount' holds floats"),
        ("growth", {"rates": [[1.5]]}, {}, "holds floats"),
        ("worth", {"lots": [[{"paid": 1.5}]]}, {}, "holds floats"),
        ("halved", {"paid": [{"amount": 1.5, "currency": "USD"}]}, {}, "holds floats"),
        ("growth", {}, {"given": {"rates": [1.5]}}, "not the float 1.5"),
        ("levy", {}, {}, "amount has no column; name one"),
        ("levy", {}, {"given": {"amount": None}}, "amount must be given"),
        ("levy", {"Amount": [1]}, {}, "pass columns={'amount': 'Amount'}"),
        ("levy", {"amount": [1], "payers": ["guest"]}, {}, "given={'payer': None} to leave it out"),
        ("levy", {"price": [1]}, {"columns": {"amount": "prise"}}, "did you mean 'price'"),
        ("levy", {"price": [1]}, {"columns": {"price": "amount"}}, "the inputs of fees.levy are amount, payer, on"),
        ("levy", {"amount": [1]}, {"given": {"amount": 1}}, "both in `given` and in the column"),
        ("levy", {"amount": [1]}, {"scale": 39}, "scale must be a whole number from 0 to 38"),
    ],
)
def test_a_doubtful_call_is_refused_before_any_row(ask, package, name, columns, options, message):
    with pytest.raises(package.InvalidInput) as caught:
        ask(name, pl.LazyFrame({**columns, "on": [DAY]}), **options)
    assert message in str(caught.value)


def test_a_wrong_frame_or_function_is_refused(ask, package):
    with pytest.raises(package.InvalidInput, match="not a value of type dict"):
        ask("minimum", {"on": [DAY]})
    with pytest.raises(package.InvalidInput, match="must be a rule of the package"):
        package.frames.evaluate("fees.minimum", pl.DataFrame({"on": [DAY]}))


@pytest.mark.parametrize("kind", [pl.DataFrame, pl.LazyFrame])
def test_one_result_can_feed_the_next_rule(ask, kind):
    frame = answered = kind({"^.*$": [1], "result": figures("8.00")})
    for _ in range(3):
        answered = ask("eighth", answered, columns={"amount": "result"}, given=ON)
    assert answered.lazy().collect().to_dicts() == [
        {
            "^.*$": 1,
            "previous result": 8,
            "previous result 2": 1,
            "previous error": None,
            "previous result 3": D("0.125"),
            "previous error 2": None,
            "result": D("0.015625"),
            "error": None,
        }
    ]
    assert frame.collect_schema().names() == ["^.*$", "result"]


def test_a_stream_keeps_its_order(ask):
    numbers = pl.LazyFrame({"n": range(300_000)}).with_columns(pl.col("n") % 1000, row=pl.col("n"))
    answered = ask("doubled", numbers, given=ON).collect(engine="streaming")
    assert answered["row"].is_sorted() and (answered["result"] == answered["n"] * 2).all()


def test_rows_that_are_refused_alike_share_a_call(package, monkeypatch):
    rows = 4000
    frame = pl.DataFrame(
        {
            "amount": figures(*(f"{n - 3}.01" if n % 97 else None for n in range(rows))),
            "payer": ["guest", "other", "other", None] * (rows // 4),
            "on": [date(2019, 1, 1), DAY, DAY, date(2019, 1, 2), None] * (rows // 5),
        }
    )
    assert set(assert_agrees(package, "fees.levy", frame)) == {"answered", "InvalidInput", "NotInForce"}
    made = []
    monkeypatch.setattr(package.RuleError, "__init__", lambda *arguments: made.append(arguments), raising=False)
    package.frames.evaluate(package["fees.levy"], frame)
    assert 0 < len(made) < 100
