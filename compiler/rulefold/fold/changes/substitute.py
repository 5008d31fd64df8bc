"""`substitute`: whole words, wherever a reader sees them in the provisions given. Never in formulas."""

from collections import Counter
from dataclasses import replace

from rulefold.diagnostics import Fault, listed
from rulefold.fold.addressing import put_renumbered
from rulefold.fold.changes.replacing import Replacer, all_words
from rulefold.fold.changes.shown_figures import ShownFigure, amend_figures, shown_figures
from rulefold.fold.selections import exceptions, is_whole_book, subjects, whole_book
from rulefold.fold.tables import is_band
from rulefold.fold.text_equivalence import same_figure
from rulefold.fold.transaction import Lapsed, Transaction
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
    evened,
    passages,
    plain_words,
)
from rulefold.source import Text
from rulefold.syntax import text_function

_NO_VALUE = ("not applicable", "unknown")


def substitute(transaction: Transaction, change: Substitute) -> None:
    title, scope = _scope(transaction, change)
    if transaction.step.remembered.get("figures"):
        _substitute_figures(transaction, change, title, scope, {})
    elif change.occurrence:
        _substitute_one(transaction, change, title, scope)
    else:
        _substitute_all(transaction, change, title, scope)


def _scope(transaction: Transaction, change: Substitute) -> tuple[str, list[ProvisionId]]:
    """What a message calls the provisions to search, and all of them in reading order."""
    if is_whole_book(transaction, change.selection):
        tops, title = whole_book(transaction), "the book"
    else:
        tops = subjects(transaction, change.selection)
        title = listed([top.title for top in tops] if len(tops) < 5 else [tops[0].title, f"{len(tops) - 1} more"])
    scope = list(dict.fromkeys(state.id for top in tops for state in transaction.family(top)))
    transaction.involved.update(scope)
    if change.excepted:
        transaction.spared = exceptions(transaction, change.excepted, set(scope), title)
        return f"{title}, outside the exceptions", [one for one in scope if one not in transaction.spared]
    return title, scope


def _substitute_all(transaction: Transaction, change: Substitute, title: str, scope: list[ProvisionId]) -> None:
    replacer = Replacer(change, transaction.linker.with_foreign)
    found: list[str] = []
    left: dict[str, str] = {}
    # A new heading above a provision may change its address, so each is read when its turn comes.
    for state in filter(None, map(transaction.get, scope)):
        if not state.stub:
            found += [state.title] * _replace_in(transaction, change, state, replacer)
            left = dict.fromkeys(replacer.left, state.title) | left
    if not found:
        _substitute_figures(transaction, change, title, scope, left)
        return
    _check_count(change, title, found)
    if transaction.first:
        transaction.deferred_checks.append(lambda: _warn_of_figures_left(transaction, change, scope))
    if left and transaction.first:
        transaction.deferred_checks.append(lambda: _warn_of_leftovers(transaction, change, scope, left))


def _replace_in(transaction: Transaction, change: Substitute, state: ProvisionState, replacer: Replacer) -> int:
    count, new = replacer.count, _substituted(state, replacer, transaction.units)
    if replacer.split:
        _warn_of_split_numbers(transaction, change, state, replacer.split)
        replacer.split = []
    if replacer.count > count:
        put_renumbered(transaction, state, new)
    return replacer.count - count


def _substitute_one(transaction: Transaction, change: Substitute, title: str, scope: list[ProvisionId]) -> None:
    """A temporary change keeps to the provision of its first day, in which the count must then stay the same."""
    counter, parts = Replacer(change, transaction.linker.with_foreign, 0), _in_reading_order(transaction, scope)
    found: list[ProvisionState] = []
    for part in parts:
        _substituted(part, counter, transaction.units)
        found += [part] * (counter.seen - len(found))
    if transaction.first and not found:
        _substitute_figures(transaction, change, title, scope, {})
        return
    if transaction.first:
        for figure in (each for each in shown_figures(parts, transaction.find) if counter.is_in(each.printed)):
            message = f"“{change.words}” is both in the words of {title} and in the figure {figure.name}."
            hint = "`occurrence` cannot count both. Give more of the words around it, or use `amend`."
            raise Fault("wrong-count", message, change.place, hint)
        _check_count(change, title, [part.title for part in found])
    holders = [part.id for part in found]

    def choose() -> tuple[ProvisionId, int, int]:
        chosen = holders[: None if change.occurrence == "last" else change.occurrence]
        return chosen[-1], chosen.count(chosen[-1]), holders.count(chosen[-1])

    provision, number, total = transaction.remember("occurrence", choose)
    if not (state := transaction.get(provision)) or state.stub:
        raise Lapsed
    if holders.count(provision) != total:
        message = f"The words “{change.words}” appeared {_often(total)} in {state.title}, and that has changed."
        raise Fault("wrong-count", message, change.place, "Check `occurrence`.")
    _replace_in(transaction, change, state, Replacer(change, transaction.linker.with_foreign, number))


