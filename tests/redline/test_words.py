import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulefold.redline import aligned, marked, word_diff, words


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("at least RM50.00.", "at least RM50.50.", "at least [-RM50.00-]{+RM50.50+}."),
        ("see 1109.4, above", "see 1109.5, above", "see [-1109.4-]{+1109.5+}, above"),
        ("RM1,200 by 12:30", "RM1,300 by 12:45", "[-RM1,200-]{+RM1,300+} by [-12:30-]{+12:45+}"),
        ("up 30%", "up 30", "up [-30%-]{+30+}"),
        ("a floor of -5", "a floor of 5", "a floor of [--5-]{+5+}"),
        ("the broker's fee", "the client's fee", "the [-broker's-]{+client's+} fee"),
        ("shall not trade", "shall trade", "shall [-not-] trade"),
        ("shall trade", "shall not trade", "shall {+not+} trade"),
        ("Only members trade", "members trade", "[-Only-] members trade"),
        ("pays at once.", "pays.", "pays [-at once-]."),
        ("One.\nTwo.\nThree.", "One.\nThree.", "One.\n[-Two.-]\nThree."),
        (
            "Pay by that date. No later date.",
            "Do pay by that date.",
            "[-Pay-]{+Do pay+} by that date. [-No later date.-]",
        ),
        (
            "It ends. The fee stays.",
            "It ends. The levy goes. The fee stays.",
            "It ends. {+The levy goes.+} The fee stays.",
        ),
        ("", "New words", "{+New words+}"),
        ("Old words", "", "[-Old words-]"),
        ("", "", ""),
        ("1 5", "15", "[-1 5-]{+15+}"),
        ("no table", "notable", "[-no table-]{+notable+}"),
        ("交易费用", "交易税用", "交易[-费-]{+税+}用"),
    ],
)
def test_what_is_marked(old, new, expected):
    assert marked(old, new) == expected


@pytest.mark.parametrize(
    ("old", "new"),
    [("a  b", "a b"), ("a\nb", "a b"), ("RM 50", "RM50"), ("max(a,b)", "max( a, b )"), ("x-1", "x - 1"), ("5 %", "5%")],
)
def test_spacing_is_never_a_change(old, new):
    assert marked(old, new) == new


def test_a_rewritten_passage_is_not_chopped_at_a_shared_word():
    old, new = "Fees fall due at the close of trading.", "Fees are waived until the next annual review."
    assert marked(old, new) == "Fees [-fall due at the close of trading-]{+are waived until the next annual review+}."


def test_a_long_text_is_compared_in_little_memory(monkeypatch):
    monkeypatch.setattr(words, "_LARGEST_MATRIX", 1)
    assert marked("one two three four", "one three five") == "one [-two-] three [-four-]{+five+}"


TEXTS = st.lists(st.sampled_from(["a", "the", "fee", "RM5.00", "1", ".", ",", "-", "(", " ", " ", "\n"])).map("".join)


@given(TEXTS, TEXTS)
def test_both_texts_can_be_read_back(old, new):
    segments = word_diff(old, new)
    for text, other in ((old, "added"), (new, "removed")):
        assert "".join("".join(s.text for s in segments if s.mark != other).split()) == "".join(text.split())
    assert all((old if s.in_old else new).startswith(s.text, s.start) for s in segments)


def test_sequences_side_by_side():
    assert list(aligned("abc", "acd")) == [(0, 0), (1, None), (2, 1), (None, 2)]


_SENTENCES = st.lists(st.sampled_from(["the", "fee", "is", "due.", "paid;", "RM", "50", "-5", ",", "a\nb"]), max_size=9)


@given(_SENTENCES, _SENTENCES, _SENTENCES, _SENTENCES)
def test_the_shared_ends_of_long_texts_are_skipped_without_moving_a_mark(head, removed, added, tail):
    filler = ["Each Broker shall keep a record of every trade"]
    old, new = (" ".join(filler + head + middle + tail + filler) for middle in (removed, added))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(words, "_shared_ends", lambda old, new: (0, 0))
        in_full = word_diff(old, new)
    assert word_diff(old, new) == in_full
