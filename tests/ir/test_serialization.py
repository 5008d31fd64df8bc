"""The typed tree comes back from JSON as it was."""

import json
import random
from pathlib import Path

import pytest

import formulas
from kit import Rules
from rulefold.diagnostics import Report
from rulefold.ir.serialization import TreeReader, TreeWriter
from rulefold.pipeline import compile_rules


def round_trips(folder):
    """Checks every routine, table and signature of a project, and counts them."""
    count = 0
    for program in compile_rules(folder, Report()).programs:
        timelines = (*program.routines.values(), *program.tables.values())
        for subject in (*(period.value for timeline in timelines for period in timeline), *program.signatures.values()):
            writer = TreeWriter()
            writer.add("subject", subject)
            copy = TreeReader(writer.text(), writer.classes.values()).read("subject")
            assert copy == subject
            if hasattr(subject, "body"):
                # Equality leaves out some fields, and takes 1 for Fraction(1).
                assert repr(copy) == repr(subject)
            count += 1
    return count


def test_the_bursa_books():
    assert round_trips(Path(__file__).parents[2] / "rules") > 100


def test_random_formulas(tmp_path):
    rules, choose, lines = Rules(tmp_path), random.Random(1), []
    for index, kind in enumerate(("amount", "exact", "amounts", "boolean", "number", "integer", "moment") * 8):
        writer = formulas.Writer(choose)
        keys = {"formula": writer.term(kind, 3).text, "unrounded": kind == "exact"}
        keys |= {"where": writer.where} if writer.where else {}
        lines.append(f"trial.f{index}: {{given: {formulas.GIVEN}, {json.dumps(keys, ensure_ascii=False)[1:]}")
    rules.define(formulas.SHARED + "\n".join(lines))
    rules.base(formulas.TABLE, "8")
    rules.write("calendars/trading.yaml", formulas.CALENDAR)
    assert round_trips(rules.folder) >= 2 * len(lines)


def test_only_plain_data_is_written():
    with pytest.raises(TypeError, match="function is no part of the typed tree"):
        TreeWriter().add("subject", (lambda: 1,))
