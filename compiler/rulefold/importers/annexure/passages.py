"""Gathers the rows that speak of one provision, and joins the sentences that a page break cut."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from rulefold.importers.annexure.columns import ImportedRow
from rulefold.importers.annexure.lines import (
    CellLine,
    is_unfinished,
    line_of,
    opening_capitals,
    opening_label,
    opening_letter,
    remark,
)
from rulefold.importers.labels import DIVISIONS

BLANK = "The Amended cell is blank. That is not taken for a deletion, since the words may have been lost."


@dataclass(eq=False)
class AnnexurePassage:
    rows: list[ImportedRow]
    number: str
    within: str | None = None
    """The schedule in which it is an item named by its heading."""
    old: list[CellLine] = field(default_factory=list)
    new: list[CellLine] = field(default_factory=list)
    trouble: str | None = None


def passages_of(rows: Sequence[ImportedRow], headings_in: Callable[[str], list[str]]) -> list[AnnexurePassage]:
    """`headings_in` gives the headings that name a provision's children in the book."""
    passages: list[AnnexurePassage] = []
    scope = ""
    for index, row in enumerate(rows):
        last = passages[-1] if passages else None
        label = row.number or _label(row.old) or _label(row.new)
        is_item = not label and _opens_item(row, scope, headings_in(scope))
        if last and is_item and _heading_runs_on(last, row):
            continue
        if last is None or label or row.is_stray or (is_item and not _awaits_title(last)):
            scope = label or scope
            passages.append(
                AnnexurePassage(
                    [row], row.number, scope if is_item else None, list(row.old), list(row.new), row.trouble
                )
            )
        else:
            _continue(last, row, rows[index + 1 : index + 2])
    return passages


def _label(lines: list[CellLine]) -> str:
    found = opening_label(lines[0].text) if lines else None
    return found[0] if found else ""


def _opens_item(row: ImportedRow, scope: str, headings: list[str]) -> bool:
    firsts = [side[0].text for side in (row.old, row.new) if side]
    if any(text.casefold() == heading.casefold() for text in firsts for heading in headings):
        return True
    return bool(headings or re.match("(?i)" + "|".join((*DIVISIONS, "item")), scope)) and any(
        map(opening_capitals, firsts)
    )


def _awaits_title(passage: AnnexurePassage) -> bool:
    lines = [line for line in (*passage.old, *passage.new) if not remark(line.text)]
    return bool(lines) and all(_label([line]) == line.text for line in lines)


def _heading_runs_on(last: AnnexurePassage, row: ImportedRow) -> bool:
    """A page break may cut an item's heading and its words at once, since they stand side by side."""
    sides = [(held, more) for held, more in ((last.old, row.old), (last.new, row.new)) if more]
    are_cut = all(len(more) > 1 and held and is_unfinished(held[-1]) for held, more in sides)
    if not (last.within and row.opens_page and are_cut):
        return False
    for held, more in sides:
        heading = opening_capitals(held[0].text) or held[0].text
        parts = held[0].part(0, len(heading)) + more[0], held[0].part(len(heading))
        held[:1] = [part for part in parts if part.text]
        _extend(held, more[1:], opens_page=True)
    last.rows.append(row)
    return True


def _continue(passage: AnnexurePassage, row: ImportedRow, following: Sequence[ImportedRow]) -> None:
    passage.rows.append(row)
    if row.trouble:
        passage.trouble = passage.trouble or "It belongs with a row that cannot be read."
        return
    old, new = [line for line in row.old if remark(line.text) != "none"], row.new
    is_settled = not passage.new or any(remark(line.text.split(" ")[-1]) or remark(line.text) for line in passage.new)
    if old and not new and not is_settled and not _runs_on(passage.old, old[0], opens_page=row.opens_page):
        row.trouble, new = BLANK, old
    elif _letter(new) not in (None, _letter(old)) and any(_letter(each.new) == _letter(new) for each in following):
        twice = f"The Amended side has two paragraphs {_letter(new)}."
        if _after_letter(old) == _after_letter(new):
            row.check = f"{twice} The first has the words of {_letter(old)}, so it keeps that letter."
        else:
            row.trouble = twice
        new = old
    elif old and len(new) == 1 and remark(new[0].text) == "same" and not is_settled:
        new = old
    elif len(new) == 1 and remark(new[0].text) == "deleted" and old and not is_settled:
        new = [line_of(f"{_letter(old)} Deleted")] if _letter(old) else []
    _extend(passage.old, old, opens_page=row.opens_page)
    _extend(passage.new, new, opens_page=row.opens_page)


def _letter(lines: list[CellLine]) -> str | None:
    found = opening_letter(lines[0].text) if lines else None
    return found[0] if found else None


def _after_letter(lines: list[CellLine]) -> str:
    return " ".join(line.text for line in lines).removeprefix(_letter(lines) or "")


def _runs_on(held: list[CellLine], line: CellLine, *, opens_page: bool) -> bool:
    if not held or line.role != "text" or opening_letter(line.text) or remark(held[-1].text):
        return False
    if is_unfinished(held[-1]):
        return opens_page or line.text[0].islower()
    return opens_page and bool(re.match(r"(and|or) \(", line.text))


def _extend(held: list[CellLine], more: list[CellLine], *, opens_page: bool) -> None:
    if more and _runs_on(held, more[0], opens_page=opens_page):
        held[-1], more = held[-1] + more[0], more[1:]
    held += more
