"""Decides what each version of each definition and table is called, before any of them is written."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from rulefold.backends.python.namespace import Namespace
from rulefold.backends.python.values import RecordClasses, Values, python_shape
from rulefold.ir import tree
from rulefold.ir.types import ListOf, without_none
from rulefold.model import Period, Timeline
from rulefold.typecheck import Program
from rulefold.typecheck.functions import Routine
from rulefold.typecheck.tables import CheckedTable


@dataclass(frozen=True, slots=True)
class NamedVersion:
    """A constant or a table is a value in Python, and any other version is a function."""

    identifier: str
    content: Routine | CheckedTable
    is_value: bool


@dataclass(slots=True)
class Run:
    """Versions that follow one another with the same inputs and result, so that one function can choose among them."""

    identifier: str
    versions: list[Period[NamedVersion]]
    is_needed: bool = False


@dataclass(slots=True)
class Module:
    name: str
    values: Values
    members: list[str]
    uses_none: bool = False
    """Whether a formula takes the result of one that always gives `none`, which mypy would take for a slip."""


class NamingPlan:
    def __init__(self, program: Program, records: RecordClasses) -> None:
        self.program = program
        self.modules: dict[str, Module] = {}
        self.versions: dict[str, Timeline[NamedVersion]] = {}
        self.runs: dict[str, Timeline[Run]] = {}
        members: dict[str, list[str]] = {}
        for name in program.folded.bindings:
            members.setdefault(name.partition(".")[0], []).append(name)
        for module, names in sorted(members.items()):
            space = Namespace(self._authors_names(names), "..")
            self.modules[module] = Module(module, Values(space, records), names)
            for name in names:
                self._name_versions(name, space.fresh)

    def _authors_names(self, names: list[str]) -> Iterator[str]:
        yield "on"
        for name in filter(self.program.routines.__contains__, names):
            if not (own := name.partition(".")[2]).startswith("_"):
                yield own
            for period in self.program.routines[name]:
                yield from (parameter.name for parameter in period.value.interface.parameters)
                inner = tree.descend(period.value.body)
                yield from (node.name for node in inner if isinstance(node, tree.Part | tree.Variable))

    def _name_versions(self, name: str, fresh: Callable[[str], str]) -> None:
        timeline: Timeline[Any] = self.program.routines.get(name) or self.program.tables[name]
        stem = "_" + name.partition(".")[2].lstrip("_")
        runs: list[list[Period[NamedVersion]]] = []
        for period in timeline:
            is_value = _is_value(period.value)
            wish = f"{stem}_{_underscored(period.start)}" if len(timeline) > 1 else stem
            version = NamedVersion(fresh(wish.upper() if is_value else wish), period.value, is_value)
            if not (
                runs
                and runs[-1][-1].end == period.start
                and _outline(runs[-1][-1].value.content) == _outline(period.value)
            ):
                runs.append([])
            runs[-1].append(Period(period.start, period.end, version))
        self.versions[name] = Timeline(version for run in runs for version in run)
        wishes = [stem if len(runs) == 1 else f"{stem}_from_{_underscored(run[0].start)}" for run in runs]
        self.runs[name] = Timeline(
            Period(run[0].start, run[-1].end, Run(fresh(wish) if len(run) > 1 else "", run))
            for run, wish in zip(runs, wishes, strict=True)
        )

    def target(self, name: str, start: date, end: date) -> NamedVersion | Run:
        """What a reference goes to: the one version, if it stands for the whole period, or else the chooser."""
        first = self.versions[name].period_at(start)
        assert first
        if first.end >= end:
            return first.value
        run = self.runs[name].period_at(start)
        assert run and run.end >= end
        run.value.is_needed = True
        return run.value


def _underscored(day: date) -> str:
    return day.isoformat().replace("-", "_")


def _is_value(content: Routine | CheckedTable) -> bool:
    """A list is built anew for each caller, who may change it."""
    if isinstance(content, CheckedTable):
        return True
    is_list = isinstance(without_none(content.interface.result), ListOf)
    return isinstance(content.body, tree.Constant) and not (content.interface.parameters or is_list)


def _outline(content: Routine | CheckedTable) -> object:
    if isinstance(content, CheckedTable):
        return python_shape(content.shape.value), content.shape.band is None
    inputs = [(parameter.name, python_shape(parameter.type)) for parameter in content.interface.parameters]
    return inputs, python_shape(content.interface.result)
