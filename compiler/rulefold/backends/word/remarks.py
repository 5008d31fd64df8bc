"""The editorial remarks in an annexure, which are no part of the rules."""

from collections.abc import Iterator
from itertools import groupby

from rulefold.backends.word.paragraphs import date_range
from rulefold.compare import Content, plain
from rulefold.compare.annexure import Annexure, AnnexureRow
from rulefold.compare.citations import date_of_issue
from rulefold.compare.content import has_marks
from rulefold.compare.sequels import Sequels
from rulefold.diagnostics import listed
from rulefold.model import AppliedChange, FoldedBook
from rulefold.source.dates import long_date

_STYLE_NAMES = {"i": "italic", "b": "bold", "sub": "subscript", "sup": "superscript"}
_KINDS = {
    "consequential": "Consequential: this shows a figure or a rule number that is changed elsewhere.",
    "moved": "Moved; the words are the same.",
    "restyled": "The words are the same; only their type, their paragraphs or the target of a reference changes.",
}


def introduction(made: Annexure, folded: FoldedBook) -> Iterator[str]:
    circular = made.circular
    dates = date_range(circular.effective, circular.through)
    if circular.assumes(circular.effective):
        dates += " (assumed)"
    if any(own_dates(made, row) for row in made.rows):
        dates += f", except where a {'part or a ' if circular.parts else ''}change has its own date"
    if corrected := folded.corrections.get(circular):
        opening = "DRAFT: not yet issued. Dated" if circular.draft else "Issued on"
        yield f"{opening} {date_of_issue(circular, long_date)}. Corrigendum to circular {corrected.number}."
        yield "Each correction takes effect with the change that it corrects."
    elif circular.draft:
        yield f"DRAFT: not yet issued. Dated {date_of_issue(circular, long_date)}. Proposed to be effective {dates}."
    else:
        yield f"Issued on {date_of_issue(circular, long_date)}. Effective {dates}."
    yield from (f"{part.name} is effective {date_range(part.effective, part.through)}." for part in circular.parts)
    yield from (each.sentence(long_date) for each in Sequels(folded).of(circular))
    earlier = folded.circulars[: folded.circulars.index(circular)]
    if drafts := [each.number for each in earlier if each.draft]:
        yield f"The existing provisions include the changes in draft {listed(drafts)}, not yet issued."
    if circular.caveat:
        yield f"Caveat: {circular.caveat}"


def own_dates(made: Annexure, row: AnnexureRow) -> str | None:
    usual = made.dates or (made.circular.effective, made.circular.through)
    if row.cancelled:
        return "Never took effect." if made.dates else None
    is_usual = row.effective == usual[0] and (row.through == usual[1] or row.target)
    if row.part or made.circular.corrects or not is_usual:
        return f"Effective {date_range(row.effective, row.through)}."
    return None


def run_dates(made: Annexure, first: AppliedChange) -> str | None:
    """The heading for a run of changes with the same dates, if any change has dates of its own."""
    if not any(own_dates(made, row) for row in made.rows):
        return None
    dates = date_range(first.scheduled.effective, first.scheduled.through)
    part = f"{first.scheduled.part.name}. " if first.scheduled.part else ""
    return part + ("Never took effect." if first.cancelled else f"Effective {dates}.")


def number_notes(made: Annexure, row: AnnexureRow) -> Iterator[str]:
    if not any(side.address for side in (row.old, row.new) if side):
        yield "Unnumbered paragraph"
    if row.location:
        relation, anchor = row.location
        yield f"{relation.capitalize()} {anchor or 'the rulebook'}"
    if row.part:
        yield row.part.name
    if dates := own_dates(made, row):
        yield dates


def change_notes(row: AnnexureRow, stub: AnnexureRow | None) -> Iterator[str]:
    if row.kind in _KINDS:
        yield _KINDS[row.kind]
    if row.old and row.new and row.kind != "deleted":
        old, new = plain(row.old.label), plain(row.new.label)
        if old != new and plain(row.old.address) == plain(row.new.address):
            yield f"Its number is now printed “{new}”, not “{old}”."
    elif row.new and not row.old and not plain(row.new.address).endswith(label := plain(row.new.label)):
        yield f"Its number is printed “{label}”."
    yield from formatting_changes(row)
    if stub and stub.new and row.old:
        yield f"{stub.where} stays in the book, marked “{plain(stub.new.text)}”."
    yield from (f"Note: {note}" for note in row.notes)


def extract_notes(row: AnnexureRow) -> Iterator[str]:
    if row.kind in _KINDS:
        yield _KINDS[row.kind]
    yield from formatting_changes(row)
    yield from (f"Note: {note}" for note in row.notes)


def formatting_changes(row: AnnexureRow) -> Iterator[str]:
    """Describes what the redline marks cannot show: a link's new URL, and new formatting of unchanged words."""
    if row.old is None or row.new is None or row.kind == "deleted":
        return
    for name, side in (("existing", row.old), ("amended", row.new)):
        urls = (span.url for span in side.spans() if span.url and has_marks(span.aside))
        yield from (f"In the {name} words, a link leads to {url}" for url in urls)
    old, new = _kept(row.old), _kept(row.new)
    if [character[-1] for character, _ in old] != [character[-1] for character, _ in new]:
        return
    for (before, after), run in groupby(zip(old, new, strict=True), lambda pair: (pair[0][1], pair[1][1])):
        if before != after:
            words = "".join(character for (character, _), _ in run).strip()
            yield f"“{words}” changes from {_style_name(before)} to {_style_name(after)} type."


def _kept(content: Content) -> list[tuple[str, frozenset[str]]]:
    """Each unchanged character, with its styles. The first of a word includes the space before it."""
    kept, gap = [], ""
    for span in content._replace(address=(), label=(), formulas=()).spans():
        for character in span.text if span.mark == "same" else " ":
            if character.isspace():
                gap = " "
            else:
                kept.append((gap + character, frozenset(span.styles)))
                gap = ""
    return kept


def _style_name(styles: frozenset[str]) -> str:
    return " ".join(name for style, name in _STYLE_NAMES.items() if style in styles) or "plain"