def _in_reading_order(transaction: Transaction, scope: list[ProvisionId]) -> list[ProvisionState]:
    """Each provision in two parts: what is printed before its children, and what after them."""
    parts: list[ProvisionState] = []
    closings: list[ProvisionState] = []
    for state in (state for state in map(transaction.get, scope) if state and not state.stub):
        while closings and closings[-1].id != state.parent:
            parts.append(closings.pop())
        parts.append(state._replace(closing=None, definitions={}))
        closings.append(state._replace(heading=None, text=None, table=None))
    return parts + closings[::-1]


def _substitute_figures(
    transaction: Transaction, change: Substitute, title: str, scope: list[ProvisionId], left: dict[str, str]
) -> None:
    """For words that are nowhere in the text as typed. A temporary change keeps to the figures of its first day."""
    shown = list(shown_figures(_in_reading_order(transaction, scope), transaction.find))
    found = [each for each in shown if _is_printed_as(each, change)]
    if transaction.first and found:
        _check_count(change, title, [each.state.title for each in found])
        if change.occurrence:
            found = [found[-1 if change.occurrence == "last" else change.occurrence - 1]]
        transaction.step.remembered["figures"] = {each.name for each in found}
    names = transaction.step.remembered.get("figures", set())
    if found := [each for each in found if each.name in names]:
        amend_figures(transaction, change, found)
        return
    hint = "Only whole words in the same letter case match, and never in a formula or a named table's figures."
    near = (
        each
        for each in shown
        if each.printed in change.words or same_figure(each.printed, change.words, transaction.units)
    )
    if left:
        hint += f" There is {_spellings(left)}."
    elif figure := next(near, None):
        hint = (
            f"{figure.state.title} shows the figure “{figure.printed}”. To amend it, give it alone, as it is printed."
        )
    else:
        hint = transaction.layers.guess(change.words, lambda: _other_phrases(transaction, change, scope)) or hint
    raise Fault("no-match", f"The words “{change.words}” are nowhere in {title}.", change.place, hint)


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


def _warn_of_figures_left(transaction: Transaction, change: Substitute, scope: list[ProvisionId]) -> None:
    """A substitution that finds typed words may be meant for a shown figure too."""
    states = list(filter(None, map(transaction.at_end_of_day, scope)))
    shown = shown_figures(states, transaction.find_at_end_of_day)
    if left := {each.printed: each.state.title for each in shown if _is_printed_as(each, change)}:
        message = f"This replaces “{change.words}” where it is typed, but leaves the figure {_spellings(left)}."
        transaction.report.warning(
            "left-behind", message, change.place, "If that should change too, add a change for it."
        )


def _is_printed_as(figure: ShownFigure, change: Substitute) -> bool:
    return evened(figure.printed).split() == evened(change.words).split()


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


def _check_count(change: Substitute, title: str, places: list[str]) -> None:
    """`places` has the provision of each match."""
    if change.times is not None and len(places) != change.times:
        key, said = "times", change.times
    elif isinstance(change.occurrence, int) and change.occurrence > len(places):
        key, said = "occurrence", change.occurrence
    else:
        return
    found = [f"{count} in {place}" for place, count in Counter(places).items()]
    message = f"The words “{change.words}” appear {_often(len(places))} in {title}, but `{key}` says {said}."
    hint = f"The count is {listed([*found[:10], 'others'] if len(found) > 10 else found)}. Check `in` and `{key}`."
    raise Fault("wrong-count", message, change.place, hint)


def _often(count: int) -> str:
    return "once" if count == 1 else f"{count} times"


def _substituted(state: ProvisionState, replacer: Replacer, units: Units) -> ProvisionState:
    count, seen = replacer.count, replacer.seen
    terms = tuple(dict.fromkeys(filter(None, map(replacer.plain, state.terms))))
    # A term follows the words that define it, but is not printed, so `times` and `occurrence` leave it out.
    replacer.count, replacer.seen = count, seen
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
        is_figure = table.name and old.key == plain_words(old.heading) and is_band(old.key, table, units)
        heading = (replacer.in_footnotes if is_figure else replacer.words)(old.heading)
        return replace(old, heading=heading, group=old.group and replacer.plain(old.group))

    def cell(old: Words) -> Words:
        is_text = not table.name or (table.values == "text" and plain_words(old).casefold() not in _NO_VALUE)
        return replacer.words(old) if is_text else replacer.in_footnotes(old)

    count = replacer.count
    columns = tuple(map(header, table.columns))
    rows = tuple(Row(header(row.header), tuple(map(cell, row.cells))) for row in table.rows)
    return replace(table, columns=columns, rows=rows) if replacer.count > count else table
