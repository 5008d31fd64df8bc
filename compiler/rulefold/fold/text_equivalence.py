"""Whether two wordings are the same, ignoring spacing and quote and dash styles, and comparing figures by value."""

from collections.abc import Callable
from dataclasses import replace

from rulefold.diagnostics import Fault, Place
from rulefold.ir.units import Units
from rulefold.model import ExternalLink, Link, Words, evened, footnotes, map_leaves, plain_words, typed_words
from rulefold.model.markup import all_runs
from rulefold.source import Text
from rulefold.syntax import read_figure
from rulefold.syntax.literals import match_constant

_GAP = "\x00"
_LONGEST_FIGURE = 60


def squeezed(text: str) -> str:
    return "".join(evened(text).split()).replace("--", "-").replace('"', "'")


def same_figure(one: str, other: str, units: Units, printed: bool = True) -> bool:
    """Without `printed`, forms such as `twenty` are only words."""
    if squeezed(one) == squeezed(other):
        return True
    try:
        if not (printed or all(match_constant(Text(each, Place("")), units) for each in (one, other))):
            return False
        return read_figure(Text(one.strip(), Place("")), units) == read_figure(Text(other.strip(), Place("")), units)
    except Fault:
        return False


def same_words(expected: Words, held: Words, shown: Callable[[str], str], units: Units) -> bool:
    """`expected` may be typed as `held` is, or as it is printed. It must give the footnotes, and may omit a URL."""
    if expected == held or squeezed(typed_words(expected)) == squeezed(typed_words(held)):
        return True
    if not same_asides(expected, held, shown, units):
        return False
    with_books = map_leaves(held, lambda leaf: replace(leaf, foreign=None) if isinstance(leaf, Link) else leaf)
    return any(same_sentences(expected, each, shown, units) for each in dict.fromkeys((held, with_books)))


def same_asides(expected: Words, held: Words, shown: Callable[[str], str], units: Units) -> bool:
    """Whether the footnotes are the same, and `held` has each URL that `expected` gives."""
    urls = [{run.url for run in all_runs(words) if isinstance(run, ExternalLink)} for words in (expected, held)]
    wanted, found = footnotes(expected), footnotes(held)
    pairs = zip(wanted, found, strict=False)
    return urls[0] <= urls[1] and len(wanted) == len(found) and all(same_words(*pair, shown, units) for pair in pairs)


def same_sentences(expected: Words, held: Words, shown: Callable[[str], str], units: Units) -> bool:
    """Whether they print the same, leaving footnotes out."""
    figures: list[str] = []

    def gap(figure: str) -> str:
        figures.append(figure)
        return _GAP

    passages = squeezed(plain_words(held, lambda name: gap(shown(name)), gap)).split(_GAP)
    text = plain_words(expected, shown)
    return squeezed(text) == squeezed(plain_words(held, shown)) or _fits(text, passages, figures, units)


def _fits(text: str, passages: list[str], figures: list[str], units: Units) -> bool:
    """Whether the text is these passages with, between them, figures of the same values as these."""
    offsets = [index for index, character in enumerate(text) if squeezed(character)]
    bare = "".join(squeezed(text[index]) for index in offsets)
    reached = {len(passages[0])} if bare.startswith(passages[0]) else set()
    for figure, passage in zip(figures, passages[1:], strict=False):
        reached = {
            end + len(passage)
            for start in reached
            for end in range(start + 1, min(start + max(_LONGEST_FIGURE, len(figure)), len(bare)) + 1)
            if bare.startswith(passage, end) and same_figure(text[offsets[start] : offsets[end - 1] + 1], figure, units)
        }
    return len(bare) in reached
