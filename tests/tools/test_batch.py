import csv
import io
import os
import subprocess
import sys

import pytest

from kit import Rules

ON = ("--on", "2020-06-01")


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("batch"))
    kinds = ["number", "MYR", "boolean", "date", "month", "time", "money", "text", "list of number", "optional MYR"]
    kinds += ["MYR per gram"]
    echoes = "".join(f"c.{kind.replace(' ', '_')}: {{given: {{x: {kind}}}, formula: x}}\n" for kind in kinds)
    rules.define(f"""{echoes}
c.pick: {{given: {{x: "one of Buy, Sell"}}, formula: x}}
c.ratio: {{given: {{P: number, p: number}}, formula: P - p}}
c.step: {{given: {{above_sen: MYR}}, formula: above_sen}}
c.rate: RM2
c.fee: {{given: {{lots: integer, discount: {{type: MYR, default: RM0}}}}, formula: lots × rate - discount}}""")
    rules.circular("- {amend: Rule 9, amended: {define: {c.rate: RM3}}}")
    return rules


@pytest.fixture
def calc(project):
    def run(name, data, *options, status=0):
        (project.root / "in.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
        return project.run("calc", f"c.{name}", "--input", "in.csv", *options, status=status)

    return run


def table(result, separator=","):
    return list(csv.reader(io.StringIO(result.stdout_bytes.decode("utf-8-sig"), newline=""), delimiter=separator))


CLEAN = "client,lots,on\nCafé,3,2020-06-01\nMill,4,2021-02-01\n"
SAVED = {
    "clean": (CLEAN.encode(), ","),
    **{repr(mark): (CLEAN.replace(",", mark).encode(), mark) for mark in ";\t|"},
    **{name: (CLEAN.encode(name), ",") for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    **{repr(end): (CLEAN.replace("\n", end).encode(), ",") for end in ("\r\n", "\r")},
    "declared": (f"sep=^\n{CLEAN.replace(',', '^')}".encode(), "^"),
    "headings": (CLEAN.replace("lots,on", " LOTS\xa0, On:").encode(), ","),
    "titles": (f"Lots\nJune; all desks,,\n\n{CLEAN}".encode(), ","),
    "empty rows": (CLEAN.replace("\n", "\n,,\n\n").encode(), ","),
    "trailing separators": (CLEAN.replace("01\n", "01,,\n").encode(), ","),
    "dates": (CLEAN.replace("2020-06-01", "1-Jun-2020").replace("02-01", "02-01 00:00:00").encode(), ","),
    "hidden mark": (CLEAN.replace("lots", "\u200elots").encode(), ","),
}


@pytest.mark.parametrize(("data", "separator"), SAVED.values(), ids=SAVED)
def test_a_file_as_it_is_saved(calc, data, separator):
    rows = [row for row in table(calc("fee", data), separator) if row[:1] in (["Café"], ["Mill"])]
    assert [(row[0], *row[3:]) for row in rows] == [("Café", "6.00", ""), ("Mill", "12.00", "")]


def test_nothing_is_lost(calc):
    data = '\ufeffsep=;\r\nFees\r\nlots;note;Result\r\n\r\n1;"two\nlines; ""quoted""";old\r\n2\r\n3;=A1;x;more\r\n'
    lines = calc("fee", data, *ON, status=1).stdout_bytes.decode().split("\r\n")
    assert lines[:4] == ["\ufeffsep=;", "Fees", "lots;note;previous result;result;error", ""]
    assert lines[4:6] == ['1;"two\nlines; ""quoted""";old;2.00;', "2;;;4.00;"]
    assert lines[6].startswith("3;=A1;x;;This row has 4 cells") and lines[6].endswith(";more")


@pytest.mark.parametrize(
    ("name", "cell", "options", "result"),
    [
        ("number", "1,5", "", "1.5"),
        ("number", "0.005", "", "0.005"),
        ("number", "1.234,5", "", "1234.5"),
        ("number", "1\u202f234,5", "", "1234.5"),
        ("number", "1'234.5", "", "1234.5"),
        ("number", "12,34,567", "", "1234567"),
        ("number", "1,234", "--decimal point", "1234"),
        ("number", "1,234", "--decimal comma", "1,234"),
        ("number", "1.234", "--decimal comma", "1234"),
        ("number", "-1,5", "--decimal comma", "-1,5"),
        ("number", "12.5%", "", "0.125"),
        ("number", "(5)", "", "-5"),
        ("number", "5-", "", "-5"),
        ("number", "+.5", "", "0.5"),
        ("number", "１２．５", "", "12.5"),
        ("number", '="007"', "", "7"),
        ("MYR", "RM 1,200.50", "", "1200.50"),
        ("MYR", "MYR -5", "", "-5.00"),
        ("MYR", "(RM5.00)", "", "-5.00"),
        ("MYR", "30 sen", "", "0.30"),
        ("money", "-5.00 USD", "", "'-5.00 USD"),
        ("optional_MYR", "", "", "none"),
        ("boolean", "TRUE", "", "true"),
        ("boolean", "0", "", "false"),
        ("pick", " SELL ", "", "Sell"),
        ("date", "05/09/2008", "--dates dmy", "2008-09-05"),
        ("date", "5/9/2008 12:00:00 AM", "--dates mdy", "2008-05-09"),
        ("month", "2008-09", "", "2008-09"),
        ("month", "Sep 2008", "", "2008-09"),
        ("month", "09/2008", "", "2008-09"),
        ("month", "2008-09-01", "", "2008-09"),
        ("time", "12:05:00 AM", "", "00:05"),
        ("time", "12:05 pm", "", "12:05"),
        ("list_of_number", "1, 2.5", "", "1, 2.5"),
        ("list_of_number", "1,5;2", "--decimal comma", "1,5; 2"),
        ("list_of_number", "1,2,3", "--decimal point", "1, 2, 3"),
        ("list_of_number", "100\n200", "", "100, 200"),
        ("text", "=1+1", "", "'=1+1"),
        ("text", "@A1", "", "'@A1"),
        ("text", "-1+1", "", "'-1+1"),
    ],
)
def test_a_cell_with_one_reading(calc, name, cell, options, result):
    quoted = cell.replace('"', '""')
    assert table(calc(name, f'id;x\na;"{quoted}"\n', *ON, *options.split()), ";")[1] == ["a", cell, result, ""]


@pytest.mark.parametrize(
    ("name", "cell", "options", "said"),
    [
        ("number", "1,234", "", "--decimal point for 1234, or --decimal comma for 1.234"),
        ("number", "1.234", "", "--decimal point for 1.234, or --decimal comma for 1234"),
        ("number", "1.5", "--decimal comma", "decimal mark is a comma"),
        ("number", "1.23457E+11", "", "lost digits"),
        ("number", "1 2", "", "not a figure"),
        ("number", "(-5)", "", "not a figure"),
        ("number", "#N/A", "", "spreadsheet's error"),
        ("number", "", "", "must be given"),
        ("MYR", "USD5", "", "MYR is wanted"),
        ("MYR", "5%", "", "MYR is wanted"),
        ("date", "05/09/2008", "", "--dates dmy"),
        ("date", "04/28/2006", "--dates dmy", "no such day"),
        ("date", "39696", "", "day number"),
        ("date", "05-Sep-08", "", "year in full"),
        ("month", "Sep-08", "", "month is wanted"),
        ("list_of_number", "1,5", "", "two items"),
        ("list_of_number", "100,200", "--decimal point", "two items"),
    ],
)
def test_a_doubtful_cell_is_refused_in_its_row(calc, name, cell, options, said):
    _, _, result, error = table(calc(name, f"id;x\na;{cell}\n", *ON, *options.split(), status=1), ";")[1]
    assert not result and said in error


@pytest.mark.parametrize(
    ("data", "results"),
    [
        ('x,id\n1.234,a\n"1,234",b\n', ["1.234", "1234"]),
        ('x,id\n"1,5",a\n"1,234",b\n', ["1.5", ""]),
        ("x;id\n4.98;a\n1.235;b\n", ["4.98", "1.235"]),
        ("x;id\n4.98;a\n1,235;b\n", ["4.98", ""]),
        ("x\n1,5\n1.234\n", ["1.5", ""]),
        ("id,x\na,1,234\nb,2\n", ["", "2"]),
        ("id,x,note\na,1,234,\nb,2\n", ["", "2"]),
        ('id,x\n"a,1\nb,2\nc,3\n', ["", "2", "3"]),
    ],
)
def test_rows_that_bear_on_each_other(calc, data, results):
    result = calc("number", data, *ON, status=int("" in results))
    header, *rows = table(result, ";" if ";result" in result.stdout else ",")
    assert [row[header.index("result")] for row in rows] == results


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"PK\x03\x04\x14\x00", "Save As"),
        (b"", "empty"),
        (b"client\nMill\n", "No column is headed “lots”"),
        (b"lots,Lots \n1,2\n", "both hold lots"),
        (b"lots,discuont\n1,2\n", '--column "discount=discuont"'),
        (b"lots,Discount (sen)\n1,2\n", "discount=Discount (sen)"),
        (b"lots,onn\n1,\n", '--column "on=onn"'),
        (b"lots,traded\n1,2020-06-01\n", '--column "on=traded"'),
        ("lots,name\n1,Завод\n".encode("cp1251"), "--encoding"),
    ],
)
def test_a_doubtful_file_is_refused_whole(calc, data, said):
    result = calc("fee", data, status=1)
    assert said in result.stderr and not result.stdout


