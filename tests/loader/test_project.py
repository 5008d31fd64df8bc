from datetime import date

import pytest

from kit import PROJECT

CALENDAR = "from: 2020-01-01\nthrough: 2020-12-31\nweekend: [friday, Sat]\nholidays:\n  1 May 2020: Labour Day\n"


def test_base_files_are_read_in_natural_order(rules, book):
    for name in ("10-c", "2-b", "1"):
        rules.base(f"label: Rule {name}", name)
    rules.write("market/base/3.YML", "label: Rule 3")
    base = book().base
    assert [provision.label for provision in base] == ["Rule 1", "Rule 2-b", "Rule 3", "Rule 10-c"]
    assert base[0].place.path == "rules/market/base/1.yaml"


@pytest.mark.parametrize("name", ["~$1.yaml", ".#1.yaml", "1.yaml~", "1.yaml.bak", ".DS_Store", "README.md"])
def test_editors_files_are_ignored(rules, book, name):
    rules.write(f"market/base/{name}", "label: Rule 1")
    assert book().base == ()


@pytest.mark.parametrize("path", ["market/base/1.yaml.txt", "market/1.yaml", "market/circulars/old/1.yaml", "x/1.yaml"])
def test_a_file_that_is_not_read_is_a_warning(rules, load, path):
    rules.write(path, "label: Rule 1")
    (fault,) = load()[1]
    assert (fault.severity, fault.code, fault.place.path) == ("warning", "file-not-read", f"rules/{path}")


def test_a_newer_format_is_all_that_is_said(rules, load):
    rules.write("rulefold.yaml", "Format: 2\nnovelty: !new x")
    rules.base("nonsense")
    project, (fault,) = load()
    assert project is None and fault.code == "newer-format" and "format 2" in fault.message


@pytest.mark.parametrize("name", ["../elsewhere", "class", "json", "Decimal", "my-rules", "_rules", "rulefold", "nul"])
def test_an_unsafe_package_name(rules, book, name):
    rules.write("rulefold.yaml", PROJECT.replace("market_rules", name))
    assert book("bad-name").name == "market"


@pytest.mark.parametrize("name", ["_runtime", "import", "my book", "Money"])
def test_an_unsafe_book_name(rules, load, name):
    (rules.folder / "market").rename(rules.folder / name)
    assert [fault.code for fault in load()[1]] == ["bad-name"]


def test_modules_may_not_differ_only_by_case(rules, book):
    rules.define("fees.a: 1\nFees.b: 2\nFees.c: 3")
    assert len(book("name-clash").base[0].definitions) == 3


@pytest.mark.parametrize("typed, version", [("1.10", "1.10"), ("2.0rc1", "2.0rc1"), ("first", None), ("1..2", None)])
def test_a_version_must_suit_a_package(rules, load, typed, version):
    rules.write("rulefold.yaml", f"{PROJECT}version: {typed}")
    project, faults = load()
    assert (project.version, len(faults)) == (version, 0 if version else 1)


@pytest.mark.parametrize("path", ["rulefold.yaml", "market/rulebook.yaml"])
def test_a_missing_settings_file(rules, load, path):
    rules.base("label: Rule 1")
    (rules.folder / path).unlink()
    assert [fault.code for fault in load()[1] if path.split("/")[-1] in fault.message] == ["missing-file"]


@pytest.mark.parametrize("typed", ["{equals: a cent}", "{equals: [RM1]}"])
def test_a_broken_unit_has_no_echo_in_the_figures(rules, load, typed):
    rules.write("rulefold.yaml", PROJECT.replace("{equals: RM0.01}", typed))
    rules.define("fees.least: 5 sen")
    assert [fault.place.path for fault in load()[1]] == ["rules/rulefold.yaml"]


def test_two_settings_files(rules, book):
    rules.write("market/rulebook.yml", "title: Other\nfrom: 2020-01-01")
    assert book("repeated-file").title == "Market Rules"


def test_a_calendar(rules, load):
    rules.write("calendars/city.yaml", CALENDAR)
    project, faults = load()
    city = project.calendars["city"]
    assert (faults, city.weekend, city.holidays) == ([], {4, 5}, {date(2020, 5, 1): "Labour Day"})
    assert (city.first, city.last) == (date(2020, 1, 1), date(2020, 12, 31))


@pytest.mark.parametrize(
    "old, new, code",
    [
        ("friday", "Fryday", "wrong-value"),
        ("1 May", "32 May", "bad-date"),
        ("2020-12-31", "2019-12-31", "dates-out-of-order"),
        ("Day\n", "Day\n  2020-05-01: Again\n", "repeated-key"),
    ],
)
def test_a_broken_calendar_is_left_out_whole(rules, load, old, new, code):
    rules.write("calendars/city.yaml", CALENDAR.replace(old, new))
    project, (fault,) = load()
    assert (fault.code, project.calendars, project.unread_calendars) == (code, {}, {"city"})


def test_a_holiday_outside_its_calendar_is_a_warning(rules, load):
    rules.write("calendars/city.yaml", CALENDAR.replace("May 2020", "May 2002"))
    assert [(fault.severity, fault.code) for fault in load()[1]] == [("warning", "outside-calendar")]


def test_examples_keep_their_values_as_text(rules, book):
    example = "- {name: A, On: 1 June 2020, call: a.b, given: {No: 1.10}, expect: [RM1]}\n"
    rules.write("market/examples/a.yaml", example + example.replace("June", "Juin"))
    (read,) = book("bad-date").examples
    assert (read.on, read.given["No"].value, read.expect.items[0].value) == (date(2020, 6, 1), "1.10", "RM1")
    assert book(known_on=date(2030, 1, 1)).examples == ()
