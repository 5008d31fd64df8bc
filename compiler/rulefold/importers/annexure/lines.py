"""A cell's paragraphs as lines, and what a line looks like: a rule number, a letter, a heading or a remark."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple, TypeAlias

from rulefold.importers.blocks import Block, Paragraph, Piece, SourceTable

Role: TypeAlias = Literal["text", "number", "heading", "closing", "note", "table"]
Cells: TypeAlias = tuple[tuple[str, ...], ...]

# Lowered and raised words travel between noncharacters, so that lines can be cut and joined as plain text.
SUB, SUP, END = "\ufdd0", "\ufdd1", "\ufdd2"
ROLES: dict[str | None, Role] = {
    "Provision Number": "number",
    "Provision Heading": "heading",
    "Provision Closing": "closing",
    "Annexure Note": "note",
}
DIVISIONS = "schedule|appendix|annex|chapter|part"
_KINDS = f"(?i:rule|article|section|clause|regulation|paragraph|guideline|item|{DIVISIONS})"
_NUMBER = r"\d+[A-Z]{0,2}(?:\.\d+[A-Z]{0,2})*"
_BRACKETS = r"(?: ?\(\w{1,5}\))*"
_LABEL = re.compile(
    rf"({_KINDS} (?:{_NUMBER}|[A-Z]|[IVX]+){_BRACKETS}|\d+[A-Z]?(?:\.\d+[A-Z]?)+)(?:$|(?: [-–—]|:)? (?=[A-Z“\"]))"
)
_ADDRESS = re.compile(rf"(?:[^\W\d]+\.? ?)?(?:{_NUMBER}|(?<= )[A-Z]+){_BRACKETS}(?: / .+)?")
LETTER = re.compile(r"(\((?:[a-z]{1,2}|[ivx]+|[A-Z]|\d{1,2}[A-Z]?)\)|(?:\d{1,2}|[a-z])[.)])(?: |$)")
_CAPITALS = re.compile(r"[A-Z][A-Z'’&/-]+(?: (?:[A-Z][A-Z'’&/-]+|[&/]))*(?=$| [A-Z0-9(])")
_SMALL_WORDS = frozenset(["a", "an", "and", "at", "be", "by", "for", "from", "in", "of", "on", "or", "the", "to"])
_REMARKS = {
    "same": r"no changes?|unchanged|no amendments?",
    "deleted": r"(?:deleted|repealed|revoked)(?: in its entirety)?|deleted \(moved to .*",
    "none": r"none|nil|new|new (?:provision|rule|schedule|paragraph|definition)s?|no (?:existing )?provision",
}
REPLACED = re.compile(r"[(\[]?Deleted and (?:replaced|substituted)\b[^.:]*[.:]?[)\]]?")


class Across(tuple[str, ...]):
    """A row under the headings that is one merged cell. Words alone cannot tell it from two cells alike."""


class CellLine(NamedTuple):
    text: str
    role: Role = "text"
    cells: Cells = ()


def lines_of(blocks: Iterable[Block]) -> list[CellLine]:
    return [line for block in blocks for line in _lines(block)]


def _lines(block: Block) -> Iterator[CellLine]:
    if isinstance(block, Paragraph):
        whole = "".join(map(_marked, block.pieces))
        for part in (f"{block.number} {whole}" if block.number and bare(whole).strip() else whole).split("\n"):
            if bare(text := " ".join(part.split())):
                yield CellLine(text, ROLES.get(block.style, "text"))
    elif isinstance(block, SourceTable) and (cells := _cells(block)):
        yield CellLine("\n".join(" | ".join(row) for row in cells), "table", cells)


def _marked(piece: Piece) -> str:
    """Bold, italics and underlining mark changes here, and are not formatting."""
    if "strike" in piece.styles:
        return ""
    text = re.sub(f"[{SUB}{SUP}{END}\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\ufeff]", "", piece.text)
    mark = SUB if "sub" in piece.styles else SUP if "sup" in piece.styles else ""
    return re.sub(r"\S+", lambda word: f"{mark}{word[0]}{END}", text) if mark else text


def _cells(table: SourceTable) -> Cells:
    rows: list[tuple[str, ...]] = []
    for row in table.rows:
        cells: list[str] = []
        for cell in row.cells:
            above = rows[-1][len(cells) :] if rows and cell.merged_above else ()
            cells += [above[0] if above else "\n".join(line.text for line in lines_of(cell.blocks))] * cell.span
        rows.append(Across(cells) if rows and len(row.cells) == 1 and len(cells) > 1 else tuple(cells))
    # A blank cell across the table ends a group of rows, so it is kept where one has begun.
    across = [isinstance(row, Across) for row in rows]
    begun = next((at for at, row in enumerate(rows) if at and across[at] and any(row)), len(rows))
    return tuple(row for at, row in enumerate(rows) if any(row) or (across[at] and at > begun))


def bare(text: str) -> str:
    return text.replace(SUB, "").replace(SUP, "").replace(END, "")


def remark(text: str) -> str | None:
    """`same`, `deleted` or `none`, for words that speak about a provision and are no part of it."""
    words = text.strip(" -–—()[].*").casefold()
    return next((kind for kind, pattern in _REMARKS.items() if re.fullmatch(pattern, words)), None)


def opening_label(text: str) -> tuple[str, str] | None:
    """The rule number that opens a line, and the rest. `Rule 5 applies` is a sentence."""
    found = _LABEL.match(text)
    return (found[1], text[found.end() :]) if found else None


def reads_as_address(text: str) -> bool:
    return bool(_ADDRESS.fullmatch(text))


def opening_capitals(text: str) -> str | None:
    found = _CAPITALS.match(text)
    return found[0] if found and len(found[0]) > 3 else None


def is_title(text: str) -> bool:
    words = [word for word in text.split() if word[0].isalpha()]
    capitalised = all(word[0].isupper() or word in _SMALL_WORDS for word in words)
    return 0 < len(words) <= 16 and capitalised and not text[0].islower() and text[-1] not in ".;:,-–"


def is_unfinished(line: CellLine) -> bool:
    """Whether it stops in the middle of a sentence."""
    return line.role == "text" and not (re.search(r"[.;:–-][\"”)]?$", line.text) or is_title(line.text))