def test_options_settle_the_doubts(calc):
    data = "Qty,Traded,Discount (RM),name\n1,2021-02-01,1,Завод\n".encode("cp1251")
    result = calc("fee", data, "--column", "lots=qty", "--column", "on=Traded", "--encoding", "cp1251")
    assert table(result)[1] == ["1", "2021-02-01", "1", "Завод", "2.00", ""]


def test_inputs_that_differ_only_in_case(calc):
    assert table(calc("ratio", "p,P\n1,5\n", *ON))[1][2] == "4"


def test_a_blank_date_is_never_today(calc):
    assert "blank" in table(calc("fee", "lots,on\n1,\n", status=1))[1][3]
    assert [row[2] for row in table(calc("fee", "lots,on\n1,\n1,2021-02-01\n", *ON))[1:]] == ["2.00", "3.00"]


def test_a_value_stands_in_for_a_missing_column(calc):
    assert table(calc("fee", "lots\n1\n", "discount=RM5", *ON))[1] == ["1", "-3.00", ""]


@pytest.mark.parametrize("words", ["--decimal comma", "--input - --explain", "--input - --encoding martian"])
def test_wrong_usage(project, words):
    assert "Usage" in project.run("calc", "c.fee", *words.split(), status=2).stderr


COMMAND = [sys.executable, "-c", "from rulefold.cli import main; main()", "calc", "c.fee", *ON, "--input"]


