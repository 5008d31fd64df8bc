"""Warnings for changes that apply but are probably mistakes, because results would not follow the new words."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from rulefold.diagnostics import Related, did_you_mean, listed
from rulefold.fold.facets import ATTRIBUTES
from rulefold.fold.tables import is_band
from rulefold.fold.transaction import Transaction
from rulefold.model import (
    Amend,
    AmendHeader,
    Definition,
    Figure,
    ProvisionState,
    Substitute,
    Words,
    leaves,
    passages,
    plain_words,
    typed_words,
)

_NUMBER = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")


def lint_change(transaction: Transaction, old: ProvisionState, new: ProvisionState) -> None:
    """For a provision that a change altered, once all of the day's changes are in."""
    change = transaction.scheduled.change
    _figures_typed_over(transaction, old, new)
    if isinstance(change, AmendHeader | Substitute):
        _reworded_bands(transaction, old, new)
    elif isinstance(change, Amend) and old.id in transaction.subjects:
        _misspelt_names(transaction, old, new)
    elif isinstance(change, Amend) and not (change.existing and change.existing.children):
        _dropped_names(transaction, old)
        _dropped_keys(transaction, old, new)


def _figures_typed_over(transaction: Transaction, old: ProvisionState, new: ProvisionState) -> None:
    """Words that state a figure themselves can drift from the definition that gives the results."""
    if new.stub or (old.text is new.text and old.closing is new.closing and old.table is new.table):
        return
    if _figures(old, beside=new).keys() <= _figures(new, beside=old).keys():
        return
    change = transaction.scheduled.change
    before, after = _figures(old), _figures(new)
    undefined = [name for name in after if not transaction.find_at_end_of_day(("name", name))]
    for name in (name for name in before if name not in after):
        if any(did_you_mean(typed, [name]) for typed in undefined):  # A misspelling, which has its own error.
            continue
        holders, last = transaction.find_at_end_of_day(("name", name)), transaction.at_end_of_day(new.id)
        if not holders or not last or name in _figures(last) or _has_moved(transaction, name, old, holders[0]):
            continue
        definition = holders[0].subjects[name]
        if not isinstance(definition, Definition) or definition.shown is None:  # Words cannot show a formula.
            continue
        message = f"{new.title} no longer shows {{{name}}}, but results still use it as {definition.shown}."
        hint = (
            f"Keep {{{name}}} in the words, and give any new figure under `define`. "
            f"If the figure is abolished, write `{name}: deleted` there."
        )
        words = new.closing if before[name] is old.closing else new.text if before[name] is old.text else None
        place = words.place if words and isinstance(change, Amend) else change.place
        related = Related(definition.place, f"This is {name}.")
        transaction.report.warning("figure-not-shown", message, place, hint, related)


def _has_moved(transaction: Transaction, name: str, old: ProvisionState, holder: ProvisionState) -> bool:
    """Whether it is now shown by a provision that took over its definition, by a child, or by one that is new to it."""
    candidates = [holder] if name in old.definitions else []
    for provision, written in transaction.writes.items():
        if written and not ((was := transaction.before(provision)) and name in _figures(was)):
            candidates.append(written)
    children = transaction.find_at_end_of_day(("in", old.id))
    candidates += (child for child in children if child.place.path == transaction.scheduled.change.place.path)
    return any(name in _figures(candidate) for candidate in candidates)


def _figures(state: ProvisionState, beside: ProvisionState | None = None) -> dict[str, Words]:
    """The names that it shows, each with the words that show it."""
    found = ((leaf, words) for words in passages(state, beside) for leaf in leaves(words))
    return {leaf.name: words for leaf, words in found if isinstance(leaf, Figure)}


