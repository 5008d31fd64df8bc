import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulefold.diagnostics import Fault, Place
from rulefold.model import Figure, Link, Styled, leaves, map_leaves, parse_words, plain_words, typed_words
from rulefold.source import Text

HERE = Place("a.yaml")


def parse(typed):
    return parse_words(Text(typed, HERE))


def test_each_kind_of_mark():
    words = parse("Pay {b:{i:{fees.least}}} under [[Rule 2(a)|that rule]].\nS{sub:0} is {{x}} [[[Rule 3]]].")
    fee = Styled("b", (Styled("i", (Figure("fees.least", HERE),)),))
    assert words.paragraphs == (
        ("Pay ", fee, " under ", Link("Rule 2(a)", "that rule", HERE), "."),
        ("S", Styled("sub", ("0",)), " is {x} [", Link("Rule 3", None, HERE), "]."),
    )
    assert plain_words(words, {"fees.least": "RM5"}.get) == "Pay RM5 under that rule.\nS0 is {x} [Rule 3]."
    assert [leaf.place.column for leaf in leaves(words) if not isinstance(leaf, str)][:2] == [11, 32]


@pytest.mark.parametrize("typed, inside", [("{i:{{x}}}", "{x}"), ("{i:a }} b}", "a } b")])
def test_braces_inside_set_type(typed, inside):
    assert parse(typed).paragraphs == ((Styled("i", (inside,)),),)


def test_a_blank_has_no_paragraphs():
    assert parse("").paragraphs == ()


@pytest.mark.parametrize(
    "typed",
    ["a {least}", "a {", "a }", "a {i:b", "a {i:b\nc}", "a {u:b}", "a [[b", "a [[]]", "a [[b|]]", "a [[b|{c.d}]]"],
)
def test_a_wrong_mark_is_a_fault_at_the_mark(typed):
    with pytest.raises(Fault) as raised:
        parse(typed)
    assert raised.value.diagnostic.place.column == 3


def test_set_type_has_a_depth_limit():
    with pytest.raises(Fault, match="100"):
        parse("{i:" * 101 + "a" + "}" * 101)


def test_mapped_words_equal_the_same_words_typed():
    filled = map_leaves(parse("Pay {a.b} {i:or {a.b}}."), lambda leaf: "RM5" if isinstance(leaf, Figure) else leaf)
    assert filled == parse("Pay RM5 {i:or RM5}.")


@given(st.lists(st.sampled_from(["a", " ", "\n", "{{", "}}", "{i:", "}", "{a.b}", "[[R 1]]", "[[R|w]]", "[", "]"])))
def test_typed_words_read_back(pieces):
    try:
        words = parse("".join(pieces))
    except Fault as fault:
        assert fault.diagnostic.code == "bad-markup"
    else:
        assert parse(typed_words(words)) == words