def test_results_come_before_the_input_ends(project):
    with subprocess.Popen([*COMMAND, "-"], cwd=project.root, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
        run.stdin.write(b"lots,note\n" + (b"1," + b"n" * 97 + b"\n") * 800)
        run.stdin.flush()
        assert run.stdout.readline() == b"lots,note,result,error\n"
        run.stdin.close()
        assert run.stdout.read().endswith(b",2.00,\n")
    assert run.returncode == 0


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_progress_goes_to_the_terminal_alone(project):
    (project.root / "long.csv").write_text("lots\n" + "1\n" * 200)
    screen, terminal = os.openpty()
    settings = {"cwd": project.root, "env": {**os.environ, "TERM": "xterm"}, "check": True}
    run = subprocess.run([*COMMAND, "long.csv"], stdout=subprocess.PIPE, stderr=terminal, **settings)
    shown = os.read(screen, 65536)
    os.close(screen), os.close(terminal)
    assert b" rows" in shown
    assert run.stdout == b"lots,result,error\n" + b"1,2.00,\n" * 200


@pytest.mark.parametrize(
    ("name", "heading", "cell", "result"),
    [
        *(("MYR", heading, "250", "2.50") for heading in ("Price (sen)", "Price in Sen", "price_sen", "PriceSen")),
        *(("MYR", heading, "250", "250.00") for heading in ("Price [RM]", "Price (close)", "Second price", "Px 2")),
        ("MYR", "Price (sen)", "(250)", "-2.50"),
        ("MYR", "Price (sen)", "30 sen", "0.30"),
        ("MYR", "Price (sen)", "RM3", "3.00"),
        ("MYR_per_gram", "Price (sen/gram)", "250", "2.50"),
        ("MYR_per_gram", "Price (sen)", "250", "2.50"),
        ("number", "Rate %", "5", "0.05"),
        ("number", "Rate (per cent)", "5%", "0.05"),
        ("number", "Rate (bps)", "5", "0.0005"),
        ("list_of_number", "Rates (%)", "5; 10", "0.05, 0.1"),
        ("money", "Amount (USD)", "5", "5.00 USD"),
        ("money", "Amount (sen)", "5", "0.05 MYR"),
    ],
)
def test_a_column_is_read_in_the_unit_of_its_heading(calc, name, heading, cell, result):
    assert table(calc(name, f"id,{heading}\na,{cell}\n", *ON, "--column", f"x={heading}"))[1][2] == result


@pytest.mark.parametrize(
    "unit",
    [
        *("(USD)", "USD", "(ZAR)", "($)", "%", "(RM'000)", "(RM million)", "in cents", "(grams)", "(RM) sen"),
        *("RM m", "RMk", "(RMm)", "MYR_M", "RMbn"),
    ],
)
def test_a_heading_in_another_unit_is_refused(calc, unit):
    result = calc("MYR", f"id,Price {unit}\na,1\n", *ON, "--column", f"x=Price {unit}", status=1)
    assert "cannot be converted" in result.stderr and not result.stdout


@pytest.mark.parametrize(
    "day",
    [
        *("20200304", "04032020", "20200304103000", "20200304T1030", "4th March 2020", "March 4th, 2020", "04MAR20"),
        *("Wed, 4 Mar 2020", "4 Mac 2020", "4. März 2020", "2020年3月4日", "2020/3/4", "4/3/20", "4th of March 2020"),
    ],
)
def test_dates_in_any_form_are_not_passed_over_for_today(calc, day):
    data = "lots;Traded\n" + "1;\n" * 30 + f"1;{day}\n"
    assert '--column "on=Traded"' in calc("fee", data, status=1).stderr


@pytest.mark.parametrize("cell", ["12345678", "1234.50", "T-2020", "May Lee", "20200304001"])
def test_a_reference_is_no_date(calc, cell):
    assert not calc("number", f"x,ref\n1,{cell}\n").stderr


def test_one_account_number_like_a_date_does_not_make_a_column_of_dates(calc):
    assert not calc("number", "x,account\n" + "1,73458812\n" * 30 + "1,20110429\n").stderr


def test_day_numbers_with_one_date_among_them_are_a_column_of_dates(calc):
    data = "x,Traded\n" + "1,43894\n" * 30 + "1,13/03/2020\n"
    assert '--column "on=Traded"' in calc("number", data, status=1).stderr


def test_the_word_on_in_a_failed_row_starts_no_other_table(calc):
    assert calc("number", "x,lights\n,on\n2,on\n", status=1).stdout.splitlines()[-1] == "2,on,2,"


@pytest.mark.parametrize(
    ("data", "said", "status"),
    [
        ("x,Traded\n1,43894\n", "may hold dates", 0),
        ("Trades of 4 March 2020\nx,id\n1,a\n", "has a date", 0),
        ("All figures in sen\nx,id\n1,a\n", "not applied", 0),
        ("x,id\nsen,\n1,a\n", "is under", 1),
        ("a,1\nb,2\nid,x\nc,3\n", "above the headings", 1),
        ("Account,1\nid,x\nc,3\n", "above the headings", 0),
    ],
)
def test_what_surrounds_the_figures_is_not_ignored_in_silence(calc, data, said, status):
    assert said in calc("MYR", data, status=status).stderr


@pytest.mark.parametrize(
    ("second", "results"),
    [
        ("id,lots\n7,3", ["result", "6.00"]),
        ("lots,id\n3,7", ["", ""]),
        ("id,lots,discount\n7,3,", ["", ""]),
        ("id,Lots (hundreds)\n7,3", ["", ""]),
        ("lots,id\n3,7\nid,lots\n7,3", ["", "", "result", "6.00"]),
    ],
)
def test_two_tables_in_one_file(calc, second, results):
    rows = table(calc("fee", f"id,lots\n5,1\n6,2\n{second}\n", *ON, status=int("" in results)))
    assert [row[2] for row in rows[1:]] == ["2.00", "4.00", *results]


def test_unpaired_quotes_are_searched_once(calc, monkeypatch):
    read, reader = [], csv.reader
    monkeypatch.setattr(csv, "reader", lambda lines, **how: reader((read.append(n) or n for n in lines), **how))
    result = calc("number", "id,x\n" + 'a","1\n' * 2000 + "b,2\n", *ON, status=1)
    assert "2000 of 2001 rows" in result.stderr and result.stdout.endswith("b,2,2,\n")
    assert len(read) < 20 * 2000


def test_the_name_of_an_input_is_no_unit(calc):
    assert table(calc("step", "Above sen\n5\n", *ON))[1][1] == "5.00"
