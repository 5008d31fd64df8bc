"""pandas, Arrow and Spark frames come back as they went in, with two more columns."""

import os
import shutil
import subprocess
import sys
import tomllib
from datetime import UTC, date, datetime, time
from decimal import Decimal as D
from fractions import Fraction

import pandas as pd
import pyarrow as pa
import pytest

DAY = date(2020, 6, 1)
ON = {"on": DAY}


def outcomes(frame):
    return [x if error is None else error.partition(":")[0] for x, error in zip(frame.result, frame.error, strict=True)]


def test_pandas_keeps_its_index_and_other_columns(ask):
    index = pd.Index(["b", "a", "b"], name="trade")
    columns = {"amount": [D("1.53"), float("nan"), D(2)], "on": [DAY, DAY, None], 7: [{1}, 0.5, None], "error": 1}
    frame = pd.DataFrame(columns, index)
    before, answered = frame.copy(), ask("levy", frame)
    assert outcomes(answered) == [D("0.5355"), "InvalidInput", "InvalidInput"]
    pd.testing.assert_frame_equal(answered.iloc[:, :4], before.rename(columns={"error": "previous error"}))
    pd.testing.assert_frame_equal(frame, before)


@pytest.mark.parametrize(
    ("name", "cells", "expected"),
    [
        ("doubled", pd.array([2, None], "Int64"), [4, "InvalidInput"]),
        ("doubled", pd.Categorical([2, None]), [4, "InvalidInput"]),
        ("doubled", pd.Categorical(["2", None]), [4, "InvalidInput"]),
        ("doubled", pd.arrays.SparseArray([2, 0]), [4, 0]),
        ("doubled", [float("nan")], ["InvalidInput"]),
        ("doubled", [10**30, 1], [2 * 10**30, 2]),
        ("doubled", [1, True], [2, "InvalidInput"]),
        ("eighth", [D(1), "2", Fraction(1, 2), pd.NA], [D("0.125"), D("0.25"), D("0.0625"), "InvalidInput"]),
        ("eighth", [D("Infinity"), D(8)], ["InvalidInput", 1]),
        ("eighth", [D("1e50"), D(8)], ["RuleError", 1]),
        ("growth", [[D("1.5"), 2], (), None], [3, 1, "InvalidInput"]),
        ("halved", [(D(1), "USD")], [{"amount": D("0.5"), "currency": "USD"}]),
        ("worth", [[{"paid": D("1.25"), "opened": DAY}]], [D("3.75")]),
        ("due", pd.PeriodIndex(["2020-12", None], freq="M"), ["2021-01", "InvalidInput"]),
        ("closing", [time(9), time(9, tzinfo=UTC)], [time(10, 30), "InvalidInput"]),
        ("minimum", [DAY, datetime(2020, 6, 1, 23)], [D("2.5"), "InvalidInput"]),
        ("minimum", pd.to_datetime(["2021-02-01", None]), [D("2.125"), "InvalidInput"]),
        ("eighth", pd.Series([], dtype=object), []),
    ],
)
def test_pandas_columns(ask, package, name, cells, expected):
    key = package[f"fees.{name}"].__code__.co_varnames[0]
    assert outcomes(ask(name, pd.DataFrame({key: cells}), given={} if key == "on" else ON)) == expected


@pytest.mark.parametrize("cells", [[1, None], [D(1), 0.5], pd.Categorical([0.5]), pd.array([0.5], "Float64")])
def test_pandas_floats_are_refused(ask, package, cells):
    with pytest.raises(package.InvalidInput, match="holds floats"):
        ask("eighth", pd.DataFrame({"amount": cells}), given=ON)


def test_arrow_backed_columns_give_an_arrow_backed_result(ask):
    frame = pd.DataFrame({"amount": pd.array([D("1.53"), None], pd.ArrowDtype(pa.decimal128(9, 2)))})
    result = ask("levy", frame, given=ON)["result"]
    assert (result.dtype, result.tolist()) == (pd.ArrowDtype(pa.decimal128(38, 4)), [D("0.5355"), pd.NA])


