"""The reference pages of the generated Python package."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from rulefold.backends.descriptions import input_notes
from rulefold.backends.html.calls import import_line
from rulefold.backends.html.definitions import DefinitionView, ExampleView, catalogue, result_sentence
from rulefold.backends.html.site import Listing, Site
from rulefold.backends.python.annotations import PublicTypes
from rulefold.backends.python.layout import statement
from rulefold.backends.python.namespace import Namespace
from rulefold.backends.python.public import heading
from rulefold.backends.python.values import RecordClasses, Values
from rulefold.ir.types import Choice, Record, Type
from rulefold.lower.citations import Effect, indirect_effects, with_caveats
from rulefold.model import Binding, CircularSource, Definition, Period
from rulefold.model.timeline import joined
from rulefold.typecheck.program import is_exported

_EXTRA_INDENT = " " * 36
"""Formatting a signature with this indent makes it wrap at the width of a page, not of a source file."""


class UseView(NamedTuple):
    """A definition or table that a formula names."""

    name: str
    address: str
    """On the version's first day."""
    value: str | None
    """A constant's, if it has only one throughout the version."""


class VersionView(NamedTuple):
    period: Period[Binding]
    places: list[Period[Binding]]
    """One for each address that it had."""
    view: DefinitionView
    uses: list[UseView]


class FunctionView(NamedTuple):
    name: str
    signature: str
    inputs: list[tuple[str, str, str]]
    """Each one's name, type and notes."""
    result: str
    in_force: list[Period[bool]]
    versions: list[VersionView]
    """The latest first."""
    refusals: list[ExampleView]
    effects: list[Effect]
    caveats: list[CircularSource]

    @property
    def short_name(self) -> str:
        return self.name.partition(".")[2]


class _LiteralValues(Values):
    def constant(self, value: Any, kind: Type, words: str | None = None) -> str:
        """A default as its value, and not as the private name that holds it."""
        return self.literal(value, kind)


class _InlineTypes(PublicTypes):
    """Types as a reader needs them, and not as the private names that stand for them."""

    def choices(self, name: str, kind: Choice) -> str:
        return self.literal(kind)

    def protocol(self, kind: Record) -> str:
        return str(kind.name)


def module_pages(site: Site) -> Listing:
    if "python" not in site.program.project.targets:
        return
    members: dict[str, list[str]] = defaultdict(list)
    for name in sorted(filter(is_exported, site.program.routines)):
        members[name.partition(".")[0]].append(name)
    yield "python/index.html", partial(site.render, "modules.html", "python/index.html", modules=members)
    for module, names in members.items():
        yield site.module_path(module), partial(_module_page, site, module, names)


def _module_page(site: Site, module: str, names: list[str]) -> str:
    values = _LiteralValues(Namespace([], ".."), RecordClasses(site.program.project.units))
    functions = [_function(site, name, values) for name in names]
    context = {"module": module, "functions": functions, "import_line": import_line(site.program, module)}
    return site.render("module.html", site.module_path(module), **context)


def _function(site: Site, name: str, values: Values) -> FunctionView:
    program, signature = site.program, site.program.signatures[name]
    lines = statement(f"def {heading(name, signature, _InlineTypes(values))}:", _EXTRA_INDENT)
    known = catalogue(site)
    periods = known.versions(name).periods
    return FunctionView(
        name,
        "\n".join(line.removeprefix(_EXTRA_INDENT) for line in lines).removesuffix(":"),
        [(each.name, str(each.type), input_notes(name, each, program)) for each in signature.inputs],
        result_sentence(signature.result),
        list(joined(Period(each.start, each.end, True) for each in periods)),
        [
            VersionView(each, _places(site, name, each), known.view(name, each), list(_uses(site, name, each)))
            for each in reversed(periods)
        ],
        known.refusals(name),
        indirect_effects(name, program),
        with_caveats(name, program),
    )


def _uses(site: Site, name: str, within: Period[Binding]) -> Iterator[UseView]:
    for used in sorted(site.program.dependencies.names_used(name, within.start)):
        timeline = site.program.folded.bindings[used]
        if first := timeline.at(within.start):  # A name that is read as at another day may not be in force.
            values = {
                each.subject.shown if isinstance(each.subject, Definition) and not each.overrides else None
                for each in (period.value for period in timeline.during(within.start, within.end))
            }
            short_name = used.removeprefix(f"{name.partition('.')[0]}.")
            yield UseView(short_name, first.address, values.pop() if len(values) == 1 else None)


def _places(site: Site, name: str, within: Period[Binding]) -> list[Period[Binding]]:
    bindings = site.program.folded.bindings[name].during(within.start, within.end)
    cut = (Period(max(each.start, within.start), min(each.end, within.end), each.value) for each in bindings)
    return list(joined(cut, key=lambda binding: binding.address))
