"""`calc` with workbooks and Parquet files."""

import csv
import io
import json
import os
import re
import signal
import subprocess
import sys
import time as clock
import zipfile
from datetime import UTC, date, datetime, time
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from kit import Rules

ON = ("--on", "2020-06-01")
DAY, LATER = date(2020, 6, 1), date(2021, 2, 1)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("files"))
    kinds = ["number", "integer", "MYR", "boolean", "date", "month", "time", "money", "text", "MYR per gram"]
    kinds += ["list of number", "list of text", "optional MYR"]
    echoes = "".join(f"c.{kind.replace(' ', '_')}: {{given: {{x: {kind}}}, formula: x}}\n" for kind in kinds)
    rules.define(f"""{echoes}
c.third: {{given: {{x: number}}, formula: x / 3, unrounded: true}}
c.Holding: {{fields: {{lots: integer, price: MYR}}}}
c.worth: {{given: {{held: list of Holding}}, formula: sum(h.lots × h.price for h in held)}}
c.Order: {{fields: {{lots: integer, size: {{type: integer, default: 100}}}}}}
c.units: {{given: {{x: list of Order}}, formula: sum(o.lots × o.size for o in x)}}
c.Note: {{fields: {{open: boolean, cap: optional MYR, days: list of date}}}}
c.note: {{given: {{x: Note}}, formula: x}}
c.rate: RM2
c.fee: {{given: {{lots: integer, discount: {{type: MYR, default: RM0}}}}, formula: lots × rate - discount}}""")
    rules.circular("- {amend: Rule 9, amended: {define: {c.rate: RM3}}}")
    return rules


@pytest.fixture
def calc(project, tmp_path):
    def run(name, source, *options, out=None, status=0):
        target = ("--out", tmp_path / out) if out else ()
        return project.run("calc", f"c.{name}", "--input", source, *options, *target, status=status)

    return run


@pytest.fixture
def workbook(tmp_path):
    """A cell is a value, or a value and its format. `patch` rewrites the XML of the first sheet."""

    def save(rows, prepare=None, patch=None):
        book, path = openpyxl.Workbook(), tmp_path / "in.xlsx"
        book.active.title = "Trades"
        for line, row in enumerate(rows, 1):
            for at, given in enumerate(row, 1):
                value, code = given if isinstance(given, tuple) else (given, None)
                cell = book.active.cell(line, at, value)
                cell.number_format = code or cell.number_format
        if prepare:
            prepare(book)
        book.save(saved := io.BytesIO())
        with zipfile.ZipFile(saved) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target:
            for name in source.namelist():
                text = source.read(name).decode()
                target.writestr(name, patch(text) if patch and name.endswith("sheet1.xml") else text)
        return path

    return save


@pytest.fixture
def parquet(tmp_path):
    def save(**columns):
        pq.write_table(pa.table(columns), tmp_path / "in.parquet", row_group_size=2)
        return tmp_path / "in.parquet"

    return save


def table(result):
    return list(csv.reader(io.StringIO(result.stdout_bytes.decode("utf-8-sig"), newline="")))


def results(result):
    return [row[-2] for row in table(result)[1:]]


def values(path):
    return [list(row) for row in openpyxl.load_workbook(path).active.values]


