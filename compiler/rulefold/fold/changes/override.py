"""`override`: a waiver or determination. It stands until its figure is amended or goes."""

from collections.abc import Iterator

from rulefold.diagnostics import Fault
from rulefold.fold.facets import waived_facet
from rulefold.fold.tables import cell_index, line_index
from rulefold.fold.text_equivalence import same_figure
from rulefold.fold.transaction import Lapsed, Transaction
from rulefold.model import FOREVER, ActiveOverride, Definition, Override, ProvisionState, Table, Words, plain_words


def override(revision: Transaction, change: Override) -> None:
    entry = _holder(revision, change)
    found = entry.subjects[change.name.value]
    if isinstance(found, Table):
        waiver = ActiveOverride(revision.scheduled, change, _cell(revision, entry, found, change))
    elif line := change.row or change.column:
        message = f"{change.name.value} is no table, so it has no rows or columns."
        raise Fault("no-table", message, line.place, "Take `row` and `column` out of this override.")
    else:
        waiver = ActiveOverride(revision.scheduled, change)
    earlier = [other for other in entry.overrides if waived_facet(other) == waived_facet(waiver)]
    if revision.first:
        _warn_if_idle(revision, entry, waiver, earlier)
    # A permanent override is never lifted, so the ones that it covers are over.
    kept = [other for other in entry.overrides if revision.scheduled.through or other not in earlier]
    revision.put(entry._replace(overrides=(*kept, waiver)))


def _holder(revision: Transaction, change: Override) -> ProvisionState:
    name = change.name.value
    revision.mentions.add(("name", name))
    if holders := revision.find(("name", name)):
        revision.step.settled["holder"] = holders[-1].id
        revision.involved.add(holders[-1].id)
        return holders[-1]
    if not revision.first and not ((last := revision.get(revision.step.settled["holder"])) and not last.stub):
        raise Lapsed
    message = f"No definition or table called {name} is in force."
    hint = revision.layers.guess(name, lambda: set(revision.layers.names()) - {name})
    if revision.layers.find(("name", name)):
        hint = "Only a temporary change defines it. Give this override a `through` date too."
    hint = hint or "Give its full name, as `module.name`, and check the effective date."
    raise revision.lacking(name, Fault("unknown-name", message, change.name.place, hint))


def _cell(revision: Transaction, entry: ProvisionState, table: Table, change: Override) -> tuple[str, str]:
    if change.row is None or (change.column is None and len(table.columns) != 2):
        message = f"{change.name.value} is a table, so the override must say which cell it is for."
        raise Fault("override-needs-cell", message, change.name.place, "Give `row` and `column`.")
    row = table.rows[line_index(revision, entry, table, "row", change.row)]
    across = cell_index(revision, entry, table, change.column) if change.column else 0
    return row.header.key, table.columns[across + 1].key


def _warn_if_idle(
    revision: Transaction, entry: ProvisionState, waiver: ActiveOverride, earlier: list[ActiveOverride]
) -> None:
    held, change = waived(entry, waiver), waiver.change
    value = plain_words(held) if isinstance(held, Words) else held.shown if held else None
    if earlier and (ends := earlier[-1].scheduled.through) and ends < (revision.scheduled.through or FOREVER):
        return
    value = earlier[-1].change.value.value if earlier else value
    if value and same_figure(value, change.value.value, revision.units):
        message = f"This override changes nothing: {change.name.value} already gives {value}."
        revision.report.warning("no-change", message, change.value.place, "Check the value.")


def waived(entry: ProvisionState | None, waiver: ActiveOverride) -> Definition | Words | None:
    """The definition or cell that the waiver stands over."""
    found = entry.subjects.get(waiver.change.name.value) if entry else None
    if not isinstance(found, Table):
        return None if waiver.cell else found
    for row in found.rows:
        if waiver.cell and row.header.key == waiver.cell[0]:
            cells = zip(found.columns[1:], row.cells, strict=False)
            return next((cell for column, cell in cells if column.key == waiver.cell[1]), None)
    return None


def ended_waivers(
    revision: Transaction, old: ProvisionState, new: ProvisionState | None
) -> Iterator[tuple[ActiveOverride, bool]]:
    """The waivers that a change ends, each with whether the change did no more than amend the figure back."""
    for waiver in old.overrides:
        before, after = waived(old, waiver), waived(new, waiver)
        if isinstance(before, Definition) and isinstance(after, Definition):
            same = before.function == after.function
        elif isinstance(before, Words) and isinstance(after, Words):
            same = same_figure(plain_words(before), plain_words(after), revision.units)
        else:
            same = False
        if not same or waived_facet(waiver) in revision.restated:
            yield waiver, same
