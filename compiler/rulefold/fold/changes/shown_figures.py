"""`substitute` of words that are only a shown figure: its definition is amended."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from rulefold.diagnostics import Fault, Related, Report, listed
from rulefold.fold.transaction import Transaction
from rulefold.loader.definitions import read_definition
from rulefold.model import Definition, Figure, ProvisionId, ProvisionState, Substitute, Tag, leaves, passages
from rulefold.source import Text
from rulefold.syntax import text_function

_MOST_NAMED = 10


class ShownFigure(NamedTuple):
    state: ProvisionState
    name: str
    printed: str


def shown_figures(parts: list[ProvisionState], find: Callable[[Tag], list[ProvisionState]]) -> Iterator[ShownFigure]:
    for part in parts:
        for name in _names(part):
            for holder in find(("name", name))[-1:]:
                if (definition := holder.definitions.get(name)) and definition.shown:
                    yield ShownFigure(part, name, definition.shown)


def _names(state: ProvisionState) -> Iterator[str]:
    return (leaf.name for words in passages(state) for leaf in leaves(words) if isinstance(leaf, Figure))


def amend_figures(transaction: Transaction, change: Substitute, chosen: list[ShownFigure]) -> None:
    transaction.amends_figures = True
    for name in dict.fromkeys(each.name for each in chosen):
        holder = transaction.find(("name", name))[-1]
        transaction.subjects.add(holder.id)
        transaction.involved.add(holder.id)
        old = holder.definitions[name]
        if transaction.first:
            _check_shown_nowhere_else(transaction, change, old, [each.state.id for each in chosen if each.name == name])
        transaction.put(holder._replace(definitions={**holder.definitions, name: _amended(transaction, change, old)}))


def _check_shown_nowhere_else(
    transaction: Transaction, change: Substitute, definition: Definition, meant: list[ProvisionId]
) -> None:
    """Reads past the transaction, or a temporary change would be applied again after every other."""
    waiting, others = transaction.layers.find(("in", None), transaction.below), []
    for state in waiting:
        waiting += transaction.layers.find(("in", state.id), transaction.below)
        if list(_names(state)).count(definition.name) > meant.count(state.id):
            others.append(f"another place in {state.title}" if state.id in meant else state.title)
            transaction.involved.add(state.id)
    if others:
        places = listed([*others[:_MOST_NAMED], "others"] if others[_MOST_NAMED:] else others)
        message = f"“{change.words}” is the figure {definition.name}, so this would also change {places}."
        hint = "If it changes everywhere, cover those places too. If not, `amend` the words to show a new figure."
        related = Related(definition.place, f"This is {definition.name}.")
        raise Fault("figure-shown-elsewhere", message, change.place, hint, related)


def _amended(transaction: Transaction, change: Substitute, old: Definition) -> Definition:
    typed, report = Text(change.replacement, change.place), Report()
    if old.is_text and typed.value:
        return replace(old, place=change.place, shown=typed.value, function=text_function(typed))
    new = read_definition(Text(old.name, change.place), typed, transaction.units, report)
    if not (new.function and old.function and new.shown):
        message = f"“{change.words}” is the figure {old.name}, and “{change.replacement}” is not a figure."
        hint = "Give only the new figure under `with`. To put words in its place, use `amend`."
        raise Fault("bad-figure", message, change.place, hint)
    transaction.report.extend(report)
    return replace(
        old, place=change.place, shown=new.shown, function=replace(old.function, formula=new.function.formula)
    )
