"""What a review says of each kind of change."""

import pytest

LEAST = "- amend: Rule 1.1\n  amended:\n    define:\n      fees.least: RM12.00"
PAST = "affects dates already past"


def test_a_new_circular_shows_its_words_and_all_that_it_reaches(repo):
    repo.circular(LEAST)
    review = repo.review()
    assert "| market | 1/2021 | added |" in review
    assert "*Changed from 2021-02-01.*\n\n> The least fee is <del>RM10.00</del><ins>RM12.00</ins>." in review
    assert "| from 2021-02-01 | value = RM10.00 | RM10.00 | RM12.00 |" in review
    assert "It depends on a change to `fees.least`." in review
    assert not any(word in review for word in ("dues.due", "seats.most", "Rule 1.4", PAST))


@pytest.mark.parametrize(("today", "warned"), [("2021-02-01", False), ("2021-02-02", True)])
def test_a_day_is_past_once_it_is_over(repo, today, warned):
    repo.circular(LEAST)
    assert (PAST in repo.review(today=today).partition("## ")[0]) is warned


def test_the_same_rules_in_other_files_do_not_differ(repo):
    file = repo.circular("- override: fees.least\n  value: RM1.00\n  reason: A holiday.", through="2021-03-01")
    repo.commit()
    file.with_name("other.yml").write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    file.unlink()
    assert "Nothing differs in the rules." in repo.review()


def test_a_later_effective_date_differs_only_between_the_two(repo):
    repo.circular(LEAST)
    repo.commit()
    repo.circular(LEAST, effective="2021-03-01")
    review = repo.review()
    assert "edited; effective was 2021-02-01" in review
    assert "| `fees.least` (Rule 1.1) | from 2021-02-01 through 2021-02-28 | RM12.00 | RM10.00 |" in review


def test_a_moved_band_edge_is_tried(repo):
    repo.edit("RM5000", "RM6000")
    review = repo.review()
    assert "| from 2020-01-01 | value = RM5000.00 | RM50.00 | RM100.00 |" in review
    assert "| <del>below RM5000</del> |" in review
    assert PAST in review


def test_a_new_holiday_is_tried_and_is_not_past(repo):
    repo.edit("Christmas", "Christmas\n  2021-06-09: Founding Day", "calendars/town.yaml")
    review = repo.review()
    assert "| day = 2021-06-08 | 2021-06-09 | 2021-06-10 |" in review
    assert PAST not in review
    assert "The calendar town: on 2021-06-09" in repo.review(today="2022-01-01")


def test_a_formula_that_gives_the_same_is_still_listed(repo):
    repo.edit("max(value * lookup(rates, value), least)", "max(least, value * lookup(rates, value))")
    assert "- `fees.fee` (Rule 1.1), from 2020-01-01." in repo.review().partition("results that may change")[2]


def test_a_later_version_that_widens_a_type_alters_nothing_past(repo):
    repo.circular("- amend: Rule 1.4\n  amended:\n    define:\n      seats.most: 2.5")
    review = repo.review()
    assert PAST not in review
    assert "| `seats.most` | **Yes** | the result was integer, and is now number |" in review


def test_another_currency_is_another_result(repo):
    repo.define("other.levy: RM5")
    repo.commit()
    repo.define("other.levy: USD5")
    assert "| RM5.00 | USD5.00 |" in repo.review()


def test_provisions_are_matched_across_ids_and_numbers(repo):
    repo.circular("- move: Rule 1.3\n  to: Rule 1.7\n  stub: false")
    repo.commit()
    repo.base("label: Rule 0\ntext: A preface.", "0")
    repo.edit("next business day", "following business day")
    review = repo.review()
    assert "#### Rule 1.3\n\n*Changed from 2020-01-01 through 2021-01-31.*" in review
    assert "#### Rule 1.7\n\n*Changed from 2021-02-01.*" in review
    assert "2 provisions differ" in review


def test_a_rule_renumbered_in_the_base_is_one_rule(repo):
    repo.edit("Rule 1.2", "Rule 1.9")
    review = repo.review()
    assert "#### <del>Rule 1.2</del><ins>Rule 1.9</ins>" in review
    assert "1 provision differs." in review


def test_another_order_is_a_difference(repo):
    repo.base("label: Rule 2\ntext: Last.", "2")
    repo.commit()
    (repo.folder / "market/base/2.yaml").rename(repo.folder / "market/base/0.yaml")
    assert "In another place" in repo.review()


