"""Printed words and tables, typed from the book's own."""

from dataclasses import replace
from datetime import date

import pytest

from rulefold.authoring.yaml.editing import content_of
from rulefold.diagnostics import Place, Report
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.rewording import reword
from rulefold.importers.differ.words import printed
from rulefold.model import Header, Row, parse_words
from rulefold.pipeline import compile_rules
from rulefold.source import Text

BASE = """
    label: Chapter 1
    provisions:
      - label: Rule 1
        text: A {i:Broker} pays {fees.entry} for the “list” in [[Rule 2|the schedule]] or [[Rule 3]] today.
        define: {fees.entry: RM40.00}
      - label: Rule 2
        table:
          name: fees.copies
          columns: [Paper, {key: charge, heading: Charge}]
          rows: [[Plain, RM1.00], [{key: sealed, heading: Sealed}, RM9.00]]
      - label: Rule 3
        text: See {url:https://example.org/a|the form}.{note:It costs {fees.form} each.}
        define: {fees.form: RM2.00}
        provisions: [{label: (a), text: In ink.}]
"""
RULE = "A Broker pays RM40.00 for the “list” in the schedule or Rule 3 today."
TYPED = "A {i:Broker} pays {fees.entry} for the “list” in [[Rule 2|the schedule]] or [[Rule 3]] today."


def words(typed):
    return parse_words(Text(typed, Place("")))


@pytest.fixture
def revised(rules):
    rules.base(BASE)
    (program,) = compile_rules(rules.folder, Report()).programs
    book = ExistingBook(program.folded, date(2021, 1, 1), program.project.units)

    def revised(address, text=None, lines=None):
        node = (revision := book.revision()).find(address)
        node.wording = replace(printed(book, node.original), text=text and words(text))
        if lines:
            head, *body = ([words(cell) for cell in line.split("|")] for line in lines)
            columns = tuple(Header("", cell, None, Place("")) for cell in head)
            rows = tuple(Row(Header("", name, None, Place("")), tuple(cells)) for name, *cells in body)
            node.wording = replace(
                node.wording, table=replace(node.wording.table, name=None, columns=columns, rows=rows)
            )
        return reword(book, revision)[node]

    return revised


@pytest.mark.parametrize(
    "text", [RULE, RULE.replace("“list”", '"list"').replace(" pays", "  pays"), RULE.replace("40.00", "40")]
)
def test_what_a_file_lost_or_restyled_is_no_change(revised, text):
    assert revised("Rule 1", text).amended == {}


@pytest.mark.parametrize(
    ("old", "new", "was", "now"),
    [
        ("“list” in", '"list" of', "” in", "” of"),
        ("the schedule", "the table", "the schedule", "the table"),
        ("Rule 3", "Rule 3(a)", "Rule 3", "Rule 3(a)"),
        ("Rule 3", "Rule 2", "Rule 3", "Rule 2"),
        ("Rule 3", "Rule 3A", "[[Rule 3]]", "Rule 3A"),
        ("today", "{b:now}", "today", "{b:now}"),
    ],
)
def test_links_and_formatting_follow_their_words(revised, old, new, was, now):
    assert content_of(revised("Rule 1", RULE.replace(old, new)).amended) == {"text": TYPED.replace(was, now)}


def test_a_figure_in_a_footnote_changes_the_result(revised):
    found = revised("Rule 3", "See the form.{note:It costs RM3.00 each.}")
    assert (found.existing, found.amended) == ({"define": {"fees.form": "RM2.00"}}, {"define": {"fees.form": "RM3.00"}})


def test_a_new_url_replaces_the_old_and_a_lost_footnote_stays(revised):
    found = revised("Rule 3", "See {url:https://example.org/b|the form}.")
    assert found.amended["text"].text == "See {url:https://example.org/b|the form}.{note:It costs {fees.form} each.}"
    assert "CHECK THE FOOTNOTE" in found.checks[0]


def test_a_table_gives_changes_to_its_lines_by_their_keys(revised):
    found = revised("Rule 2", lines=["Paper|Price|Post", "Plain|RM1.00|RM4", "Tinted|RM2.00|RM5", "Stamped|RM9.00|RM6"])
    assert content_of(found.table_changes) == [
        {"amend_column": "Rule 2", "column": "charge", "amended": {"heading": "Price"}},
        {"insert_row": "Rule 2", "row": ["Tinted", "RM2.00"], "after": "Plain"},
        {"amend_row": "Rule 2", "row": "sealed", "amended": {"heading": "Stamped"}},
        {
            "insert_column": "Rule 2",
            "column": "Post",
            "cells": {"Plain": "RM4", "Tinted": "RM5", "sealed": "RM6"},
            "after": "charge",
        },
    ]


def test_rows_in_a_new_order_restate_the_table_with_its_name_and_keys(revised):
    table = content_of(revised("Rule 2", lines=["Paper|Charge", "Sealed|RM9.00", "Plain|RM1.00"]).amended["table"])
    assert table["name"] == "fees.copies"
    assert table["rows"] == [[{"key": "sealed", "heading": "Sealed"}, "RM9.00"], ["Plain", "RM1.00"]]
