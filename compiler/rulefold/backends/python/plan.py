"""Gives a Python name to each version of each definition and table, before any of them is written."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from datetime import date

from rulefold.backends.python.annotations import PublicTypes
from rulefold.backends.python.namespace import Namespace
from rulefold.backends.python.values import RecordClasses, Values
from rulefold.ir import tree
from rulefold.lower.versions import Implementation, VersionGroup, is_static, reached, version_groups
from rulefold.model import Period, Timeline
from rulefold.typecheck import Program


@dataclass(frozen=True, slots=True)
class NamedVersion:
    """A constant or a table is a value in Python, and any other version is a function."""

    identifier: str
    content: Implementation
    is_value: bool


@dataclass(slots=True)
class Dispatcher:
    """The function that chooses by date among a group of versions. It is written only if something calls it."""

    identifier: str
    versions: list[Period[NamedVersion]]
    is_needed: bool = False


@dataclass(slots=True)
class Module:
    name: str
    values: Values
    types: PublicTypes
    members: list[str]
    uses_none: bool = False
    """Whether a formula takes the result of one that always gives `none`, which mypy would report."""


class NamingPlan:
    def __init__(self, program: Program, records: RecordClasses, only: Collection[str] | None = None) -> None:
        """`only` leaves out the other names. It must hold all that its own definitions use."""
        self.program = program
        self.modules: dict[str, Module] = {}
        self.versions: dict[str, Timeline[NamedVersion]] = {}
        self.dispatchers: dict[str, Timeline[Dispatcher]] = {}
        wanted = program.folded.bindings if only is None else only
        self._groups = {
            name: version_groups(program, name) for name in (*program.routines, *program.tables) if name in wanted
        }
        self._groups |= {name: Timeline() for name in program.records}
        members: dict[str, list[str]] = {}
        for name in filter(wanted.__contains__, program.folded.bindings):
            members.setdefault(name.partition(".")[0], []).append(name)
        for module, names in sorted(members.items()):
            space = Namespace(self._authors_names(names), "..")
            values = Values(space, records)
            self.modules[module] = Module(module, values, PublicTypes(values), names)
            for name in names:
                self._name_versions(name, space.fresh)

    def _authors_names(self, names: list[str]) -> Iterator[str]:
        yield "on"
        fields = (field.name for record in self.program.records.values() for field in record.fields)
        yield from (name for name in fields if name in ("property", "object"))  # A protocol's body uses these.
        for name in filter(self.program.records.__contains__, names):
            yield from (name.partition(".")[2], *(field.name for field in self.program.records[name].fields))
        for name in filter(self.program.routines.__contains__, names):
            if not (own := name.partition(".")[2]).startswith("_"):
                yield own
            for period in self.program.routines[name]:
                yield from (parameter.name for parameter in period.value.interface.parameters)
                inner = tree.descend(period.value.body)
                yield from (node.name for node in inner if isinstance(node, tree.Part | tree.Variable))

    def _name_versions(self, name: str, fresh: Callable[[str], str]) -> None:
        groups, stem = self._groups[name], "_" + name.partition(".")[2].lstrip("_")
        periods = [period for group in groups for period in group.value]

        def named(period: Period[Implementation]) -> Period[NamedVersion]:
            is_value = is_static(period.value)
            wanted = f"{stem}_{_underscored(period.start)}" if len(periods) > 1 else stem
            identifier = fresh(wanted.upper() if is_value else wanted)
            return Period(period.start, period.end, NamedVersion(identifier, period.value, is_value))

        def dispatcher(group: Period[VersionGroup]) -> Period[Dispatcher]:
            wanted = f"{stem}_from_{_underscored(group.start)}" if len(groups) > 1 else stem
            versions = list(self.versions[name].during(group.start, group.end))
            return Period(group.start, group.end, Dispatcher(fresh(wanted) if len(versions) > 1 else "", versions))

        self.versions[name] = Timeline(map(named, periods))
        self.dispatchers[name] = Timeline(map(dispatcher, groups))

    def target(self, name: str, start: date, end: date) -> NamedVersion | Dispatcher:
        """What a reference calls from `start` until `end`: one version, or the dispatcher of a group."""
        is_one = len(reached(self._groups[name], start, end)) == 1
        target = self.versions[name].at(start) if is_one else self.dispatchers[name].at(start)
        assert target
        if isinstance(target, Dispatcher):
            target.is_needed = True
        return target


def _underscored(day: date) -> str:
    return day.isoformat().replace("-", "_")
