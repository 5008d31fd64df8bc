"""Parts, dates to be notified and corrigenda."""

import pytest

UNDATED = "to be notified"
PHASES = "{Phase I: {effective: 2021-02-01}, Phase II: {effective: 2021-08-01}}"


def levy(figure, more=""):
    return f"- {{amend: Rule 1.1, amended: {{define: {{fees.levy: {figure}}}}}{more}}}\n"


def levies(book, *days):
    assert book.codes == [], book.found
    return [book.result("fees.levy", f"2021-{day}") for day in days]


@pytest.fixture
def later(rules):
    return lambda number, day, changes: rules.circular(
        changes, f"{number}/2021", issued=f"2021-{day}", effective=f"2021-{day}"
    )


@pytest.fixture
def corrigendum(rules):
    def write(number, changes, corrects="1/2021", issued="2021-03-01"):
        head = f"circular: {number}/2021\ntitle: Corrigendum\nissued: {issued}\ncorrects: {corrects}\nchanges:\n"
        rules.write(f"market/circulars/{number}.yaml", head + changes)

    return write


def test_a_later_phase_is_withdrawn_while_the_first_runs(fold, later):
    later(2, "05-01", "- {withdraw: 1/2021, part: phase ii}")
    book = fold(levy("RM3", ", part: Phase I") + levy("RM4", ", part: Phase II"), parts=PHASES)
    assert levies(book, "02-01", "08-01") == ["RM3", "RM3"]


def test_the_parts_of_an_undated_circular_begin_one_by_one(fold, later):
    later(2, "03-01", "- {reschedule: 1/2021, part: A, to: {effective: 2021-04-01}}")
    parts = f"{{A: {{effective: {UNDATED}}}, B: {{effective: {UNDATED}}}}}"
    book = fold(levy("RM3", ", part: A") + levy("RM4", ", part: B"), effective=UNDATED, parts=parts)
    assert levies(book, "03-31", "04-01", "12-31") == ["RM2.00", "RM3", "RM3"]
    assert [(each.part.name, each.provisions) for each in book.book.pending] == [
        ("B", (book.id("Rule 1.1", "2021-04-01"),))
    ]
    later(3, "06-01", "- {reschedule: 1/2021, to: {effective: 2021-07-01}}")
    assert levies(fold(), "04-01", "06-30", "07-01") == ["RM3", "RM3", "RM4"]


def test_an_undated_change_in_a_circular_that_has_begun(fold, later):
    later(2, "05-01", "- {reschedule: 1/2021, to: {effective: 2021-06-01}}")
    book = fold(levy("RM3") + levy("RM4", f", effective: {UNDATED}"))
    assert levies(book, "02-01", "05-31", "06-01") == ["RM3", "RM3", "RM4"]


def test_an_undated_change_follows_renumbering(fold, later):
    changes = """
        - {insert: {label: Rule 1.3, text: "See [[Rule 2]]."}, into: Rule 1}
        - {amend: Rule 1.3, amended: {heading: Storage}}
        - {amend: Rule 2, amended: {text: Storage is dear.}}
    """
    later(2, "03-01", "- {move: Rule 2, to: Rule 7}\n- {move: Rule 1, to: Rule 2}")
    assert fold(changes, effective=UNDATED).codes == []
    later(3, "05-01", "- {reschedule: 1/2021, to: {effective: 2021-06-01}}")
    book, day = fold(), "2021-06-01"
    assert set(book.codes) <= {"link-renumbered"}, book.found
    assert book.text("Rule 7", day) == "Storage is dear."
    inserted = book.version("Rule 2.3", day)
    assert inserted.heading == "Storage"
    assert inserted.text.paragraphs[0][1].target == book.id("Rule 7", day)


def test_a_misfit_is_a_warning_until_it_is_dated(fold, later):
    later(2, "03-01", levy("RM5"))
    fold(levy("RM3", ", existing: {define: {fees.levy: RM2}}"), effective=UNDATED).only("pending-misfit")
    later(3, "05-01", "- {reschedule: 1/2021, to: {effective: 2021-06-01}}")
    fold().only("existing-mismatch")


def test_an_undated_change_cannot_quote_a_later_circular(fold, later):
    later(2, "03-01", levy("RM5"))
    fold(levy("RM3", ", existing: {define: {fees.levy: RM5}}"), effective=UNDATED).only("existing-mismatch")


def test_corrigenda_apply_in_turn_and_end_with_their_circular(fold, corrigendum, later):
    corrigendum(2, levy("RM4"))
    corrigendum(3, levy("RM5"), corrects="2/2021", issued="2021-03-05")
    later(4, "04-01", "- withdraw: 1/2021")
    book = fold(levy("RM3"), through="2021-06-30")
    assert levies(book, "01-31", "02-01", "03-31", "04-01") == ["RM2.00", "RM5", "RM5", "RM2.00"]
    assert levies(fold(known_on="2021-02-28"), "02-01") == ["RM3"]


def test_a_corrigendum_finds_a_provision_that_was_changed_with_its_parent(fold, corrigendum):
    corrigendum(2, "- {substitute: Deeler, with: Dealer, in: Rule 1.1}")
    book = fold("- {substitute: Broker, with: Deeler, in: Rule 1, part: Phase II}", parts=PHASES)
    assert book.codes == []
    assert [book.text("Rule 1.1", day).split()[1] for day in ("2021-07-31", "2021-08-01")] == ["Broker", "Dealer"]


def test_a_corrigendum_does_not_cross_a_circular_issued_before_it(fold, corrigendum, later):
    later(2, "02-15", levy("RM9"))
    corrigendum(3, levy("RM4"))
    assert levies(fold(levy("RM3")), "02-01", "02-15") == ["RM4", "RM9"]


def test_a_corrigendum_of_a_draft_is_left_out(fold, corrigendum):
    corrigendum(2, levy("RM4"))
    book = fold(levy("RM3"), draft="true")
    book.only("names-draft")
    assert book.result("fees.levy", "2021-02-01") == "RM2.00"


def test_the_words_of_an_undated_change_are_checked(fold):
    words = "See [[Rule 77]] and {fees.none}, not [[Rule 2]] or {fees.levy}."
    book = fold(f'- {{insert: {{label: Rule 4, text: "{words}"}}, after: Rule 3}}', effective=UNDATED)
    assert book.codes == ["broken-link", "unknown-name"]


@pytest.mark.parametrize(("issued", "codes"), [("2021-01-10", []), ("2021-01-25", ["never-in-force"])])
def test_a_corrigendum_issued_after_its_circular_was_cancelled(fold, later, corrigendum, issued, codes):
    later(2, "01-20", "- {withdraw: 1/2021}")
    corrigendum(3, levy("RM4"), issued=issued)
    book = fold(levy("RM3"))
    assert (book.codes, book.result("fees.levy", "2021-02-01")) == (codes, "RM2.00")