@pytest.mark.parametrize(
    ("name", "cases"),
    [
        ("number", {4.98: "4.98", 1.234: "1.234", 1e-05: "0.00001", (0.3, "0%"): "0.3", (0.07, "0.0%"): "0.07"}),
        ("number", {(4.985, "0.00"): "4.985", (2500, '#,##0,"k"'): "2500", (30, '0"%"'): "0.3", (5, "0.00E+00"): "5"}),
        ("number", {(25, '0 "bps"'): "0.0025", (-2.5, '0.0"% p.a."'): "-0.025", (3, '0 "per cent"'): "0.03"}),
        ("number", {(2500, '#,##0,"\'000"'): "2500", (2500000, '0.0,, "million"'): "2500000"}),
        ("integer", {123456789012345: "123456789012345", 1234567890123456: "1234567890123456", (7, "000"): "7"}),
        ("integer", {(3, '0 "days held"'): "3", (4, "#,##0_);[Red](#,##0)"): "4"}),
        ("MYR", {(-5, '"RM"#,##0.00'): "-5.00", (6, "[$RM-4409]0.00"): "6.00", (30, '0 "sen"'): "0.30"}),
        ("MYR", {(7, "[$MYR] 0.00"): "7.00", (8, '_-"RM"* #,##0.00_-;\\-"RM"* #,##0.00_-;_-"RM"* "-"??_-'): "8.00"}),
        ("MYR_per_gram", {(250, '"RM"0.00'): "250.00"}),
        ("money", {(5, '"RM"0.00'): "5.00 MYR"}),
        ("text", {(123, "00000"): "00123", 4.5: "4.5", " a ": "a"}),
        ("boolean", {True: "true", False: "false", "yes": "true"}),
        ("date", {DAY: "2020-06-01", (43983, "dd/mm/yy"): "2020-06-01", (43984, "[$-409]d\\-mmm;@"): "2020-06-02"}),
        ("month", {(DAY, "mmm-yy"): "2020-06"}),
        ("time", {time(22, 30): "22:30", (0.4375, "h:mm AM/PM"): "10:30", (0.5, "[h]:mm"): "12:00"}),
    ],
)
def test_a_cell_is_what_was_typed(calc, workbook, name, cases):
    assert results(calc(name, workbook([["x"], *([cell] for cell in cases)]), *ON)) == list(cases.values())


@pytest.mark.parametrize(
    ("name", "cell", "said"),
    [
        ("number", "#N/A", "a spreadsheet's error"),
        ("text", "#DIV/0!", "a spreadsheet's error"),
        ("optional_MYR", "=1+1", "no saved value"),
        ("integer", 1.23456789012346e18, "more digits"),
        ("date", datetime(2020, 6, 1, 9, 30), "time of day"),
        ("date", 43983, "day number"),
        ("date", (60, "yyyy-mm-dd"), "formatted as a date"),
        ("time", (1.5, "[h]:mm"), "36:00"),
        ("number", DAY, "2020-06-01"),
        ("MYR", (5, '"$"#,##0.00'), "$"),
        ("MYR", (5, "#,##0.00 [$€-407]"), "€"),
        ("MYR", (5, '0.00 "kr"'), "kr"),
        ("MYR", (5, '"RM"0",000"'), "thousand"),
        ("number", (2, '0.0 "million"'), "million"),
        ("number", (2, '0"k"'), "`k`"),
        ("number", (2, '0"‰"'), "‰"),
        ("number", "1,234", "two figures"),
    ],
)
def test_a_refused_cell_is_named(calc, workbook, name, cell, said):
    outcome = calc(name, workbook([["x"], [cell]]), *ON, status=1)
    result, error = table(outcome)[1][-2:]
    assert (result, said in error, "Trades!A2" in error) == ("", True, True), error
    assert "row 2 of Trades" in outcome.stderr


def test_a_number_is_not_taken_for_text_that_looks_like_it(calc, workbook):
    rows = [["x"], [1.234], ["1.234"], [1.234], [(1.234, '"$"0.000')]]
    assert results(calc("MYR", workbook(rows), *ON, "--decimal", "comma", status=1)) == [
        "1,234",
        "1234,00",
        "1,234",
        "",
    ]


def test_a_formula_is_its_saved_value_to_15_digits(calc, workbook):
    def saved(xml):
        return re.sub("<v ?/>|<v></v>", "<v>0.30000000000000004</v>", xml)

    assert results(calc("number", workbook([["x"], ["=0.1+0.2"]], patch=saved), *ON)) == ["0.3"]


