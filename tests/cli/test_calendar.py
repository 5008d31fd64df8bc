from datetime import date

import holidays
import pytest
import yaml

LONDON = ("calendar", "london", "--country", "gb", "--subdivision", "eng", "--from", 2020, "--through", 2021)


def written(rules, name):
    return yaml.safe_load((rules.folder / f"calendars/{name}.yaml").read_text("utf-8"))


def test_a_calendar_records_its_days_and_its_source(rules):
    assert rules.run(*LONDON).stdout == "rules/calendars/london.yaml\n"
    calendar = written(rules, "london")
    assert (calendar["from"], calendar["through"]) == (date(2020, 1, 1), date(2021, 12, 31))
    assert calendar["weekend"] == ["Saturday", "Sunday"]
    assert calendar["holidays"][date(2020, 4, 10)] == "Good Friday"
    assert calendar["source"] == f"The holidays package, version {holidays.__version__}, country GB, subdivision ENG"


def test_formulas_can_use_it(rules):
    rules.run(*LONDON)
    rules.define('days.after_easter: business_day_on_or_after(2020-04-10, "london")')
    assert rules.build()["days.after_easter"](on="2020-01-01") == date(2020, 4, 14)


def test_names_are_english_whatever_the_locale(rules, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de")
    rules.run("calendar", "de", "--country", "DE", "--from", 2020, "--through", 2020)
    assert written(rules, "de")["holidays"][date(2020, 12, 25)] == "Christmas Day"


def test_a_weekend_that_moved_is_listed_day_by_day(rules):
    """Saudi Arabia's went from Thursday and Friday to Friday and Saturday in June 2013."""
    rules.run("calendar", "riyadh", "--country", "SA", "--from", 2013, "--through", 2013)
    calendar = written(rules, "riyadh")
    thursdays_and_saturdays = [date(2013, 3, 7), date(2013, 3, 9), date(2013, 11, 7), date(2013, 11, 9)]
    assert calendar["weekend"] == ["Friday"]
    assert [day in calendar["holidays"] for day in thursdays_and_saturdays] == [True, False, False, True]


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("x --market XKLS --from 1990 --through 2010", 1, "years-not-covered"),
        ("x --country GB --from 2020 --through 2500", 1, "years-not-covered"),
        ("x --country IN --from 2020 --through 2090", 1, "years-not-covered"),
        ("x --market XNYZ --from 2020 --through 2020", 1, "XNYS"),
        ("x --country GB --subdivision ZZ --from 2020 --through 2020", 1, "ENG"),
        ("../x --country GB --from 2020 --through 2020", 1, "bad-calendar-name"),
        ("x --from 2020 --through 2020", 2, "--market or --country"),
        ("x --market XNYS --country GB --from 2020 --through 2020", 2, "--market or --country"),
        ("x --country GB --from 2021 --through 2020", 2, "is after"),
    ],
)
def test_a_refusal_says_why_and_writes_nothing(rules, arguments, status, words):
    assert words in rules.run("calendar", *arguments.split(), status=status).stderr
    assert not (rules.folder / "calendars").exists()


def test_corrections_are_not_lost_unasked(rules):
    rules.run(*LONDON)
    rules.run(*LONDON)
    with (rules.folder / "calendars/london.yaml").open("a") as file:
        file.write("  2021-12-31: Closed for repairs\n")
    assert "--replace" in rules.run(*LONDON, status=1).stderr
    assert date(2021, 12, 31) in written(rules, "london")["holidays"]
    rules.run(*LONDON, "--replace")
    assert date(2021, 12, 31) not in written(rules, "london")["holidays"]
