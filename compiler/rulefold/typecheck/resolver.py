"""Name resolution: which definition or table a name in a formula refers to."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Protocol

from rulefold.diagnostics import Fault, Guesser, Place, listed
from rulefold.ir.definitions import TableShape
from rulefold.ir.tree import Interface, SourceRange
from rulefold.ir.units import Units
from rulefold.model import Period
from rulefold.syntax import nodes as syntax
from rulefold.syntax.nodes import Expression, Function, TypeReference
from rulefold.typecheck.builtins import FUNCTIONS, ORIGINAL_FUNCTIONS
from rulefold.typecheck.builtins.hints import OTHER_NAMES
from rulefold.typecheck.builtins.lookup import TABLE_FUNCTIONS


class AlreadyReported(Exception):
    """The formula uses something that has a fault of its own, so there is nothing to add."""


class NameIndex(Protocol):
    """The names that a book has on any date."""

    @property
    def guess(self) -> Guesser: ...

    def names(self) -> Collection[str]: ...

    def in_full(self, bare: str) -> str | None:
        """The name with its module: the first in order, if several modules have it."""

    def takes_inputs(self, name: str) -> bool: ...

    def may_be_alias(self, name: str) -> bool: ...

    def is_table(self, name: str) -> bool: ...

    def is_record(self, name: str) -> bool: ...

    def may_be_unread(self, name: str) -> bool: ...


class Scope(Protocol):
    """The book on one date. Asking for what is not in force is a fault at `span`."""

    @property
    def units(self) -> Units: ...

    @property
    def calendars(self) -> Collection[str]: ...

    def function(self, name: str, span: SourceRange) -> Function: ...

    def interface(self, name: str, span: SourceRange) -> Interface: ...

    def table(self, name: str, span: SourceRange) -> TableShape: ...

    def depth(self, name: str) -> int: ...

    def periods(self, name: str, written: date | None, span: SourceRange) -> list[Period[Scope]]:
        """The book in each period of `name` that `as at` can reach: on a written date, or else on any so far."""


@dataclass(frozen=True, slots=True)
class Resolver:
    """Reads names as they stand inside the definition `owner`. A name means the same on every date."""

    owner: str
    directory: NameIndex

    @property
    def module(self) -> str:
        return self.owner.partition(".")[0]

    def value(self, path: tuple[str, ...]) -> tuple[str, tuple[str, ...]] | None:
        """The definition that a name begins with, and the fields that follow."""
        names, own, full = self.directory.names(), f"{self.module}.{path[0]}", ".".join(path[:2])
        if own in names and (full not in names or self._can_have_fields(own)):
            return own, path[1:]
        return (full, path[2:]) if full in names else None

    def _can_have_fields(self, name: str) -> bool:
        return name != self.owner and not (self.directory.takes_inputs(name) or self.directory.is_table(name))

    def whole(self, path: tuple[str, ...]) -> str | None:
        """The definition or table that the whole path names."""
        name = ".".join(path) if len(path) > 1 else f"{self.module}.{path[0]}"
        return name if name in self.directory.names() else None

    def called(self, path: tuple[str, ...], has_arguments: bool = True) -> str | None:
        """The definition that a call means. A module's own formula comes before a built-in of its name."""
        name = self.whole(path)
        is_builtin = has_arguments and len(path) == 1 and (path[0] in FUNCTIONS or path[0] in TABLE_FUNCTIONS)
        if not (name and is_builtin):
            return name
        is_alias = self.directory.may_be_alias(name) and not ORIGINAL_FUNCTIONS.fullmatch(path[0])
        return name if name != self.owner and (is_alias or self.directory.takes_inputs(name)) else None

    def unknown(self, path: tuple[str, ...], place: Place, local: Collection[str] = ()) -> Exception:
        typed = ".".join(path)
        if self.directory.may_be_unread(".".join(path[:2]) if len(path) > 1 else f"{self.module}.{typed}"):
            return AlreadyReported()
        full = self.directory.in_full(typed)
        hint = f"Did you mean {full}?" if full else self.directory.guess(typed, lambda: [*local, *self._spellings()])
        if not hint and (unit := typed.rstrip("0123456789")) != typed:
            hint = f"If `{unit}` is a currency's prefix, declare it under `units` in rulefold.yaml."
        return Fault("unknown-name", f"Nothing is called `{typed}`.", place, hint)

    def unknown_function(self, path: tuple[str, ...], place: Place, builtins: Collection[str]) -> Exception:
        """The same for a call, which may be of a function that another language has."""
        fault, word = self.unknown(path, place, builtins), path[-1].lower()
        if not isinstance(fault, Fault):
            return fault
        if word in builtins and (len(path) == 1 or not fault.diagnostic.hint):
            hint = f"Did you mean {word}?"
        elif word in OTHER_NAMES and not ((full := self.directory.in_full(word)) and self.directory.takes_inputs(full)):
            hint = OTHER_NAMES[word]
        else:
            hint = fault.diagnostic.hint or f"The built-in functions are {listed(sorted(builtins))}."
        return Fault("unknown-name", fault.diagnostic.message, place, hint)

    def _spellings(self) -> list[str]:
        names, prefix = self.directory.names(), f"{self.module}."
        return [*(name.removeprefix(prefix) for name in names if name.startswith(prefix)), *names]

    def alias(self, function: Function) -> str | None:
        """The definition of which this one is only another name."""
        tree = function.formula.tree
        bare = isinstance(tree, syntax.Name) and not (function.given or function.where)
        found = self.value(tree.path) if bare and isinstance(tree, syntax.Name) and tree.path != ("on",) else None
        return found[0] if found and not found[1] else None

    def is_local(self, path: tuple[str, ...], inputs: Container[str], holders: Container[str]) -> bool:
        """`holders` may hold records. Any other input cannot, so it does not hide a module of its name."""
        return path[0] in holders or (path[0] in inputs and (len(path) == 1 or self.value(path) is None))

    def used_by(self, function: Function, override: syntax.Formula | None) -> set[str | tuple[str, date]]:
        """The definitions and tables that the formulas name. One that is used as at a written date comes with it."""
        inputs, used = {item.name for item in function.given}, set[str | tuple[str, date]]()
        records = {item.name for item in function.given if item.type.is_record}
        outer = [("", formula) for formula in (*function.require, override or function.formula)]
        for part, formula in (*outer, *function.where.items()):
            used.update(self._used(formula.tree, inputs, frozenset(function.where.keys() - {part} | records)))
        return used

    def _used(
        self, expression: Expression, inputs: set[str], holders: frozenset[str]
    ) -> Iterator[str | tuple[str, date]]:
        inner = expression.inner()
        match expression:
            case syntax.Call(path=(function,), arguments=(syntax.Name(path=path), *rest)) if (
                function in TABLE_FUNCTIONS and not self.called((function,))
            ):
                yield from filter(None, [self.whole(path)])
                inner = tuple(rest)
            case syntax.Call(path=path):
                yield from filter(None, [self.called(path, bool(expression.arguments))])
            case syntax.Name(path=path) if not self.is_local(path, inputs, holders) and (found := self.value(path)):
                yield found[0]
            case syntax.Dated(written=date() as day):
                used = self._used(expression.subject, inputs, holders)
                if subject := next(used, None):  # A name comes before those in its arguments.
                    yield (subject, day) if isinstance(subject, str) else subject
                yield from used
                return
            case syntax.Comprehension():
                yield from self._used(expression.source, inputs, holders)
                inner, holders = inner[1:], holders.union(expression.variables)
        for part in inner:
            yield from self._used(part, inputs, holders)

    def type_sources(self, function: Function) -> set[str]:
        """The definitions and tables from which the inputs take their types."""
        borrowed = [item.type.core for item in function.given if isinstance(item.type.core, TypeReference)]
        names = [self.whole(core.path[:-1] if core.kind == "input" else core.path) for core in borrowed]
        return set(filter(None, [*names, self.alias(function)]))
