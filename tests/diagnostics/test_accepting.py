"""`# accept CODE: reason` silences the warning under it, and nothing else."""

import json

import pytest

BASE = """
    label: Chapter 1
    provisions:
      - label: Rule 1
        text: A levy is due.
      - label: Rule 2
        {comment}
        text: >-
          Storage is charged as well as
          the levy in [[Rule 1]].
      - label: Rule 3
        text: Pay monthly.
"""
SAME = "- {amend: Rule 3, amended: {text: Pay monthly.}}"
MOVE = "- {move: Rule 1, to: Rule 4}"
LATER = {"number": "2/2021", "issued": "2021-05-01", "effective": "2021-06-01"}


@pytest.fixture
def check(rules):
    def run(*options, comment=""):
        rules.base(BASE.replace("{comment}", comment))
        arguments = ["check", "--format", "json", "--strict", *options]
        try:
            printed = rules.run(*arguments).stdout
        except AssertionError:
            printed = rules.run(*arguments, status=1).stdout
        return [found["code"] for found in json.loads(printed)["diagnostics"]]

    return run


@pytest.mark.parametrize(
    "comment", ["# accept no-change: As issued.", "#Accept [no-change] : As issued.\n# It says so twice.\n"]
)
def test_an_accepted_warning_passes_strict_and_is_counted(rules, check, comment):
    rules.circular(f"{comment}\n{SAME}")
    assert check() == []
    assert rules.run("check", "--strict").stdout == "No faults found. 1 warning accepted.\n"
    assert "no-change" not in rules.run("build").stderr


def test_it_speaks_only_for_the_item_under_it(rules, check):
    rules.circular(f"# accept no-change: As issued.\n{SAME}\n{SAME}")
    assert check() == ["no-change"]
    assert [found.place.line for found in rules.diagnostics()] == [8]


@pytest.mark.parametrize(
    "changes",
    [
        f"# accept no-change\n{SAME}",
        f"# accept no-change: REASON\n{SAME}",
        f"# accept no-change: …\n{SAME}",
        f"# accept no-change as issued\n{SAME}",
        f"{SAME}  # accept no-change: As issued.",
    ],
)
def test_one_that_is_wrongly_written_accepts_nothing_and_says_so(rules, check, changes):
    rules.circular(changes)
    assert sorted(check()) == ["bad-accept", "no-change"]


def test_an_ordinary_comment_is_left_alone(check):
    assert check(comment="# Accept pre-trade orders: ask the desk.") == []


def test_an_error_is_never_accepted(rules, check):
    rules.circular("# accept unknown-address: It is in the circular.\n- delete: Rule 8")
    assert check() == ["unknown-address"]
    assert "only a warning can be accepted" in rules.diagnostics()[0].hint


def test_a_misspelt_code_is_offered_the_right_one(rules, check):
    rules.circular(f"# accept no-chnage: As issued.\n{SAME}")
    assert check() == ["unused-accept", "no-change"]
    assert "Did you mean no-change?" in rules.run("check").stderr


def test_a_link_is_accepted_at_its_words_or_at_the_change(rules, check):
    rules.circular(MOVE)
    assert check() == ["link-renumbered"]
    assert check(comment="# accept link-renumbered: No circular amends it.") == []
    rules.circular(f"# accept link-renumbered: No circular amends it.\n{MOVE}")
    assert check() == []


def test_accepting_a_new_number_does_not_hide_a_later_deletion(rules, check):
    rules.circular(MOVE)
    rules.circular("- delete: Rule 4", **LATER)
    assert check(comment="# accept link-renumbered: No circular amends it.") == ["link-deleted"]


@pytest.mark.parametrize("options", [[], ["--drafts"], ["--known-on", "2020-06-01"]])
@pytest.mark.parametrize("draft", ["true", "false"])
def test_it_is_not_unused_while_its_cause_is_left_out(rules, check, options, draft):
    rules.circular(MOVE, draft=draft)
    assert check(*options, comment="# accept link-renumbered: No circular amends it.") == []
    assert "unused-accept" not in rules.run("build", *options).stderr


def test_it_is_not_unused_while_an_error_hides_its_cause(rules, check):
    comment = "# accept link-renumbered: No circular amends it."
    assert check(comment=comment) == ["unused-accept"]
    assert "unused-accept" in rules.run("build").stderr
    rules.circular(MOVE, effective="2021-02-30")
    assert check(comment=comment) == ["bad-date"]


@pytest.mark.parametrize(
    ("named", "codes"),
    [
        ("signed copy.pdf", []),
        ("market/scans/signed copy.pdf", []),
        ("market/scans/", []),
        ("copy.pdf", ["file-not-read", "unused-accept"]),
        ("", ["file-not-read", "bad-accept"]),
    ],
)
def test_a_stray_file_is_accepted_by_name(rules, check, named, codes):
    rules.write("market/scans/signed copy.pdf", "A scan.")
    settings = rules.folder / "rulefold.yaml"
    settings.write_text(f"{settings.read_text()}# accept file-not-read {named}: The original.\n")
    assert check() == codes


def test_a_calendar_that_ends_too_soon(rules, check):
    calendar = "from: 2020-01-01\n{}\nthrough: {}\nweekend: [Sunday]\nholidays: [2020-05-01]"
    rules.write("calendars/market.yaml", calendar.format("", "2021-01-31"))
    rules.circular("- delete: Rule 3")
    assert check() == []  # Nothing counts by it.
    rules.define("""fees.due: {given: {day: date}, formula: 'add_business_days(day, 2, "market")'}""")
    rules.circular("- {amend: Rule 1, amended: {text: Pay.}}", draft="true", **LATER)
    assert check() == ["calendar-ends"]
    rules.write("calendars/market.yaml", calendar.format("# accept calendar-ends: Not yet gazetted.", "2021-01-31"))
    assert check() == []
    rules.write("calendars/market.yaml", calendar.format("", "2021-06-01"))
    assert check() == []


@pytest.mark.parametrize("form", ["text", "json", "github"])
def test_a_warning_says_how_to_accept_it(rules, check, form):
    rules.circular(SAME)
    check()
    assert "# accept no-change: REASON" in rules.run("check", "--format", form).output