@pytest.mark.parametrize("kind", [pa.decimal64(9, 2), pa.decimal128(9, 2), pa.decimal256(50, 2)])
def test_arrow_tables(ask, kind):
    payers = pa.array(["member", "guest"]).dictionary_encode()
    batch = pa.record_batch({"amount": pa.array([D("1.53")] * 2, kind), "payer": payers}, metadata={"from": "desk"})
    table = pa.Table.from_batches([batch, batch])
    answered = ask("levy", table, given=ON)
    assert answered.select([0, 1]).equals(table, check_metadata=True)
    assert answered["result"].to_pylist() == [D("0.5355"), D("1.53")] * 2
    assert ask("levy", batch, given=ON)["result"].to_pylist() == [D("0.5355"), D("1.53")]
    assert ask("levy", table.slice(0, 0), given=ON).schema == answered.schema


def test_pandas_structs_as_read_from_parquet(ask):
    lot = {"paid": "1.5", "opened": date(2020, 1, 1)}
    lots, paid = [{**lot, "size": None}, {**lot, "size": "2"}], {"amount": "5", "currency": "MYR"}
    frame = pa.table({"lots": [lots], "paid": [paid], "on": ["2020-06-01"]}).to_pandas()
    assert ask("worth", frame)["result"].tolist() == [D("7.5")]
    assert ask("halved", frame)["result"].tolist() == [{"amount": D("2.5"), "currency": "MYR"}]


@pytest.fixture
def spark(built, monkeypatch):
    if not (shutil.which("java") or os.environ.get("JAVA_HOME")):
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("Spark needs Java 17 or later: put `java` on PATH, or set JAVA_HOME.")
    from pyspark.sql import SparkSession

    monkeypatch.setenv("PYSPARK_PYTHON", sys.executable)
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    settings = {
        "spark.ui.enabled": "false",
        "spark.driver.host": "127.0.0.1",
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
        "spark.executorEnv.PYTHONPATH": str(built),
        "spark.sql.session.timeZone": "Pacific/Honolulu",
        "spark.sql.warehouse.dir": str(built.parent / "warehouse"),
    }
    session = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
    yield session
    session.stop()


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_spark(ask, package, spark):
    frame = spark.range(0, 4, numPartitions=2).selectExpr(
        "id as `trade.id`",
        "cast(id * 1.53 as decimal(9, 2)) as amount",
        "cast(if(id = 3, '2019-12-31', '2020-01-01') as timestamp_ntz) as on",
        "timestamp '2020-01-01 23:30:00' as stamped",
        "map('desk', id) as Result",
    )
    answered = ask("levy", frame)
    assert not spark.sparkContext.statusTracker().getJobIdsForGroup()
    assert answered.columns == ["trade.id", "amount", "on", "stamped", "previous result", "result", "error"]
    rows = answered.collect()
    assert [row[:5] for row in rows] == [tuple(row) for row in frame.collect()]
    found = [row.result or row.error.partition(":")[0] for row in rows]
    assert found == ["InvalidInput", D("0.5355"), D("1.071"), "NotInForce"]
    *_, third, last = ask("session", frame, given={"opens": "09:00"}).collect()
    assert (third.result, last.result) == (("10:30:00", D("1.53"), [date(2020, 1, 1)]), None)
    with pytest.raises(package.InvalidInput, match="depends on the time zone"):
        ask("levy", frame, columns={"on": "stamped"})


def test_the_package_needs_polars_only_for_frames(built):
    script = "import market_rules.market.fees; print('imported'); from market_rules import frames"
    done = subprocess.run([sys.executable, "-BS", "-c", script], cwd=built, capture_output=True, text=True)
    assert done.stdout == "imported\n" and 'pip install "market-rules[frames]"' in done.stderr
    project = tomllib.loads((built / "pyproject.toml").read_text())["project"]
    assert project["dependencies"] == [] and project["optional-dependencies"]["frames"][0].startswith("polars")


def test_a_build_does_not_import_polars(rules):
    rules.define("fees.minimum: RM2")
    script = "import sys; sys.modules['polars'] = None; from rulefold.cli import main; main(['build'])"
    subprocess.run([sys.executable, "-c", script], cwd=rules.root, check=True, capture_output=True)
    assert (rules.out / "python/market_rules/frames.py").is_file()


def test_a_book_called_frames_keeps_its_name(rules):
    rules.define("fees.minimum: RM2")
    (rules.folder / "market").rename(rules.folder / "frames")
    rules.run("build")
    script = """
import polars
from market_rules import frames_
from market_rules.frames import fees
print(frames_.evaluate(fees.minimum, polars.DataFrame({"on": ["2020-06-01"]}))["result"][0])"""
    assert subprocess.check_output([sys.executable, "-c", script], cwd=rules.out / "python", text=True) == "2\n"
