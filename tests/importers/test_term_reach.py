"""Where a term that an imported rulebook defines applies."""

import pytest

from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.outline import OutlineProvision
from rulefold.importers.rulebook.addressing import Addresses
from rulefold.importers.rulebook.terms import defined_terms


def node(label, heading, *children, text="", **keys):
    heading, text = heading and Paragraph((Piece(heading),)), [Paragraph((Piece(text),))]
    return OutlineProvision(label, heading, text, children=list(children), **keys)


def tug(text="“Tug” means a boat that tows.", label=None, **keys):
    return node(label, None, text=text, terms=("Tug",), **keys)


def reaches(*parts):
    return [within for _, within in defined_terms(Addresses(node(None, None, *parts)).root).values()]


def in_second_part(*rules):
    return reaches(node("Part 1", "Berths"), node("Part 2", "Towage", *rules))


@pytest.mark.parametrize(
    "lead, reach",
    [
        ("", "Rule 7"),
        ("In these Rules:", None),
        ("In this Part:", "Part 2"),
        ("Definitions.As used in this part--", "Part 2"),
        ("Boats wait their turn. " * 20 + "For the purposes of this Part—", "Part 2"),
        ("The definitions in this rule apply throughout these Rules.", None),
        ("For the purposes of this Part, a master reports daily.", "Rule 7"),
        ("A boat that is named in these Rules pays as follows:", "Rule 7"),
        ("As used in this contract:", "Rule 7"),
    ],
)
def test_the_words_that_lead_into_a_definition(lead, reach):
    assert in_second_part(node("Rule 7", "Hire", tug(), text=lead)) == [reach]
    assert in_second_part(node("Rule 7", "Hire", node(None, None, text=lead), tug())) == [reach]


@pytest.mark.parametrize(
    "words, reach",
    [
        ("“Tug”, as used in this clause, means a boat.", "Rule 7"),
        ("“Tug” means, for the purposes of this rule, a boat.", "Rule 7"),
        ("“Tug” means a " + "very " * 60 + "strong boat, as used in this provision.", "Rule 7"),
        ("“Tug” means a boat that is licensed for the purposes of these Rules.", "Part 2"),
        ("“Tug” is defined in the rule on salvage.", "Part 2"),
        ("“Tug” means a boat that is described in this rule.", "Part 2"),
    ],
)
def test_the_words_of_the_definition(words, reach):
    assert in_second_part(node("Rule 7", "Hire", tug(words), text="In this Part:")) == [reach]


def test_a_definitions_section_serves_the_part_around_it():
    section = node("Rule 7", "Definitions", tug())
    assert in_second_part(section) == ["Part 2"]
    assert in_second_part(node("Subpart 2.1", "General", section)) == ["Part 2"]
    assert in_second_part(node("Subpart 2.1", "Salvage", section)) == ["Subpart 2.1"]
    assert in_second_part(node("Rule 7", "Hire", node("(a)", "Definitions", tug()))) == ["Rule 7"]
    assert in_second_part(node("Rule 7", "Hire", node(None, "Definitions", tug()))) == ["Rule 7"]
    assert in_second_part(node("7", "Hire", node("7.1", "Definitions", tug(), text="In this section:"))) == ["7"]
    assert in_second_part(node("7", "Hire", tug(label="7.1"))) == ["7"]


def test_the_books_own_definitions():
    section = node("Rule 7", "Interpretation", tug())
    assert reaches(node("Part 1", "Berths", section), node("Part 2", "Towage")) == [None]
    assert reaches(node("Part 1", "Berths"), node("Part 2", "Definitions of words", section)) == [None]
    assert reaches(node("Part 1", None, node(None, "The Harbour", section)), node("Part 2", "Towage")) == [None]
    assert reaches(node("Part 1", "Berths"), node(None, "Glossary", tug())) == [None]


def test_a_second_definition_with_the_same_reach_keeps_to_its_rule():
    rules = (node(f"Rule {number}", None, tug(), text="In this Part:") for number in (7, 8))
    assert in_second_part(*rules) == ["Part 2", "Rule 8"]


def test_an_exported_term_with_no_limit_gets_none():
    assert in_second_part(node("Rule 7", "Hire", tug(states_reach=True), text="In this rule:")) == [None]
