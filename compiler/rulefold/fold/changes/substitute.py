"""`substitute`: whole words, wherever a reader sees them under an address. Never in formulas or figures."""

from dataclasses import replace

from rulefold.diagnostics import Fault, listed
from rulefold.fold.changes.replacing import Replacer
from rulefold.fold.finding import subject
from rulefold.fold.numbering import put_renumbered
from rulefold.fold.tables import is_band
from rulefold.fold.transaction import Transaction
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
from rulefold.syntax import Units, text_function

_NO_VALUE = ("not applicable", "unknown")


def substitute(revision: Transaction, change: Substitute) -> None:
    top, replacer = subject(revision, change.address), Replacer(change)
    found: list[str] = []
    left: dict[str, str] = {}
    scope = [entry.id for entry in revision.family(top)]
    for provision in scope:
        # A new heading above it may have changed its address since the list was made.
        entry, count = revision.get(provision), replacer.count
        revision.involved.add(provision)
        if entry is None or entry.stub:
            continue
        new = _substituted(entry, replacer, revision.units)
        left = dict.fromkeys(replacer.left, entry.title) | left
        if replacer.split:
            _warn_of_split_numbers(revision, change, entry, replacer.split)
            replacer.split = []
        if replacer.count > count:
            found.append(f"{replacer.count - count} in {entry.title}")
            put_renumbered(revision, entry, new)
    if not replacer.count and not left and (near := _near_words(revision, change, scope)):
        raise Fault("no-match", f"The words “{change.words}” are nowhere in {top.title}.", change.place, near)
    _check_count(change, top, replacer.count, found, _spellings(left))
    if left and revision.first:
        revision.second_looks.append(lambda: _warn_of_leftovers(revision, change, scope, left))


def _warn_of_split_numbers(
    revision: Transaction, change: Substitute, entry: ProvisionState, numbers: list[str]
) -> None:
    acts = (act for part, act in entry.authors.items() if part != "label")
    authors = dict.fromkeys(act.circular for act in acts if any(number in _texts(entry, act) for number in numbers))
    own = revision.scheduled.circular
    if authors and all(one is not own and revision.ordering.follows(own, one) for one in authors):
        return
    source = f", as worded by circular {listed(one.number for one in authors)}" if authors else ""
    message = (
        f"This change in circular {own.number} replaces “{change.words}” inside "
        f"{listed(f'“{number}”' for number in dict.fromkeys(numbers))} in {entry.title}{source}."
    )
    hint = "Give more of the words around it, or narrow `in`. To change a fraction, range or date, give all of it."
    revision.report.warning("number-split", message, change.place, hint)


def _texts(entry: ProvisionState, author: ScheduledChange) -> str:
    """The words of the parts that this change was the last to alter."""
    table = entry._replace(text=None, closing=None)
    parts = {"heading": entry.heading or "", "table": " ".join(map(plain_words, passages(table)))}
    parts |= {key: plain_words(words) for key, words in (("text", entry.text), ("closing", entry.closing)) if words}
    parts |= {name: definition.shown or "" for name, definition in entry.definitions.items() if definition.is_text}
    return " ".join(words for key, words in parts.items() if entry.authors.get(key) is author)


def _warn_of_leftovers(
    revision: Transaction, change: Substitute, scope: list[ProvisionId], left: dict[str, str]
) -> None:
    """Looks at the end of the day, since the next change often deals with the plural."""
    replacer, still = Replacer(change), dict[str, str]()
    for entry in filter(None, map(revision.at_end_of_day, scope)):
        _substituted(entry, replacer, revision.units)
        still = dict.fromkeys(replacer.left.keys() & left.keys(), entry.title) | still
    if still:
        message = f"This replaces “{change.words}”, but leaves {_spellings(still)}."
        revision.report.warning("left-behind", message, change.place, "If that should change too, add a change for it.")


def _near_words(revision: Transaction, change: Substitute, scope: list[ProvisionId]) -> str | None:
    """The phrase of as many words that a slip of the hand would explain."""
    return revision.layers.guess(change.words, lambda: _other_phrases(revision, change, scope))


def _other_phrases(revision: Transaction, change: Substitute, scope: list[ProvisionId]) -> list[str]:
    length, phrases = len(change.words.split()), set[str]()
    for entry in filter(None, map(revision.get, scope)):
        for text in (entry.heading or "", *map(plain_words, filter(None, (entry.text, entry.closing)))):
            words = [word.strip(".,;:()") for word in text.split()]
            phrases.update(" ".join(words[start : start + length]) for start in range(len(words) - length + 1))
    return [phrase for phrase in phrases if change.words not in phrase]


def _spellings(left: dict[str, str]) -> str | None:
    return listed(f"“{spelling}” in {where}" for spelling, where in sorted(left.items())) if left else None


def _check_count(change: Substitute, top: ProvisionState, count: int, found: list[str], others: str | None) -> None:
    if not count:
        hint = "Only whole words in the same letter case match, and never in a formula or a figure."
        hint += f" There is {others}." if others else ""
        raise Fault("no-match", f"The words “{change.words}” are nowhere in {top.title}.", change.place, hint)
    if change.times is not None and count != change.times:
        often = "once" if count == 1 else f"{count} times"
        message = f"The words “{change.words}” stand {often} in {top.title}, but `times` says {change.times}."
        hint = f"The count is {listed([*found[:10], 'others'] if len(found) > 10 else found)}. Check `in` and `times`."
        raise Fault("wrong-count", message, change.place, hint)


def _substituted(entry: ProvisionState, replacer: Replacer, units: Units) -> ProvisionState:
    return entry._replace(
        heading=entry.heading and (replacer.plain(entry.heading) or None),
        text=entry.text and replacer.words(entry.text),
        table=entry.table and _table(entry.table, replacer, units),
        closing=entry.closing and replacer.words(entry.closing),
        definitions={name: _definition(definition, replacer) for name, definition in entry.definitions.items()},
    )


def _definition(definition: Definition, replacer: Replacer) -> Definition:
    if not definition.is_text or not definition.shown or (text := replacer.plain(definition.shown)) == definition.shown:
        return definition
    return replace(definition, shown=text, function=text_function(Text(text, replacer.place)))


def _table(table: Table, replacer: Replacer, units: Units) -> Table:
    """In a named table, the bands and the figures are no text. Keys stay, so that programs keep working."""

    def header(old: Header) -> Header:
        is_figure = table.name and old.key == plain_words(old.heading) and is_band(old.key, units)
        heading = old.heading if is_figure else replacer.words(old.heading)
        return replace(old, heading=heading, group=old.group and replacer.plain(old.group))

    def cell(old: Words) -> Words:
        is_text = not table.name or (table.values == "text" and plain_words(old).casefold() not in _NO_VALUE)
        return replacer.words(old) if is_text else old

    count = replacer.count
    columns = tuple(map(header, table.columns))
    rows = tuple(Row(header(row.header), tuple(map(cell, row.cells))) for row in table.rows)
    return replace(table, columns=columns, rows=rows) if replacer.count > count else table
