"""Words as a list of single letters, each with its formatting and marks, since a mark can fall inside a word."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.outliner.paragraphs import printed
from rulefold.importers.readers.pieces import tidied
from rulefold.model.addresses import evened

Letters: TypeAlias = list[Piece]
MARKS = frozenset({"ins", "del"})
SKIP = "…"
_NOTE = "\ufffc"
_SKIP = r"\*(?:\s*\*){2,}|…+|\.(?: ?\.){2,}"
_TOKEN = re.compile(rf"(?P<skip>\[(?:{_SKIP})\]|{_SKIP})|\d+(?:[.,]\d+)*|[^\W\d_]+|-+|[^\s{_NOTE}]")


class Token(NamedTuple):
    """A word, a number, a punctuation mark or a skip."""

    key: str
    start: int
    end: int


def tokens_of(text: str) -> list[Token]:
    """Keys ignore letter case and the style of quotes and dashes."""
    found = _TOKEN.finditer(evened(text.replace("\xad", " ")))
    return [Token(SKIP if each["skip"] else each[0].casefold().strip("-") or "-", *each.span()) for each in found]


def keys_of(text: str) -> list[str]:
    return [token.key for token in tokens_of(text)]


def is_word(key: str) -> bool:
    """Anything but punctuation, in which two printings of one text often differ."""
    return key not in ".,;:-\"'()"


def words_of(text: str) -> list[str]:
    return [key for key in keys_of(text) if is_word(key)]


def is_skip(text: str) -> bool:
    return set(keys_of(text)) == {SKIP}


def letters_of(pieces: Iterable[Piece]) -> Letters:
    """A footnote is a letter of its own."""
    letters: Letters = []
    for piece in pieces:
        letters += (Piece(letter, piece.styles, piece.url) for letter in piece.text)
        letters += [piece._replace(text=_NOTE)] if piece.note else []
    return letters


def text_of(letters: Iterable[Piece]) -> str:
    return "".join([letter.text for letter in letters])


def shown(letters: Iterable[Piece]) -> str:
    return " ".join(text_of(letters).replace(_NOTE, "").split())


def before(letters: Iterable[Piece]) -> Letters:
    """The old reading."""
    return [letter for letter in letters if "ins" not in letter.styles]


def after(letters: Iterable[Piece]) -> Letters:
    """The new reading, with no marks left."""
    kept = (letter for letter in letters if "del" not in letter.styles)
    return [each._replace(styles=each.styles - MARKS, note=tuple(after(each.note))) for each in kept]


def is_marked(letters: Iterable[Piece]) -> bool:
    """A mark on a space does not count, but one on the end of a paragraph does."""
    return any(letter.styles & MARKS and (letter.text == "\n" or not letter.text.isspace()) for letter in letters)


def is_join(letter: Piece) -> bool:
    """Whether it is the end of a paragraph, deleted."""
    return letter.text == "\n" and "del" in letter.styles


def pieces_of(letters: Iterable[Piece]) -> tuple[Piece, ...]:
    return tidied(letter._replace(text="") if letter.note else letter for letter in letters)


def paragraph_letters(paragraph: Paragraph) -> Letters:
    """An automatic number is inserted or deleted with the whole of its paragraph."""
    marks = MARKS.intersection(*(piece.styles for piece in paragraph.pieces if piece.text.strip()))
    letters = letters_of(printed(paragraph).pieces)
    count = len(paragraph.number or "") if len(marks) == 1 else 0
    return [letter._replace(styles=marks) for letter in letters[:count]] + letters[count:]


def redline(letters: Iterable[Piece]) -> str:
    """`paid [-in cash-]{+by transfer+}`."""

    def parts() -> Iterator[str]:
        for piece in pieces_of(Piece(each.text, each.styles & MARKS) for each in letters if not each.note):
            yield ("[-{}-]" if "del" in piece.styles else "{{+{}+}}" if piece.styles else "{}").format(piece.text)

    return "".join(parts())
