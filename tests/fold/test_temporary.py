"""Temporary changes and overrides. The temporary circular runs through February and March; another comes in March."""

import pytest

FEB, MAR, APR = "2021-02-01", "2021-03-01", "2021-04-01"
WAIVER = "- {override: fees.levy, value: RM0, reason: Relief.}"
CELL_WAIVER = "- {override: fees.storage, row: Tin ingots, column: long, value: RM0, reason: Relief.}"


def levy(amount):
    return f"- {{amend: Rule 1.1, amended: {{define: {{fees.levy: {amount}}}}}}}"


def levies(book):
    return [book.result("fees.levy", day) for day in (FEB, MAR, APR)]


@pytest.fixture
def both(rules, fold):
    def run(first, second, through="2021-03-31", **keys):
        rules.circular(first, "T", **({"through": through} if through else {}))
        return fold(second, number="P", effective=MAR, **({"through": keys["until"]} if keys else {}))

    return run


@pytest.mark.parametrize("temporary", [levy("RM0"), WAIVER])
def test_its_end_uncovers_what_was_made_permanent(both, temporary):
    book = both(temporary, levy("RM5"))
    assert levies(book) == ["RM0", "RM0", "RM5"]
    assert book.only("hidden-change", "circular T", "circular P", "2021-03-31").severity == "warning"
    assert [act.circular.number for act in book.version("Rule 1.1", APR).lapsed] == ["T"]
    assert any("P" in version for version in book.history("Rule 1.1", APR))


def test_a_change_to_another_part_shows_at_once(both):
    book = both(levy("RM0"), "- {amend: Rule 1.1, amended: {text: 'Pay {fees.levy}.'}}")
    assert book.codes == [] and [book.text("Rule 1.1", day) for day in (MAR, APR)] == ["Pay RM0.", "Pay RM2.00."]
    assert [len(book.version("Rule 1.1", day).temporary) for day in (FEB, MAR, APR)] == [1, 1, 0]


def test_a_new_fee_may_be_waived_from_its_first_day(fold):
    book = fold(f"- {{override: fees.levy, value: RM0, reason: x, through: 2021-03-31}}\n{levy('RM5')}")
    assert book.codes == [] and levies(book) == ["RM0", "RM0", "RM5"]


def test_each_sees_its_own_book(both):
    change = "- {amend: Rule 1.1, existing: {define: {fees.levy: %s}}, amended: {heading: Rate}}"
    assert both(levy("RM1"), change % "RM2").codes == []
    assert both(levy("RM1"), change % "RM1", until=APR).codes == []
    both(levy("RM1"), change % "RM1").only("existing-mismatch")
    both("- {insert: {label: Rule 7, text: x}, after: Rule 3}", "- delete: Rule 7").only("unknown-address", "temporary")


def test_the_later_of_two_is_on_top(both):
    assert levies(both(levy("RM1"), levy("RM3"), through=APR, until="2021-03-15")) == ["RM1", "RM3", "RM1"]


@pytest.mark.parametrize("temporary", [levy("RM0"), WAIVER])
def test_it_follows_a_renumbering(both, temporary):
    book = both(temporary, "[{move: Rule 1, to: Rule 7}, {insert: {label: Rule 1.1, text: Other.}, into: Rule 2}]")
    assert book.codes == [] and levies(book) == ["RM0", "RM0", "RM2.00"]
    assert book.binding("fees.levy", MAR).address == "Rule 7.1"


def test_what_it_brought_in_is_renumbered_too(both):
    book = both("- {insert: {label: Rule 1.1A, text: x}, after: Rule 1.1}", "- {move: Rule 1, to: Rule 7}")
    assert book.codes == [] and book.inside("Rule 7", MAR) == ["Rule 7.1", "Rule 7.1A", "Rule 7.2"]
    assert book.history("Rule 7.1A", MAR) == [(FEB, "T"), (MAR, "P")]


def test_a_list_of_children_is_renumbered_too(both):
    listed = "- {amend: Rule 1, amended: {label: Rule 1, provisions: [{label: Rule 1.2, text: Only.}]}}"
    book = both(listed, "- {move: Rule 1, to: Rule 7}")
    assert (book.inside("Rule 7", MAR), book.inside("Rule 7", APR)) == (["Rule 7.2"], ["Rule 7.1", "Rule 7.2"])
    assert book.id("Rule 7.2", MAR) == book.id("Rule 1.2", "2020-01-01")


@pytest.mark.parametrize("change", ["- {insert: {label: (c), text: x}, into: Rule 1.2}", "- delete: Rule 1.2(a)"])
def test_a_list_of_children_hides_changes_to_the_list(both, change):
    book = both("- {amend: Rule 1.2, amended: {provisions: [{label: (a), text: Only.}]}}", change)
    book.only("hidden-change")
    assert book.inside("Rule 1.2", MAR) == ["(a)"]


