"""`kind`, `numbering` and `address` through each kind of change."""

import pytest

BEFORE, AFTER, LATER = "2021-01-31", "2021-02-01", "2021-03-01"
ARTICLE = """
    label: Article V
    numbering: local
    provisions:
      - label: Part A
        provisions:
          - label: Rule 1
            kind: guidance
            provisions:
              - {label: (a), text: First.}
              - {label: (a), address: Article V / Rule 1 / Alternate (a), text: Second.}
              - {label: (b), kind: rule, text: Third.}
"""
ALTERNATE = "Article V / Rule 1 / Alternate (a)"


@pytest.fixture(autouse=True)
def article(rules):
    rules.base(ARTICLE, "5")


def kinds(book, on):
    return [book.version(f"Article V / Rule 1{part}", on).kind for part in ("", "(a)", "(b)")]


def test_a_local_label_may_repeat_one_outside(fold):
    book = fold()
    assert book.codes == []
    assert book.version("Rule 1", BEFORE).heading == "Levy"
    assert [book.text(address, BEFORE) for address in ("article v/rule 1(a)", ALTERNATE)] == ["First.", "Second."]
    assert book.inside("Article V / Rule 1", BEFORE) == ["(a)", "(a)", "(b)"]


def test_a_temporary_kind_passes_to_the_children_and_ends(fold):
    book = fold("- {amend: Article V / Rule 1, amended: {kind: Example}}", through="2021-02-28")
    assert kinds(book, BEFORE) == kinds(book, LATER) == ["guidance", "guidance", "rule"]
    assert kinds(book, AFTER) == ["example", "example", "rule"]


def test_a_provision_takes_the_kind_of_its_new_place(fold):
    book = fold("- {move: Rule 1.2, to: Rule 2, into: Article V / Rule 1}")
    assert (book.version("Rule 1.2(a)", BEFORE).kind, book.version("Article V / Rule 2(a)", AFTER).kind) == (
        "rule",
        "guidance",
    )


@pytest.mark.parametrize(
    "change, address",
    [
        ("{move: Article V, to: Article VI}", "Article VI / Rule 1 / Alternate (a)"),
        ("{move: Article V / Rule 1, to: Rule 4}", "Article V / Rule 4 / Alternate (a)"),
        ("{move: Article V / Rule 1, to: Article V / Rule 4}", "Article V / Rule 4 / Alternate (a)"),
        ("{move: Article V / Rule 1, to: Rule 4, into: Chapter 1}", "Rule 4 / Alternate (a)"),
        (f"{{move: {ALTERNATE}, to: (c)}}", "Article V / Rule 1(c)"),
        (f"{{move: {ALTERNATE}, to: Article V / Rule 1(c)}}", "Article V / Rule 1(c)"),
        (f"{{move: {ALTERNATE}, to: {ALTERNATE}, after: Article V / Rule 1(b)}}", ALTERNATE),
        (f"{{amend: {ALTERNATE}, amended: {{address: Other}}}}", "Other"),
        (f"{{amend: {ALTERNATE}, amended: {{address: deleted, label: (c)}}}}", "Article V / Rule 1(c)"),
    ],
)
def test_an_address_key_through_a_renumbering(fold, change, address):
    book = fold(f"- {change}")
    assert (book.codes, book.id(address, AFTER)) == ([], book.id(ALTERNATE, BEFORE))


def test_a_stub_keeps_its_address_key(fold):
    book = fold(f"- delete: {ALTERNATE}")
    assert book.version(ALTERNATE, AFTER).stub and book.text("Article V / Rule 1(a)", AFTER) == "First."


def test_restated_children_with_one_label_keep_their_identities(fold):
    children = f"[{{label: (a), address: {ALTERNATE}, text: Two.}}, {{label: (a), text: One.}}]"
    book = fold(f"- {{amend: Article V / Rule 1, amended: {{provisions: {children}}}}}")
    assert book.codes == []
    assert all(book.id(address, AFTER) == book.id(address, BEFORE) for address in (ALTERNATE, "Article V / Rule 1(a)"))


def test_ending_local_numbering_may_repeat_an_address(fold):
    fold("- {amend: Article V, amended: {numbering: deleted}}").only("duplicate-address", "Rule 1")


@pytest.mark.parametrize(
    "existing, codes",
    [
        ("kind: guidance", []),
        ("kind: deleted", []),
        ("address: Article V / Rule 1(a)", []),
        ("kind: rule", ["existing-mismatch"]),
        ("term: First", ["existing-mismatch"]),
        ("numbering: local", ["existing-mismatch"]),
    ],
)
def test_existing_compares_the_keys(fold, existing, codes):
    assert fold(f"- {{delete: Article V / Rule 1(a), existing: {{{existing}}}}}").codes == codes


def test_a_draft_restates_every_key(rules, fold):
    rules.base("label: Article VI\nprovisions:\n- {label: (a), term: [Lot, Lots], within: Rule 1, text: A unit.}", "6")
    fold("- {move: Rule 1, to: Rule 7}")
    rules.run(
        "draft", "2/2021", "--title", "Same", "--effective", LATER, "--amend", "Article V", "--amend", "Article VI"
    )
    found = rules.diagnostics(drafts=True)
    assert {one.code for one in found} - {"reaches-back"} == {"no-change"}, found
    assert "within: Rule 7" in (rules.folder / "market/circulars/2-2021.yaml").read_text(encoding="utf-8")
