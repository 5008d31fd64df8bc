"""The wording of what an annexure says for itself, beside the rules' words."""

from collections.abc import Iterator
from itertools import groupby

from rulefold.backends.word.setting import term
from rulefold.compare import Content, plain
from rulefold.compare.annexure import Annexure, AnnexureRow
from rulefold.diagnostics import listed
from rulefold.model import FoldedBook, Withdraw
from rulefold.source.dates import long_date

_TYPES = {"i": "italic", "b": "bold", "sub": "subscript", "sup": "superscript"}
_KINDS = {
    "consequential": "Consequential: this shows a figure or a rule number that is changed elsewhere.",
    "moved": "Moved; the words are the same.",
    "restyled": "The words are the same; only their type or the target of a reference changes.",
}


def particulars(made: Annexure, folded: FoldedBook) -> Iterator[str]:
    circular = made.circular
    dates = term(circular.effective, circular.through)
    if any(own_dates(made, row) for row in made.rows):
        dates += ", except where a change has its own date"
    if circular.draft:
        yield f"DRAFT: not yet issued. Dated {long_date(circular.issued)}. Proposed to be effective {dates}."
    else:
        yield f"Issued on {long_date(circular.issued)}. Effective {dates}."
    for act, _, _, after in made.date_changes:
        verb = "withdraws" if isinstance(act.change, Withdraw) else "reschedules"
        outcome = f"it is in force {term(*after)}" if after else "it never takes effect"
        yield f"{'Draft circular' if act.circular.draft else 'Circular'} {act.circular.number} {verb} it: {outcome}."
    earlier = folded.circulars[: folded.circulars.index(circular)]
    if drafts := [each.number for each in earlier if each.draft]:
        yield f"The existing provisions include the changes in draft {listed(drafts)}, not yet issued."
    if circular.caveat:
        yield f"Caveat: {circular.caveat}"


def own_dates(made: Annexure, row: AnnexureRow) -> str | None:
    usual = made.dates or (made.circular.effective, made.circular.through)
    if row.cancelled:
        return "Never took effect." if made.dates else None
    if row.effective != usual[0] or (row.through != usual[1] and row.target is None):
        return f"Effective {term(row.effective, row.through)}."
    return None


def on_the_number(made: Annexure, row: AnnexureRow) -> Iterator[str]:
    if not any(side.address for side in (row.old, row.new) if side):
        yield "Unnumbered paragraph"
    if row.whereabouts:
        relation, anchor = row.whereabouts
        yield f"{relation.capitalize()} {anchor or 'the rulebook'}"
    if dates := own_dates(made, row):
        yield dates


def on_the_change(row: AnnexureRow, stub: AnnexureRow | None) -> Iterator[str]:
    if row.kind in _KINDS:
        yield _KINDS[row.kind]
    if row.old and row.new and row.kind != "deleted":
        old, new = plain(row.old.label), plain(row.new.label)
        if old != new and plain(row.old.address) == plain(row.new.address):
            yield f"Its number is now printed “{new}”, not “{old}”."
    yield from retyping(row)
    if stub and stub.new and row.old:
        yield f"{stub.where} stays in the book, marked “{plain(stub.new.text)}”."
    yield from (f"Note: {note}" for note in row.notes)


def retyping(row: AnnexureRow) -> Iterator[str]:
    """Changes of type to words that stay, which the marks cannot show."""
    if row.old is None or row.new is None or row.kind == "deleted":
        return
    old, new = _kept(row.old), _kept(row.new)
    if [character[-1] for character, _ in old] != [character[-1] for character, _ in new]:
        return
    for (before, after), run in groupby(zip(old, new, strict=True), lambda pair: (pair[0][1], pair[1][1])):
        if before != after:
            words = "".join(character for (character, _), _ in run).strip()
            yield f"“{words}” changes from {_type(before)} to {_type(after)} type."


def _kept(content: Content) -> list[tuple[str, frozenset[str]]]:
    """Each character of the words that stay, with its type. A word's first carries the space before it."""
    kept, gap = [], ""
    for span in content._replace(address=(), label=(), formulas=()).spans():
        for character in span.text if span.mark == "same" else " ":
            if character.isspace():
                gap = " "
            else:
                kept.append((gap + character, frozenset(span.styles)))
                gap = ""
    return kept


def _type(styles: frozenset[str]) -> str:
    return " ".join(name for style, name in _TYPES.items() if style in styles) or "plain"
