"""What follows an annexure's table: the changes that are not to the rules' words."""

from collections.abc import Iterator

from rulefold.backends.word.paragraphs import NOTE, Element, Formatting, date_range, paragraph, passage, subheading
from rulefold.backends.word.remarks import own_dates
from rulefold.compare import FormulaText, Prose, Reader, Span, plain
from rulefold.compare.annexure import Annexure, AnnexureRow
from rulefold.compare.content import prose
from rulefold.diagnostics import listed
from rulefold.model import DateChange, FoldedBook, Override
from rulefold.source.dates import long_date

OTHER_KINDS = ("override", "restored", "waived", "rescheduled", "withdrawn", "idle")
_INDENT = 400


def other_changes(body: Element, folded: FoldedBook, made: Annexure, style: str | None) -> None:
    rows = [row for row in made.rows if row.kind in OTHER_KINDS]
    if rows:
        subheading(body, "Changes that leave the words as they are", style)
    for row in rows:
        passage(body, prose(f"{row.where}{f' ({row.part.name})' if row.part else ''}: {_sentence(folded, row)}"), style)
        for note in row.notes:
            passage(body, prose(f"Note: {note}"), NOTE, indent=_INDENT)


def _sentence(folded: FoldedBook, row: AnnexureRow) -> str:
    never = " This never took effect." if row.cancelled else ""
    if row.kind == "idle":
        return f"a change to this has no effect.{never}"
    if row.kind == "waived":
        return f"this provision is waived {date_range(row.effective, row.through)}. Reason: {row.reason}{never}"
    if row.date_change:
        return _date_change_sentence(row, row.date_change)
    old, new = (side.formulas[0] if side and side.formulas else None for side in (row.old, row.new))
    name = _cell_name(folded, row) or next((each.name for each in (new, old) if each), "a result")
    if row.kind == "restored":
        return f"the override of {name} ends, {date_range(row.effective, row.through)}.{never}"
    value = plain(new.listing) if new else ""
    was = plain(old.listing) if old else ""
    instead = f", in place of {was}," if was and was != value and "\n" not in was else ""
    return f"{name} is set to {value}{instead} {date_range(row.effective, row.through)}. Reason: {row.reason}{never}"


def _cell_name(folded: FoldedBook, row: AnnexureRow) -> str | None:
    """An overridden cell as the table prints it. The circular may know it only by its keys."""
    change = row.changes[0] if row.kind == "override" else None
    if not isinstance(change, Override) or row.provision is None or change.name.value not in folded.bindings:
        return None
    binding = folded.bindings[change.name.value].at(row.effective)
    cell = next((each.cell for each in binding.overrides if each.change is change), None) if binding else None
    edition = Reader(folded).at(row.provision, row.effective) if cell else None
    if not (cell and edition and (table := edition.content.table)):
        return None
    rows = [(each.group, each.cells[0]) for each in table.rows if each.key == cell[0]]
    columns = [(each.group, each.heading) for each in table.columns[1:] if each.key == cell[1]]
    names = [": ".join(" ".join(plain(part).split()) for part in header if part) for header in (*rows, *columns)]
    return f"the entry in row “{names[0]}”, column “{names[1]}”" if rows and columns else None


def _date_change_sentence(row: AnnexureRow, date_change: DateChange) -> str:
    _, _, before, after = date_change
    verb = f"withdrawn with effect from {long_date(row.effective)}" if row.kind == "withdrawn" else "rescheduled"
    now = f"It is in force {date_range(*after)}" if after else "It never takes effect"
    return f"{verb}. {now}" + (f"; it was to be in force {date_range(*before)}." if before else ".")


def calculations(
    body: Element, made: Annexure, in_table: list[AnnexureRow], style: str | None, in_full: Formatting | None
) -> None:
    """Names every definition that changes, unless it is shown as a figure in the text. `in_full` sets them out."""
    seen = {id(row) for row in in_table}
    rows = [row for row in made.rows if row.kind not in (*OTHER_KINDS, "stub")]
    rows = [row for row in rows if any(_summary(row)) or id(row) not in seen]
    if rows:
        subheading(body, "Note on calculations", style)
        words = "These changes are to the formulas and interpretations by which the rules are computed."
        paragraph(body, prose(f"{words} They are no part of the rules’ words."), NOTE, keep_with_next=True)
    for row in rows:
        extra = [] if id(row) in seen else [own_dates(made, row), *(f"Note: {note}" for note in row.notes)]
        summary = "; ".join(_summary(row)) or "the definition of a figure changes"
        passage(body, prose(" ".join(filter(None, [f"{row.where}: {summary}.", *extra]))), NOTE)
        for old, new in _formula_pairs(row) if in_full else ():
            for side, formula in (("Existing", old), ("Amended", new)):
                if formula and in_full:
                    paragraph(
                        body, (Span(f"{side} {formula.name}:\n"), *_whole(formula)), NOTE, in_full, indent=_INDENT
                    )


def _formula_pairs(row: AnnexureRow) -> Iterator[tuple[FormulaText | None, FormulaText | None]]:
    old, new = ({each.name: each for each in side.formulas} if side else {} for side in (row.old, row.new))
    for name in {**old, **new}:
        if not all(side[name].in_text for side in (old, new) if name in side):
            yield old.get(name), new.get(name)


def _summary(row: AnnexureRow) -> Iterator[str]:
    pairs = list(_formula_pairs(row))
    if added := [new.name for old, new in pairs if new and not old]:
        yield f"adds {listed(added)}"
    yield from (f"changes {_difference(old, new)}" for old, new in pairs if old and new)
    if removed := [old.name for old, new in pairs if old and not new]:
        yield f"removes {listed(removed)}"
    if row.old and row.new and row.old.table and row.new.table:
        was, now = plain(row.old.table.name), plain(row.new.table.name)
        if was != now:
            yield f"changes the table’s name in formulas from {was or 'none'} to {now or 'none'}"


def _difference(old: FormulaText, new: FormulaText) -> str:
    was, now = plain(old.listing), plain(new.listing)
    is_reinterpreted = plain(old.interpretation) != plain(new.interpretation)
    if was == now:
        return f"the {'interpretation' if is_reinterpreted else 'description of the inputs'} of {new.name}"
    values = f" from {was} to {now}" if len(was + now) < 80 and not {"\n", "("} & set(was + now) else ""
    return f"{new.name}{values}" + (", and its interpretation" if is_reinterpreted else "")


def _whole(formula: FormulaText) -> Prose:
    parts = (("\nInputs: ", formula.inputs), ("\nInterpretation: ", formula.interpretation))
    return (*formula.listing, *(span for title, words in parts if words for span in (Span(title), *words)))