def test_an_earlier_start_is_said_once(repo):
    repo.edit("2020-01-01", "2019-01-01", "market/rulebook.yaml")
    review = repo.review()
    assert "| from 2019-01-01 through 2019-12-31 | not in force | RM10.00 |" in review
    assert "redline" not in review


@pytest.mark.parametrize(
    ("given", "verdict"),
    [
        ("{b: number, a: number}", "**Yes** | the positional inputs were (a, b), and are now (b, a)"),
        ("{a: number, b: number, c: date}", "**Yes** | a new input, c (date), is required"),
        ("{a: number, b: number, c: {type: integer, default: 1}}", "No | a new input, c (integer), defaults to 1"),
        ("{a: number, b: integer}", "**Yes** | the input b was number, and is now integer"),
        ("{a: number}", "**Yes** | the input b is removed"),
    ],
)
def test_signatures(repo, given, verdict):
    repo.define("other.pick:\n  given: {a: number, b: number}\n  formula: a")
    repo.commit()
    repo.define(f"other.pick:\n  given: {given}\n  formula: a")
    assert f"| `other.pick` | {verdict} |" in repo.review()


def test_a_changed_default_is_tried_without_the_input(repo):
    repo.define("other.twice:\n  given: {a: {type: integer, default: 3}}\n  formula: a * 2")
    repo.commit()
    repo.edit("default: 3", "default: 4", "market/base/9.yaml")
    assert "| from 2020-01-01 | the defaults | 6 | 8 |" in repo.review()


def test_one_cell_of_a_large_table_is_found(repo):
    columns = ", ".join(f"c{j}" for j in range(30))
    rows = "".join(f"    - [r{i}, {', '.join(f'RM{i}.{j:02}' for j in range(30))}]\n" for i in range(40))
    repo.base(f"label: Rule 2\ntable:\n  name: other.grid\n  columns: [Name, {columns}]\n  rows:\n{rows}", "2")
    repo.define("other.cell:\n  given: {r: row of grid, c: column of grid}\n  formula: lookup(grid, r, c)")
    repo.commit()
    repo.circular("- amend_cell: Rule 2\n  row: r33\n  column: c27\n  amended: RM99")
    review = repo.review()
    assert "| Name | c27 |\n| --- | --- |\n| r33 | <del>RM33.27</del><ins>RM99</ins> |" in review
    assert "| r = r33; c = c27 | RM33.27 | RM99.00 |" in review


def test_a_renamed_book_is_one_removed_and_one_new(repo):
    (repo.folder / "market").rename(repo.folder / "bazaar")
    review = repo.review()
    assert "The book market is removed" in review
    assert "The book bazaar is new" in review
    assert "| `fees.fee` | **Yes** | removed |" in review


def test_a_new_draft_is_shown_apart(repo):
    repo.circular(LEAST, draft="true")
    real, _, adopted = repo.review().partition("## If the drafts are adopted")
    assert "added (draft)" in real
    assert "RM12.00" not in real
    assert "<ins>RM12.00</ins>" in adopted
    assert "## If the drafts" not in (together := repo.review("--drafts"))
    assert "<ins>RM12.00</ins>" in together
    repo.commit()
    assert "does not touch are left out (1/2021)" in repo.review()
    repo.circular(LEAST)
    assert "edited; no longer a draft" in repo.review()


def test_a_faulty_draft_is_not_hidden(repo):
    repo.circular("- delete: Rule 77", draft="true")
    assert "Rule 77" in repo.review().partition("## Faults in the drafts")[2]


def test_closing_words_do_not_run_on_from_the_text(repo):
    rule = "label: Rule 8\ntext: A member pays\nprovisions: [{label: (a), text: in cash}]\nclosing: at once."
    repo.base(rule, "8")
    repo.commit()
    repo.edit("at once", "by noon", "market/base/8.yaml")
    review = repo.review()
    assert review.index("A member pays") < review.index("sub-paragraphs come here") < review.index("by noon")


def test_a_rate_is_printed_as_the_rule_states_it(repo):
    repo.edit("seats.most: 2", "seats.levy: 9%")
    repo.commit()
    repo.circular("- override: seats.levy\n  value: 7.5%\n  reason: A trial.", through="2021-02-28")
    assert "| `seats.levy` (Rule 1.4) | from 2021-02-01 through 2021-02-28 | 9% | 7.5% |" in repo.review()
    assert '"value": "0.075"' in repo.review("--format", "json")


def test_a_rate_that_is_only_spelt_anew_has_not_changed(repo):
    repo.edit("seats.most: 2", "seats.levy: 9%")
    repo.commit()
    repo.edit("9%", "0.09")
    assert "| `seats.levy`" not in repo.review()