def test_the_zero_that_stands_in_for_a_value_is_refused(calc, workbook):
    def saved(xml):
        return re.sub("<v ?/>|<v></v>", "<v>0</v>", xml)

    rows = [["x"], ["=1-1"]]
    assert "no saved value" in calc("number", workbook(rows, patch=saved), *ON, status=1).stdout
    calculated = workbook(rows, lambda book: setattr(book.calculation, "fullCalcOnLoad", False), saved)
    assert results(calc("number", calculated, *ON)) == ["0"]


def test_the_1904_date_system(calc, workbook):
    path = workbook([["x"], [(42521, "yyyy-mm-dd")]], lambda book: setattr(book, "epoch", CALENDAR_MAC_1904))
    assert results(calc("date", path, *ON)) == ["2020-06-01"]


def test_a_merged_cell_does_not_take_the_default(calc, workbook, tmp_path):
    path = workbook([["lots", "discount"], [3, 1], [4], [5]], lambda book: book.active.merge_cells("B2:B3"))
    calc("fee", path, *ON, out="out.xlsx", status=1)
    for source in (path, tmp_path / "out.xlsx"):
        outcome = calc("fee", source, *ON, status=1)
        assert results(outcome) == ["5.00", "", "10.00"]
        assert "Trades!B3): The cell is merged with B2" in outcome.stdout


def test_titles_gaps_hidden_rows_and_a_wrong_size(calc, workbook, tmp_path):
    def hide(book):
        book.active.row_dimensions[6].hidden = True

    rows = [["Fees"], [], [None, "Lots", "On"], [None, 3, DAY], [], [None, 4, LATER, "late"]]
    path = workbook(rows, hide, lambda xml: re.sub('<dimension ref="[^"]*"', '<dimension ref="A1:B4"', xml))
    assert "first at row 6" in calc("fee", path, out="out.xlsx").stderr
    assert [row[3:5] for row in values(tmp_path / "out.xlsx")[2:]] == [
        [None, "result"],
        [None, 6],
        [None] * 2,
        ["late", 12],
    ]


def test_the_sheet_with_the_headings_is_read_and_named(calc, workbook):
    def add(book):
        book.create_sheet("Cover", 0).append(["Fees for June"])
        old = book.create_sheet("Old", 0)
        old.append(["lots"]), old.append([1])
        old.sheet_state, book.active = "hidden", 1

    path = workbook([["lots"], [3]], add)
    outcome = calc("fee", path, *ON)
    assert results(outcome) == ["6.00"]
    assert "“Trades”" in outcome.stderr
    assert results(calc("fee", path, *ON, "--sheet", "old")) == ["2.00"]
    assert "no sheet called “June”" in calc("fee", path, *ON, "--sheet", "June", status=1).stderr


@pytest.mark.parametrize(
    ("patch", "said"),
    [
        (lambda xml: xml[:-30], "damaged"),
        (lambda xml: xml.replace("<v>3<", "<v>three<"), "damaged"),
        (lambda xml: xml.replace('<row r="2"', '<row r="99999999"'), "damaged"),
        (lambda xml: '<!DOCTYPE a [<!ENTITY b "c">]>' + xml[xml.index("<worksheet") :], "damaged"),
        (lambda xml: xml + " " * 11_000_000, "200 times"),
    ],
)
def test_a_damaged_sheet(calc, workbook, patch, said):
    assert said in calc("fee", workbook([["lots"], [3]], patch=patch), *ON, status=1).stderr


