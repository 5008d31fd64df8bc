"""`substitute`: whole words, wherever a reader sees them under an address. Never in formulas or figures."""

from dataclasses import replace

from rulefold.diagnostics import Fault, listed
from rulefold.fold.addressing import put_renumbered, subject
from rulefold.fold.changes.replacing import Replacer, all_words
from rulefold.fold.tables import is_band
from rulefold.fold.transaction import Transaction
from rulefold.ir.units import Units
from rulefold.model import (
    Definition,
    Header,
    ProvisionId,
    ProvisionState,
    Row,
    ScheduledChange,
    Substitute,
    Table,
    Words,
    passages,
    plain_words,
)
from rulefold.source import Text
from rulefold.syntax import text_function

_NO_VALUE = ("not applicable", "unknown")


def substitute(transaction: Transaction, change: Substitute) -> None:
    top, replacer = subject(transaction, change.address), Replacer(change, transaction.linker.with_foreign)
    found: list[str] = []
    left: dict[str, str] = {}
    scope = [state.id for state in transaction.family(top)]
    for provision in scope:
        # A new heading above it may have changed its address since the list was made.
        state, count = transaction.get(provision), replacer.count
        transaction.involved.add(provision)
        if state is None or state.stub:
            continue
        new = _substituted(state, replacer, transaction.units)
        left = dict.fromkeys(replacer.left, state.title) | left
        if replacer.split:
            _warn_of_split_numbers(transaction, change, state, replacer.split)
            replacer.split = []
        if replacer.count > count:
            found.append(f"{replacer.count - count} in {state.title}")
            put_renumbered(transaction, state, new)
    if not replacer.count:
        hint = "Only whole words in the same letter case match, and never in a formula or a figure."
        if left:
            hint += f" There is {_spellings(left)}."
        else:
            hint = transaction.layers.guess(change.words, lambda: _other_phrases(transaction, change, scope)) or hint
        raise Fault("no-match", f"The words “{change.words}” are nowhere in {top.title}.", change.place, hint)
    _check_count(change, top, replacer.count, found)
    if left and transaction.first:
        transaction.deferred_checks.append(lambda: _warn_of_leftovers(transaction, change, scope, left))


def _warn_of_split_numbers(
    transaction: Transaction, change: Substitute, state: ProvisionState, numbers: list[str]
) -> None:
    changes = (scheduled for part, scheduled in state.authors.items() if part != "label")
    authors = dict.fromkeys(
        scheduled.circular for scheduled in changes if any(number in _texts(state, scheduled) for number in numbers)
    )
    own = transaction.scheduled.circular
    if authors and all(one is not own and transaction.ordering.follows(own, one) for one in authors):
        return
    source = f", as worded by circular {listed(one.number for one in authors)}" if authors else ""
    message = (
        f"This change in circular {own.number} replaces “{change.words}” inside "
        f"{listed(f'“{number}”' for number in dict.fromkeys(numbers))} in {state.title}{source}."
    )
    hint = "Give more of the words around it, or narrow `in`. To change a fraction, range or date, give all of it."
    transaction.report.warning("number-split", message, change.place, hint)


def _texts(state: ProvisionState, author: ScheduledChange) -> str:
    """The words of the parts that this change was the last to alter."""
    table = state._replace(text=None, closing=None)
    parts = {"heading": state.heading or "", "table": " ".join(map(all_words, passages(table)))}
    parts |= {key: all_words(words) for key, words in (("text", state.text), ("closing", state.closing)) if words}
    parts |= {name: definition.shown or "" for name, definition in state.definitions.items() if definition.is_text}
    return " ".join(words for key, words in parts.items() if state.authors.get(key) is author)


def _warn_of_leftovers(
    transaction: Transaction, change: Substitute, scope: list[ProvisionId], left: dict[str, str]
) -> None:
    """Looks at the end of the day, since the next change often deals with the plural."""
    replacer, still = Replacer(change, transaction.linker.with_foreign), dict[str, str]()
    for state in filter(None, map(transaction.at_end_of_day, scope)):
        _substituted(state, replacer, transaction.units)
        still = dict.fromkeys(replacer.left.keys() & left.keys(), state.title) | still
    if still:
        message = f"This replaces “{change.words}”, but leaves {_spellings(still)}."
        transaction.report.warning(
            "left-behind", message, change.place, "If that should change too, add a change for it."
        )


def _other_phrases(transaction: Transaction, change: Substitute, scope: list[ProvisionId]) -> list[str]:
    """The phrases of as many words, from which to guess at a typo."""
    length, phrases = len(change.words.split()), set[str]()
    for state in filter(None, map(transaction.get, scope)):
        for text in (state.heading or "", *map(plain_words, filter(None, (state.text, state.closing)))):
            words = [word.strip(".,;:()") for word in text.split()]
            phrases.update(" ".join(words[start : start + length]) for start in range(len(words) - length + 1))
    return [phrase for phrase in phrases if change.words not in phrase]


def _spellings(left: dict[str, str]) -> str:
    return listed(f"“{spelling}” in {where}" for spelling, where in sorted(left.items()))


def _check_count(change: Substitute, top: ProvisionState, count: int, found: list[str]) -> None:
    if change.times is not None and count != change.times:
        often = "once" if count == 1 else f"{count} times"
        message = f"The words “{change.words}” appear {often} in {top.title}, but `times` says {change.times}."
        hint = f"The count is {listed([*found[:10], 'others'] if len(found) > 10 else found)}. Check `in` and `times`."
        raise Fault("wrong-count", message, change.place, hint)


def _substituted(state: ProvisionState, replacer: Replacer, units: Units) -> ProvisionState:
    count = replacer.count
    terms = tuple(dict.fromkeys(filter(None, map(replacer.plain, state.terms))))
    replacer.count = count  # A term follows the words that define it, but is not printed, so `times` leaves it out.
    return state._replace(
        terms=terms,
        within=state.within if terms else None,
        heading=state.heading and (replacer.plain(state.heading) or None),
        text=state.text and replacer.words(state.text),
        table=state.table and _table(state.table, replacer, units),
        closing=state.closing and replacer.words(state.closing),
        definitions={name: _definition(definition, replacer) for name, definition in state.definitions.items()},
    )


def _definition(definition: Definition, replacer: Replacer) -> Definition:
    if not definition.is_text or not definition.shown or (text := replacer.plain(definition.shown)) == definition.shown:
        return definition
    return replace(definition, shown=text, function=text_function(Text(text, replacer.place)))


def _table(table: Table, replacer: Replacer, units: Units) -> Table:
    """In a named table, the bands and the figures are no text. Keys stay, so that programs keep working."""

    def header(old: Header) -> Header:
        is_figure = table.name and old.key == plain_words(old.heading) and is_band(old.key, units)
        heading = (replacer.in_footnotes if is_figure else replacer.words)(old.heading)
        return replace(old, heading=heading, group=old.group and replacer.plain(old.group))

    def cell(old: Words) -> Words:
        is_text = not table.name or (table.values == "text" and plain_words(old).casefold() not in _NO_VALUE)
        return replacer.words(old) if is_text else replacer.in_footnotes(old)

    count = replacer.count
    columns = tuple(map(header, table.columns))
    rows = tuple(Row(header(row.header), tuple(map(cell, row.cells))) for row in table.rows)
    return replace(table, columns=columns, rows=rows) if replacer.count > count else table