def _misspelt_names(transaction: Transaction, old: ProvisionState, new: ProvisionState) -> None:
    """`define` goes key by key, so a misspelt name adds a definition and leaves the real one as it was."""
    for name, definition in new.definitions.items():
        if name in old.definitions:
            continue
        untouched = [other for other, held in old.definitions.items() if new.definitions.get(other) is held]
        meant = next((other for other in untouched if _is_near(name, other)), None)
        if meant and not _is_used(name, transaction.at_end_of_day(new.id) or new):
            message = f"This adds a new definition, {name}, and leaves {meant} as it was."
            hint = f"Did you mean {meant}? If {name} is new, show it or use it in {new.title}."
            related = Related(old.definitions[meant].place, f"This is {meant}.")
            transaction.report.warning("near-name", message, definition.place, hint, related)


def _is_near(name: str, other: str) -> bool:
    """Whether they differ by one typo or only in the module. A series such as `tier_1`, `tier_2` does not count."""
    from rapidfuzz.distance import OSA

    one, two = (each.casefold().partition(".")[2] for each in (name, other))
    if one == two:
        return True
    stem, other_stem = (re.sub(r"\d+|(?<![^_]).(?![^_])", "#", each) for each in (one, two))
    return stem != other_stem and min(len(one), len(two)) > 3 and OSA.distance(one, two) == 1


def _is_used(name: str, state: ProvisionState) -> bool:
    cells = (cell for row in state.table.rows for cell in row.cells) if state.table else ()
    words = [typed_words(each) for each in (state.text, state.closing, *cells) if each]
    formulas = [each.function.typed for each in state.definitions.values() if each.function]
    mention = re.compile(rf"\b{re.escape(name.partition('.')[2])}\b")
    return any(f"{{{name}}}" in each for each in words) or any(map(mention.search, formulas))


def _dropped_names(transaction: Transaction, old: ProvisionState) -> None:
    """A child is restated whole, so one that is only reworded loses its definitions and its table."""
    if gone := [name for name in old.subjects if not transaction.find_at_end_of_day(("name", name))]:
        message = f"This restates {old.title} without {listed(gone)}, which will no longer be in force."
        hint = (
            f"Each child in `provisions` is given whole. To change only part of {old.title}, amend it by its own "
            "address. If this is meant, list the children under `existing` too."
        )
        related = Related(old.subjects[gone[0]].place, f"This is {gone[0]}.")
        transaction.report.warning("definition-dropped", message, transaction.scheduled.change.place, hint, related)


def _dropped_keys(transaction: Transaction, old: ProvisionState, new: ProvisionState) -> None:
    """A restated child also loses its other keys, so guidance would come to bind."""
    gone = [f"`{key}`" for name, key in ATTRIBUTES.items() if getattr(old, name) and not getattr(new, name)]
    if old.own_kind and not new.own_kind and new.kind == old.kind:
        gone.remove("`kind`")
    if gone:
        message = f"This restates {old.title} without its {listed(gone)}."
        hint = "Each child in `provisions` is given whole. If this is meant, list the children under `existing` too."
        related = Related(old.place, f"{old.title} is written here.")
        transaction.report.warning("key-dropped", message, new.place, hint, related)


def _reworded_bands(transaction: Transaction, old: ProvisionState, new: ProvisionState) -> None:
    if not (old.table and new.table and old.table.name):
        return
    for before, after in zip(old.table.rows, new.table.rows, strict=True):
        if before.header.heading == after.header.heading:
            continue
        key, was, now = before.header.key, plain_words(before.header.heading), plain_words(after.header.heading)
        is_renumbered = _has_other_number(now, [was, key]) and _has_other_number(was, [now])
        if is_renumbered and is_band(key, old.table, transaction.units):
            message = f"The row “{was}” will read “{now}”, while results go on using the band “{key}”."
            hint = "This changes only the printed words. To change a band, amend the table's `rows`."
            transaction.report.warning("band-reworded", message, transaction.scheduled.change.place, hint)


def _has_other_number(text: str, others: Iterable[str]) -> bool:
    return not set(_numbers(text)) <= {number for other in others for number in _numbers(other)}


def _numbers(text: str) -> Iterator[Decimal]:
    return (Decimal(found.replace(",", "")) for found in _NUMBER.findall(text))
