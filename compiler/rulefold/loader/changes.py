"""The changes of a circular: one method for each verb."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from typing import Literal, TypedDict, cast

from rulefold import model
from rulefold.diagnostics import Fault, Place
from rulefold.loader.provisions import ProvisionReader, warn_of_capital_deleted
from rulefold.loader.source_file import entries, flag, items, line, optional_text, prose, text
from rulefold.loader.tables import read_cell, read_header, read_row
from rulefold.source import Entries, Items, Text, YamlNode

_Axis = Literal["row", "column"]
_RELATIONS: tuple[Literal["after", "before", "into"], ...] = ("after", "before", "into")


class _Common(TypedDict):
    place: Place
    effective: date | None
    through: date | None
    note: str | None
    part: Text | None


def read_change(node: Entries, provisions: ProvisionReader) -> model.Change | None:
    """The change, or None if any part is invalid, since a partial change would mean something else."""
    source, skip_count = provisions.source, provisions.source.skip_count
    verb = next(key for key in node.entries if key in _VERBS)
    change = _VERBS[verb](_ChangeReader(node, verb, provisions))
    if change is None or node.incomplete or source.skip_count > skip_count:
        source.skip(node.place)
        return None
    return change


class _ChangeReader:
    def __init__(self, node: Entries, verb: str, provisions: ProvisionReader) -> None:
        self.node, self.verb, self.provisions, self.source = node, verb, provisions, provisions.source
        self.common = _Common(
            place=node.keys[verb],
            effective=self.source.first_day(node),
            through=self.source.date(node, "through"),
            note=prose(node, "note"),
            part=optional_text(node, "part"),
        )

    @property
    def subject(self) -> Text:
        """The address, name or number that follows the verb."""
        return text(self.node, self.verb)

    @property
    def axis(self) -> _Axis:
        return cast(_Axis, self.verb.partition("_")[2])

    def selection(self, key: str) -> model.Selection:
        return tuple(map(_address_or_run, items(self.node, key)))

    def reject(self, key: str, message: str, hint: str) -> None:
        self.source.reject(Fault("wrong-keys", message, self.node.keys[key], hint), self.node.place)

    def position(self) -> model.Position | None:
        given = (relation for relation in _RELATIONS if relation in self.node.entries)
        return next((model.Position(relation, text(self.node, relation)) for relation in given), None)

    def existing(self) -> model.PartialProvision | None:
        return self.provisions.partial(entries(self.node, "existing")) if "existing" in self.node.entries else None

    def amend(self) -> model.Change:
        warn_of_capital_deleted(entries(self.node, "amended"), self.source)
        amended = self.provisions.partial(entries(self.node, "amended"))
        return model.Amend(self.subject, amended, self.existing(), **self.common)

    def substitute(self) -> model.Change:
        words, replacement = line(self.node, "substitute") or "", line(self.node, "with") or ""
        times = int(text(self.node, "times").value) if "times" in self.node.entries else None
        which = line(self.node, "occurrence")
        occurrence: int | Literal["last"] | None = "last" if which == "last" else int(which) if which else None
        scope, excepted = self.selection("in"), self.selection("except")
        return model.Substitute(scope, words, replacement, times, excepted, occurrence, **self.common)

    def insert(self) -> model.Change | None:
        provision, position = self.provisions.whole(entries(self.node, "insert")), self.position()
        alphabetical = "order" in self.node.entries
        if alphabetical and position and position.relation != "into":
            message = f"A provision cannot go both {position.relation} another and in alphabetical order."
            self.reject("order", message, "Give `into`, with the provision that holds the list.")
        elif alphabetical and provision and not provision.heading:
            message = "Alphabetical order goes by heading, and the new provision has none."
            self.reject("order", message, "Give it a `heading`, or place it with `after` or `before`.")
        return model.Insert(provision, position, alphabetical, **self.common) if provision and position else None

    def delete(self) -> model.Change:
        selection = self.selection("delete")
        if "existing" in self.node.entries and (selection[1:] or model.SiblingRun in map(type, selection)):
            message = "`existing` quotes one provision, and this change deletes several."
            self.reject("existing", message, "Take `existing` out, or delete each in a change of its own.")
        return model.Delete(selection, flag(self.node, "stub", True), self.existing(), **self.common)

    def move(self) -> model.Change:
        stub = flag(self.node, "stub", True)
        self.source.plain(self.node, "to", "label")
        return model.Move(self.selection("move")[0], text(self.node, "to"), self.position(), stub, **self.common)

    def amend_cell(self) -> model.Change:
        row, column, existing = text(self.node, "row"), text(self.node, "column"), optional_text(self.node, "existing")
        amended = read_cell(text(self.node, "amended"), self.source)
        before = read_cell(existing, self.source) if existing else None
        return model.AmendCell(self.subject, row, column, amended, before, **self.common)

    def insert_row(self) -> model.Change | None:
        row = cast(Items, self.node.entries["row"])
        if row.incomplete:
            return None
        return model.InsertRow(self.subject, read_row(row, self.source), self.position(), **self.common)

    def insert_column(self) -> model.Change:
        column, typed = read_header(self.node.entries["column"], self.source), entries(self.node, "cells")
        cells = [(Text(row, typed.keys[row]), read_cell(cell, self.source)) for row, cell in typed.entries.items()]
        return model.InsertColumn(self.subject, column, tuple(cells), self.position(), **self.common)

    def amend_header(self) -> model.Change:
        amended, name = entries(self.node, "amended"), text(self.node, self.axis)
        if "group" in amended.entries:
            warn_of_capital_deleted(Entries({"group": amended.entries["group"]}, amended.place), self.source)
        heading = read_cell(text(amended, "heading"), self.source) if "heading" in amended.entries else None
        group = model.DELETED if line(amended, "group") == "deleted" else self.source.plain(amended, "group")
        return model.AmendHeader(self.subject, self.axis, name, heading, group, **self.common)

    def delete_line(self) -> model.Change:
        return model.DeleteLine(self.subject, self.axis, text(self.node, self.axis), **self.common)

    def override(self) -> model.Change:
        value, reason = text(self.node, "value"), text(self.node, "reason").value
        row, column = optional_text(self.node, "row"), optional_text(self.node, "column")
        return model.Override(self.subject, value, reason, row, column, **self.common)

    def waive(self) -> model.Change:
        return model.Waive(self.subject, text(self.node, "reason").value, **self.common)

    def reschedule(self) -> model.Change:
        dates = entries(self.node, "to")
        effective, through = self.source.first_day(dates), self.source.date(dates, "through")
        if effective and through and through < effective < model.TO_BE_NOTIFIED:
            self.source.reject(ends_too_soon(effective, through, text(dates, "through").place), self.node.place)
        return model.Reschedule(self.subject, effective, through, **self.common)

    def withdraw(self) -> model.Change:
        return model.Withdraw(self.subject, **self.common)


def _address_or_run(node: YamlNode) -> Text | model.SiblingRun:
    return model.SiblingRun(text(node, "from"), text(node, "to")) if isinstance(node, Entries) else cast(Text, node)


def ends_too_soon(first: date, last: date, place: Place) -> Fault:
    message = f"The last day, {last}, is before the first, {first}."
    return Fault("dates-out-of-order", message, place, "Correct one of the two dates.")


_VERBS: dict[str, Callable[[_ChangeReader], model.Change | None]] = {
    "amend": _ChangeReader.amend,
    "substitute": _ChangeReader.substitute,
    "insert": _ChangeReader.insert,
    "delete": _ChangeReader.delete,
    "move": _ChangeReader.move,
    "amend_cell": _ChangeReader.amend_cell,
    "insert_row": _ChangeReader.insert_row,
    "insert_column": _ChangeReader.insert_column,
    "amend_row": _ChangeReader.amend_header,
    "amend_column": _ChangeReader.amend_header,
    "delete_row": _ChangeReader.delete_line,
    "delete_column": _ChangeReader.delete_line,
    "override": _ChangeReader.override,
    "waive": _ChangeReader.waive,
    "reschedule": _ChangeReader.reschedule,
    "withdraw": _ChangeReader.withdraw,
}