@pytest.mark.parametrize("temporary", [levy("RM0"), WAIVER, "- {insert: {label: (q), text: x}, into: Rule 1.1}"])
def test_it_lapses_with_its_provision(both, temporary):
    book = both(temporary, "[{delete: Rule 1.1}, {insert: {label: Rule 1.1, text: Other.}, into: Rule 1}]")
    assert book.codes == book.inside("Rule 1.1", MAR) == [] and levies(book)[1:] == [None, None]
    assert book.history("Rule 1.1", MAR) == [(MAR, "P")]


def test_a_provision_stays_when_its_neighbour_goes(both):
    book = both("- {insert: {label: Rule 7, text: x}, after: Rule 2}", "- {delete: Rule 2, stub: false}")
    assert book.codes == [] and book.inside("Chapter 1", MAR) == ["Rule 1", "Rule 7", "Rule 3"]


def test_a_provision_can_be_suspended(both):
    book = both("- delete: Rule 1", levy("RM5"))
    assert levies(book) == [None, None, "RM5"] and book.codes == ["hidden-change"]
    assert book.id("Rule 1.1", APR) == book.id("Rule 1.1", "2020-01-01")


@pytest.mark.parametrize(
    "temporary, permanent",
    [
        (CELL_WAIVER, "- {delete_row: Rule 2, row: tin}"),
        (WAIVER, "- {amend: Rule 1.1, amended: {text: Free., define: deleted}}"),
        ("- {substitute: costs, with: is, in: Rule 2}", "- {amend: Rule 2, amended: {text: Pay this.}}"),
        ("- {insert: {label: Rule 7, text: x}, after: Rule 3}", "- {move: Rule 2, to: Rule 7}"),
        (
            "- {insert_row: Rule 2, row: [lead, RM1, RM2]}",
            "[{delete_column: Rule 2, column: short}, {insert_column: Rule 2, column: x, cells: {gold: 0, tin: 0}}]",
        ),
    ],
)
def test_one_that_stops_fitting_names_both_circulars(both, temporary, permanent):
    both(temporary, permanent).only("temporary-misfit", "circular T", "circular P", MAR)


def test_one_that_rested_on_another_names_both(both):
    row = "- {insert_row: Rule 2, row: [lead, RM1, RM2]}"
    book = both(row, "- {amend_cell: Rule 2, row: lead, column: long, amended: RM3}", until="2021-05-01")
    book.only("temporary-misfit", "circular T", "circular P", APR)


def test_a_name_taken_meanwhile_names_both(both):
    change = "- {amend: Rule %d, amended: {define: {fees.cap: RM1}}}"
    both(change % 2, change % 3).only("duplicate-name", "circular T", "circular P", MAR)


def test_an_override_leaves_the_text_and_keeps_to_its_cell(both):
    book = both(CELL_WAIVER, "- {amend_row: Rule 2, row: tin, amended: {heading: Tin}}")
    assert book.codes == [] and book.grid("Rule 2", MAR)[2] == ["tin", "RM3", "RM2"]
    assert [book.result("fees.storage", day, "tin", "long") for day in (FEB, MAR, APR)] == ["RM0", "RM0", "RM2"]
    assert [len(book.version("Rule 2", day).overrides) for day in (FEB, MAR, APR)] == [1, 1, 0]


@pytest.mark.parametrize(
    "change, results, codes",
    [
        (levy("RM2.00"), ["RM0", "RM2.00", "RM2.00"], []),
        (levy("RM5"), ["RM0", "RM5", "RM5"], ["override-ended"]),
        ("- {override: fees.levy, value: RM1, reason: x}", ["RM0", "RM1", "RM1"], []),
        (f"{levy('RM5')}\n{WAIVER}", ["RM0", "RM0", "RM0"], []),
        ("- {amend: Rule 1.1, amended: {heading: Rate}}", ["RM0", "RM0", "RM0"], []),
        ("- {move: Rule 1, to: Rule 7}", ["RM0", "RM0", "RM0"], []),
        ("- delete: Rule 1", ["RM0", None, None], []),
    ],
)
def test_a_permanent_override_stands_until_its_figure_is_amended(both, change, results, codes):
    book = both(WAIVER, change, through=None)
    assert (levies(book), book.codes) == (results, codes)


def test_a_temporary_amendment_sets_a_permanent_override_aside(both):
    book = both(WAIVER, levy("RM5"), through=None, until="2021-03-31")
    assert levies(book) == ["RM0", "RM5", "RM0"] and book.codes == ["override-ended"]
