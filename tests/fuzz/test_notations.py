"""Each small notation gives a result, or a fault that has its place."""

from contextlib import contextmanager

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuzzing import ADDRESSES, BANDS, DATES, FIGURES, MARKS, NAMES, OPERATORS, TYPES, formulas, project, scraps
from rulefold.diagnostics import Fault, Place, Report
from rulefold.loader import load_project
from rulefold.model.addresses import address_key, address_of, renumbered
from rulefold.model.markup import parse_words, plain_words, typed_words
from rulefold.source import Text, read_date
from rulefold.syntax import parse_formula, read_figure
from rulefold.syntax.bands import parse_band
from rulefold.syntax.type_parser import parse_type

HERE = Place("a.yaml", 1, 1)


@pytest.fixture(scope="module")
def units():
    with project() as rules:
        return load_project(rules.folder, Report()).units


@contextmanager
def or_a_placed_fault():
    try:
        yield
    except Fault as fault:
        assert fault.diagnostic.message and fault.diagnostic.place.path == HERE.path


@given(formulas() | scraps([*FIGURES, *NAMES, *OPERATORS, "if", "then", "else", "for", "max("], 12))
def test_formulas(units, typed):
    with or_a_placed_fault():
        assert parse_formula(Text(typed, HERE), units).typed.split() == typed.split()


@given(scraps(TYPES))
def test_types(units, typed):
    with or_a_placed_fault():
        assert parse_type(Text(typed, HERE), units).typed.split() == typed.split()


@given(scraps(FIGURES))
def test_figures(units, typed):
    with or_a_placed_fault():
        assert read_figure(Text(typed, HERE), units) == read_figure(Text(f" {typed} ", HERE), units)


@given(scraps(BANDS))
def test_bands(units, typed):
    with or_a_placed_fault():
        row = parse_band(Text(typed, HERE), units)
        assert row is None or row.band.name == typed


@given(
    scraps(DATES)
    | st.builds("{}{}{}{}{}".format, *[st.sampled_from(DATES), st.sampled_from(" /-.")] * 2, st.just(2006))
)
def test_dates(typed):
    with or_a_placed_fault():
        day = read_date(Text(typed, HERE))
        assert read_date(Text(day.isoformat(), HERE)) == day


@given(scraps(MARKS, 12))
def test_markup(typed):
    with or_a_placed_fault():
        words = parse_words(Text(typed, HERE))
        assert plain_words(parse_words(Text(typed_words(words), HERE))) == plain_words(words)


@given(*[scraps(ADDRESSES).map(str.strip).filter(bool)] * 3)
def test_addresses(label, old, new):
    address = address_of(renumbered(label, old, new), None, new)
    assert address_key(f" {address} ") == address_key(address)