@pytest.mark.parametrize(
    ("name", "data", "said"),
    [
        ("a.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "password"),
        ("a.xlsx", b"lots\n3\n", "rename it to .csv"),
        ("a.xlsx", b"", "empty"),
        ("a.xlsx", b"PK\x03\x04 cut short", "damaged"),
        ("a.parquet", b"PAR1\x15\x04 cut short", "damaged"),
    ],
)
def test_a_file_of_another_kind(calc, tmp_path, name, data, said):
    (tmp_path / name).write_bytes(data)
    assert said in calc("fee", tmp_path / name, *ON, status=1).stderr


@pytest.mark.parametrize(
    ("name", "column", "expected"),
    [
        ("number", pa.array([Decimal("1.234"), Decimal("1E-8")]), ["1.234", "0.00000001"]),
        ("integer", pa.array([2**64 - 1], pa.uint64()), ["18446744073709551615"]),
        ("integer", pa.array([Decimal("3.00")]), ["3"]),
        ("MYR", pa.array(["RM5", "30 sen", "RM5"]).dictionary_encode(), ["5.00", "0.30", "5.00"]),
        ("date", pa.array([datetime(2020, 6, 1)], pa.timestamp("ns")), ["2020-06-01"]),
        ("time", pa.array([time(9, 30)], pa.time64("ns")), ["09:30"]),
        ("list_of_number", pa.array([[100, 200], [], [5]]), ["100, 200", "", "5"]),
        ("list_of_text", pa.array([["a, b"]]), ["a, b"]),
    ],
)
def test_parquet_inputs(calc, parquet, name, column, expected):
    assert results(calc(name, parquet(x=column), *ON)) == expected


@pytest.mark.parametrize(
    ("name", "column", "said"),
    [
        ("number", [4.98], "holds floats"),
        ("list_of_number", [[4.98]], "holds floats"),
        ("date", [datetime(2020, 6, 1, 9)], "time of day"),
        ("date", [datetime(2020, 6, 1, tzinfo=UTC)], "time zone"),
        ("date", pa.array([1590969600 * 10**9 + 1], pa.timestamp("ns")), "00:00:00.000000001"),
        ("list_of_text", [["a;b"]], "semicolon"),
        ("list_of_text", [["a", None]], "An item is null"),
        ("list_of_number", [["1,234"]], "two figures"),
        ("text", [["a", "b"]], "This is a list"),
        ("text", [{"a": 1}], "This is a record"),
        ("integer", ["1", "x", "3"], "No result for 1 of 3 rows"),
        ("integer", [1, None], "first at row 2"),
    ],
)
def test_refused_parquet_inputs(calc, parquet, name, column, said):
    assert said in calc(name, parquet(x=column), *ON, status=1).output


def test_a_list_of_strings_has_the_decimal_mark_of_the_file(calc, parquet):
    for column, expected in ([["1,234", "1.234"]], "1,234; 1234"), ([[Decimal("1.234")]], "1,234"):
        assert results(calc("list_of_number", parquet(x=column), "--decimal", "comma", *ON)) == [expected]


@pytest.mark.parametrize(
    ("name", "cases"),
    [
        (
            "worth",
            {
                '[{"lots": 2, "price": 1.234}, {"price": "30 sen", "lots": -1}]': "2.168",
                '[{"lots": 2.0, "price": "RM5"}]': "10.00",
                f'[{{"lots": {10**40}, "price": 1}}]': f"{10**40}.00",
                json.dumps([{"lots": 1, "price": 2}] * 100): "200.00",
                "[]": "0.00",
                '[{"lots": 2.5, "price": 1}]': "",
                '[{"lots": true, "price": 1}]': "",
                '[{"lots": [1], "price": 1}]': "",
                '[{"lots": null, "price": 1}]': "",
                '[{"lots": 1, "lots": 2, "price": 1}]': "",
                '[{"lots": 1, "price": 1, "size": 1}]': "",
                '[[["lots", 1], ["price", 1]]]': "",
                '[{"lots": 1}]': "",
                "{}": "",
            },
        ),
        (
            "note",
            {
                '{"open": true, "cap": null, "days": ["2020-06-01"]}': "open: true, cap: none, days: [2020-06-01]",
                '{"open": false, "cap": 0, "days": []}': "open: false, cap: 0.00, days: []",
                '{"open": false, "cap": 0, "days": {}}': "",
            },
        ),
    ],
)
def test_records_in_cells(calc, parquet, name, cases):
    source = parquet(**{"held" if name == "worth" else "x": list(cases)})
    assert results(calc(name, source, *ON, status=1)) == list(cases.values())


def test_a_null_field_takes_its_default(calc, parquet):
    orders = [[{"lots": 2, "size": None}, {"lots": 3, "size": 10}], [{"lots": None, "size": 10}]]
    assert results(calc("units", parquet(x=orders), *ON, status=1)) == ["230", ""]


def test_other_parquet_columns_keep_their_types(calc, parquet, tmp_path):
    others = {
        "score": pa.array([0.1, None, float("inf")], pa.float32()),
        "at": pa.array([1, 2, 3], pa.timestamp("ns", "Asia/Kuala_Lumpur")),
        "raw": [b"\xff", b"", None],
        "desk": pa.array(["a", "b", "a"]).dictionary_encode(),
        "legs": [[{"n": 1}], [], None],
        "tags": pa.array([[("k", 1)], [], None], pa.map_(pa.string(), pa.int8())),
        "nothing": pa.nulls(3),
    }
    path = parquet(
        lots=[3, 4, 5], discount=[Decimal("0.125"), None, None], on=[DAY, LATER, DAY], result=[1, 2, 3], **others
    )
    calc("fee", path, out="out.parquet")
    written, source = pq.read_table(tmp_path / "out.parquet"), pq.read_table(path)
    assert all(written[name].type == source[name].type for name in others)
    assert all(written[name].to_pylist() == source[name].to_pylist() for name in others)
    assert written["previous result"].to_pylist() == [1, 2, 3]
    assert written["result"].to_pylist() == [Decimal("5.875"), 12, 10]
    assert written["error"].null_count == 3
    calc("fee", path, out="out.xlsx")
    assert values(tmp_path / "out.xlsx")[1][4] == 0.1


@pytest.mark.parametrize(
    ("name", "cell", "kind", "value"),
    [
        ("MYR", "4.98", pa.decimal128(38, 2), Decimal("4.98")),
        ("number", "1" * 39, pa.string(), "1" * 39),
        ("third", "1", None, {"numerator": 1, "denominator": 3}),
        ("money", "RM5", None, {"amount": 5, "currency": "MYR"}),
        ("boolean", "no", pa.bool_(), False),
        ("date", "1 June 2020", pa.date32(), DAY),
        ("time", "9:30", pa.time64("us"), time(9, 30)),
        ("month", "Jun 2020", pa.string(), "2020-06"),
        ("optional_MYR", "none", None, None),
        ("list_of_number", "1.5;2", None, [Decimal("1.5"), 2]),
        ("list_of_number", "[]", None, []),
        ("list_of_text", "a, b;c", None, ["a, b", "c"]),
    ],
)
def test_parquet_results_are_exact_and_typed(calc, parquet, tmp_path, name, cell, kind, value):
    calc(name, parquet(x=[cell]), *ON, out="out.parquet")
    column = pq.read_table(tmp_path / "out.parquet")["result"]
    assert (column.type, column.to_pylist()) == (kind or column.type, [value])


@pytest.mark.parametrize(
    ("name", "cases"),
    [
        ("number", {"4.98": 4.98, "0": 0, "123456789012345": 123456789012345, "1234567890123456": "1234567890123456"}),
        ("number", {"0.1234567890123456": "0.1234567890123456", "-0.00001": -0.00001}),
        ("third", {"1": "1/3", "3": 1}),
        ("boolean", {"no": False, "yes": True}),
        ("date", {"2020-06-01": datetime(2020, 6, 1), "1899-01-01": "1899-01-01"}),
        ("text", {"007": "007", "=1+1": "=1+1"}),
    ],
)
def test_a_result_is_a_number_only_where_a_cell_holds_it(calc, parquet, tmp_path, name, cases):
    calc(name, parquet(x=list(cases)), *ON, out="out.xlsx")
    assert [row[1] for row in values(tmp_path / "out.xlsx")[1:]] == list(cases.values())


def test_text_stays_text(calc, parquet, tmp_path):
    notes = ["=1+1", "#N/A", "007", " a\r\nb ", "a\x01b", "_x0041_", "@x"]
    path = parquet(lots=[1] * len(notes), note=notes)
    calc("fee", path, *ON, out="out.xlsx")
    assert {cell.data_type for cell in openpyxl.load_workbook(tmp_path / "out.xlsx").active["B"]} == {"s"}
    calc("fee", tmp_path / "out.xlsx", *ON, out="out.parquet")
    assert pq.read_table(tmp_path / "out.parquet")["note"].to_pylist() == notes
    assert [row[1] for row in table(calc("fee", path, *ON))[1:]] == ["'=1+1", *notes[1:-1], "'@x"]


@pytest.mark.parametrize("out", ["csv", "xlsx", "parquet"])
@pytest.mark.parametrize("source", ["csv", "xlsx", "parquet"])
def test_every_pairing(calc, workbook, parquet, tmp_path, source, out):
    (tmp_path / "in.csv").write_text("id,lots,on\n007,3,2020-06-01\nCafé,4,2021-02-01\nx,5,2019-01-01\n", "utf-8")
    columns = {"id": ["007", "Café", "x"], "lots": [3, 4, 5], "on": [DAY, LATER, date(2019, 1, 1)]}
    parquet(**columns), workbook([list(columns), *zip(*columns.values(), strict=True)])
    assert calc("fee", tmp_path / f"in.{source}", out=f"out.{out}", status=1).stdout == ""
    path = tmp_path / f"out.{out}"
    if out == "parquet":
        rows = [list(row.values()) for row in pq.read_table(path).to_pylist()]
    else:
        rows = (values(path) if out == "xlsx" else list(csv.reader(path.read_text("utf-8-sig").splitlines())))[1:]
    assert [(row[0], row[3] and Decimal(row[3]), bool(row[4])) for row in rows[:2]] == [
        ("007", 6, False),
        ("Café", 12, False),
    ]
    assert (bool(rows[2][3]), bool(rows[2][4])) == (False, True)
    assert isinstance(rows[0][2], date) == ("csv" not in (source, out))


def test_parquet_keeps_every_cell_of_a_ragged_file(calc, tmp_path):
    (tmp_path / "in.csv").write_text("Fees\nlots,,a,a\n1,b,c,d\n\n2,b,c,d,e\n")
    assert "above the headings" in calc("fee", tmp_path / "in.csv", *ON, out="out.parquet", status=1).stderr
    written = pq.read_table(tmp_path / "out.parquet")
    assert written.column_names == ["lots", "column 2", "a", "a 2", "result", "error", "extra cells"]
    assert written["extra cells"].to_pylist() == [None, '["e"]']


def test_records_from_either_format(project, calc, workbook, parquet):
    held = [{"lots": 2, "price": Decimal("1.234")}, {"lots": 1, "price": Decimal(5)}]
    assert results(calc("worth", parquet(held=[held]), *ON)) == ["7.468"]
    for path in (workbook([["lots", "price"], [2, 1.234], [1, 5]]), parquet(lots=[2, 1], price=[Decimal("1.234"), 5])):
        assert project.run("calc", "c.worth", f"held=@{path}", *ON).stdout == "7.468\n"
    for path, said in (
        (workbook([["lots", "price"], [2, "=A2"]]), "Trades!B2"),
        (parquet(lots=[2], price=[1.5]), "floats"),
    ):
        assert said in project.run("calc", "c.worth", f"held=@{path}", *ON, status=1).stderr


def test_an_earlier_file_survives_a_failure(calc, parquet, tmp_path, monkeypatch):
    monkeypatch.setattr("rulefold.tools.calc.workbook_writer.MOST_ROWS", 3)
    (tmp_path / "out.xlsx").write_text("earlier")
    for columns, said in (({"lots": [1, 2, 3]}, "only 3 rows"), ({"lots": [1], "note": ["a" * 32_768]}, "Cell B2")):
        assert said in calc("fee", parquet(**columns), *ON, out="out.xlsx", status=1).stderr
    assert (tmp_path / "out.xlsx").read_text() == "earlier"
    assert sorted(os.listdir(tmp_path)) == ["in.parquet", "out.xlsx"]  # noqa: PTH208


@pytest.mark.skipif(os.name != "posix", reason="It sends signals.")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_earlier_file_survives_an_interruption(project, tmp_path, stop):
    (out := tmp_path / "out.csv").write_text("earlier")
    start = "import signal; signal.signal(2, signal.default_int_handler); from rulefold.cli import main; main()"
    command = [sys.executable, "-c", start, "calc", "c.fee", "--input", "-", "--out", out, *ON]
    with subprocess.Popen(command, cwd=project.root, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        process.stdin.write(b"lots,note\n" + (b"1," + b"a" * 1000 + b"\n") * 2000)
        process.stdin.flush()
        while process.poll() is None and len(list(tmp_path.iterdir())) < 2:
            clock.sleep(0.01)
        process.send_signal(stop)
    assert (process.returncode != 0, list(tmp_path.iterdir()), out.read_text()) == (True, [out], "earlier")


@pytest.mark.parametrize(("name", "rows"), [("a.csv", 5000), ("a.xlsx", 5000), ("a.xlsx", 90), ("a.parquet", 5000)])
def test_an_earlier_file_survives_a_lack_of_room(project, tmp_path, name, rows):
    """With 90 rows, only the last write of the sheet fails."""
    pytest.importorskip("resource")
    (out := tmp_path / name).write_text("earlier")
    start = "from rulefold.cli import main; import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (9000, 9000)); main()"
    command = [sys.executable, "-B", "-c", start, "calc", "c.fee", "--input", "-", "--out", out, *ON]
    done = subprocess.run(command, cwd=project.root, input="lots\n" + "1\n" * rows, capture_output=True, text=True)
    assert "error[cannot-write]" in done.stderr
    assert ("Traceback" in done.stderr, list(tmp_path.iterdir()), out.read_text()) == (False, [out], "earlier")


def test_the_input_is_never_written_over(calc, workbook):
    before = (path := workbook([["lots"], [3]])).read_bytes()
    assert "goes to the input file" in calc("fee", path, *ON, out=path.name, status=1).stderr
    assert path.read_bytes() == before


def test_a_file_of_records_is_never_written_over(calc, parquet, tmp_path):
    (held := tmp_path / "held.csv").write_text("lots,price\n1,2\n")
    outcome = calc("worth", parquet(on=[DAY]), f"held=@{held}", out=held.name, status=1)
    assert "goes to the input file" in outcome.stderr
    assert held.read_text() == "lots,price\n1,2\n"


def test_the_new_file_keeps_the_link_the_mode_and_the_group(calc, parquet, tmp_path):
    (earlier := tmp_path / "earlier.csv").touch()
    earlier.chmod(0o640)
    group = 12345 if os.geteuid() == 0 else max([os.getegid(), *os.getgroups()])
    os.chown(earlier, -1, group)
    (tmp_path / "latest.csv").symlink_to(earlier)
    calc("fee", parquet(lots=[1]), *ON, out="latest.csv")
    assert earlier.read_text() == "lots,result,error\n1,2.00,\n"
    assert (earlier.stat().st_mode & 0o777, earlier.stat().st_gid) == (0o640, group)


def test_wrong_uses_of_out(project, calc, parquet):
    assert "--input" in project.run("calc", "c.fee", "lots=1", "--out", "a.csv", status=2).stderr
    assert ".parquet" in calc("fee", parquet(lots=[1]), out="a.xls", status=2).stderr
    assert "Could not write" in calc("fee", parquet(lots=[1]), *ON, out="none/a.csv", status=1).stderr


def test_either_format_through_a_pipe(project, workbook, parquet):
    command = [sys.executable, "-c", "from rulefold.cli import main; main()", "calc", "c.fee", "--input", "-", *ON]
    for path in (workbook([["lots"], [3]]), parquet(lots=[3])):
        done = subprocess.run(command, cwd=project.root, input=path.read_bytes(), capture_output=True, check=True)
        assert done.stdout == b"lots,result,error\n3,6.00,\n"
