"""`override`: a waiver or determination. It lasts until its figure is amended or deleted."""

from collections.abc import Iterator

from rulefold.diagnostics import Fault
from rulefold.fold.facets import overridden_facet
from rulefold.fold.tables import cell_index, line_index
from rulefold.fold.text_equivalence import same_figure
from rulefold.fold.transaction import Lapsed, Transaction
from rulefold.model import FOREVER, ActiveOverride, Definition, Override, ProvisionState, Table, Words, plain_words


def apply_override(transaction: Transaction, change: Override) -> None:
    state = _holder(transaction, change)
    found = state.subjects[change.name.value]
    if isinstance(found, Table):
        override = ActiveOverride(transaction.scheduled, change, _cell(transaction, state, found, change))
    elif line := change.row or change.column:
        message = f"{change.name.value} is not a table, so it has no rows or columns."
        raise Fault("no-table", message, line.place, "Take `row` and `column` out of this override.")
    else:
        override = ActiveOverride(transaction.scheduled, change)
    earlier = [other for other in state.overrides if overridden_facet(other) == overridden_facet(override)]
    if transaction.first:
        _warn_of_no_change(transaction, state, override, earlier)
    # A permanent override never ends by itself, so it replaces the earlier ones.
    kept = [other for other in state.overrides if transaction.scheduled.through or other not in earlier]
    transaction.put(state._replace(overrides=(*kept, override)))


def _holder(transaction: Transaction, change: Override) -> ProvisionState:
    name = change.name.value
    transaction.touched.add(("name", name))
    if holders := transaction.find(("name", name)):
        transaction.step.remembered["holder"] = holders[-1].id
        transaction.involved.add(holders[-1].id)
        return holders[-1]
    if not transaction.first and not (
        (last := transaction.get(transaction.step.remembered["holder"])) and not last.stub
    ):
        raise Lapsed
    message = f"No definition or table called {name} is in force."
    hint = transaction.layers.guess(name, lambda: set(transaction.layers.names()) - {name})
    if transaction.layers.find(("name", name)):
        hint = "Only a temporary change defines it. Give this override a `through` date too."
    hint = hint or "Give its full name, as `module.name`, and check the effective date."
    raise transaction.not_found(name, Fault("unknown-name", message, change.name.place, hint))


def _cell(transaction: Transaction, state: ProvisionState, table: Table, change: Override) -> tuple[str, str]:
    if change.row is None or (change.column is None and len(table.columns) != 2):
        message = f"{change.name.value} is a table, so the override must say which cell it is for."
        raise Fault("override-needs-cell", message, change.name.place, "Give `row` and `column`.")
    row = table.rows[line_index(transaction, state, table, "row", change.row)]
    across = cell_index(transaction, state, table, change.column) if change.column else 0
    return row.header.key, table.columns[across + 1].key


def _warn_of_no_change(
    transaction: Transaction, state: ProvisionState, override: ActiveOverride, earlier: list[ActiveOverride]
) -> None:
    held, change = overridden(state, override), override.change
    value = plain_words(held) if isinstance(held, Words) else held.shown if held else None
    if earlier and (ends := earlier[-1].scheduled.through) and ends < (transaction.scheduled.through or FOREVER):
        return
    value = earlier[-1].change.value.value if earlier else value
    if value and same_figure(value, change.value.value, transaction.units, _holds_figures(state, override)):
        message = f"This override changes nothing: {change.name.value} already gives {value}."
        transaction.report.warning("no-change", message, change.value.place, "Check the value.")


def _holds_figures(state: ProvisionState, override: ActiveOverride) -> bool:
    found = state.subjects[override.change.name.value]
    return found.values != "text" if isinstance(found, Table) else not found.is_text


def overridden(state: ProvisionState | None, override: ActiveOverride) -> Definition | Words | None:
    """The definition or cell that the override replaces."""
    found = state.subjects.get(override.change.name.value) if state else None
    if not isinstance(found, Table):
        return None if override.cell else found
    for row in found.rows:
        if override.cell and row.header.key == override.cell[0]:
            cells = zip(found.columns[1:], row.cells, strict=False)
            return next((cell for column, cell in cells if column.key == override.cell[1]), None)
    return None


def ended_overrides(
    transaction: Transaction, old: ProvisionState, new: ProvisionState | None
) -> Iterator[tuple[ActiveOverride, bool]]:
    """The overrides that a change ends, each with whether the change did no more than amend the figure back."""
    for override in old.overrides:
        before, after = overridden(old, override), overridden(new, override)
        if isinstance(before, Definition) and isinstance(after, Definition):
            same = before.function == after.function
        elif isinstance(before, Words) and isinstance(after, Words):
            same = same_figure(
                plain_words(before), plain_words(after), transaction.units, _holds_figures(old, override)
            )
        else:
            same = False
        if not same or overridden_facet(override) in transaction.restated:
            yield override, same
