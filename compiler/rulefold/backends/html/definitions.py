"""One version of a definition, for a reader: its formula, inputs, worked examples and Python call."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from markupsafe import Markup

from rulefold.backends.html.calls import sample_call
from rulefold.backends.html.mathml import AS_SYMBOLS, formula_html
from rulefold.backends.html.site import Site
from rulefold.diagnostics import listed
from rulefold.ir.definitions import Routine
from rulefold.ir.printing import show_value
from rulefold.ir.tree import Parameter
from rulefold.ir.types import ListOf, Maybe, Quantity, Record, Simple, Type, is_unrounded
from rulefold.model import ActiveOverride, Binding, Definition, Example, Period, Timeline
from rulefold.model.timeline import joined
from rulefold.source import Items, Text, YamlNode
from rulefold.typecheck.program import is_exported


class InputView(NamedTuple):
    name: str
    kind: str
    means: str | None
    default: str | None


class ExampleView(NamedTuple):
    """An example as its author typed it."""

    name: str
    on: date
    given: list[tuple[str, str]]
    result: str


@dataclass(frozen=True, slots=True)
class DefinitionView:
    """All that is shown of one version. A constant has no `formula`."""

    name: str
    definition: Definition
    override: ActiveOverride | None
    formula: Markup | None
    """With its parts and conditions."""
    inputs: list[InputView]
    result: str
    examples: list[ExampleView]
    call: Markup | None
    sample: Mapping[str, Any] | None
    """The inputs of that call, or those that it would have. A private formula has none."""

    @property
    def has_remarks(self) -> bool:
        return bool(self.override or self.definition.interpretation)

    @property
    def value(self) -> str | None:
        """A constant's value, or that of the override that applies."""
        return self.override.change.value.value if self.override else self.definition.shown


def definition_html(site: Site, name: str, day: date, home: str = "") -> Markup:
    """Empty if no definition of that name is in force that day. `home` leads from the page to the book's folder."""
    known = catalogue(site)
    is_checked = name in site.program.routines or name in site.program.records
    period = known.versions(name).period_at(day) if is_checked else None
    if period is None:
        return Markup()
    if name in site.program.records:
        return Markup(known.macros.record(known.view(name, period), site, home))
    reference = f"{home}{site.module_path(name.partition('.')[0])}#{name}" if known.is_in_python(name) else None
    html: Markup = known.macros.definition(known.view(name, period), site, home, reference)
    return html


class Catalogue:
    """A book's definitions. Views are cached, since the reader and the module pages show the same ones."""

    def __init__(self, site: Site) -> None:
        self._program, self._units = site.program, site.program.project.units
        self.macros: Any = site.templates.get_template("definition.html").module
        self._versions: dict[str, Timeline[Binding]] = {}
        self._views: dict[tuple[str, date], DefinitionView] = {}
        self._examples: dict[str, list[Example]] = defaultdict(list)
        # Examples speak of the rules as they are known now, and are checked only against those.
        for example in () if site.templates.globals.get("known_on") else site.book.examples:
            self._examples[example.call.value].append(example)

    def is_in_python(self, name: str) -> bool:
        return is_exported(name) and "python" in self._program.project.targets

    def versions(self, name: str) -> Timeline[Binding]:
        """A definition's versions. New choices for an input make a new version; a renumbering does not."""
        if name not in self._versions:
            self._versions[name] = Timeline(
                Period(each.start, each.end, each.value[0])
                for each in joined(
                    self._pieces(name), lambda value: (value[0].subject, value[0].overrides[-1:], value[1])
                )
            )
        return self._versions[name]

    def _routines(self, name: str) -> Timeline[Routine]:
        return self._program.routines.get(name) or self._program.records[name].versions

    def _pieces(self, name: str) -> Iterator[Period[tuple[Binding, object]]]:
        for binding in self._program.folded.bindings[name]:
            for routine in self._routines(name).during(binding.start, binding.end):
                start, end = max(binding.start, routine.start), min(binding.end, routine.end)
                yield Period(start, end, (binding.value, routine.value.interface))

    def examples(self, name: str, period: Period[Binding]) -> list[Example]:
        return [each for each in self._examples.get(name, ()) if period.start <= each.on < period.end]

    def refusals(self, name: str) -> list[ExampleView]:
        """The examples for days on which it is not in force."""
        return [_example_view(each) for each in self._examples.get(name, ()) if not self.versions(name).at(each.on)]

    def view(self, name: str, period: Period[Binding]) -> DefinitionView:
        if (name, period.start) not in self._views:
            self._views[name, period.start] = self._view(name, period)
        return self._views[name, period.start]

    def _view(self, name: str, period: Period[Binding]) -> DefinitionView:
        definition, units = period.value.subject, self._units
        routine = self._routines(name).at(period.start)
        assert isinstance(definition, Definition) and definition.function and routine
        function, interface = definition.function, routine.interface
        examples = self.examples(name, period)
        formula = call = sample = None
        if definition.shown is None and not function.is_record:
            names = [each.name for each in interface.parameters]
            module, _, short_name = name.partition(".")
            symbols = [each for each in AS_SYMBOLS if f"{module}.{each}" not in self._program.routines]
            formula = self.macros.formula(
                formula_html(function.formula, units, short_name, names, symbols),
                [formula_html(part, units, key, (), symbols) for key, part in function.where.items()],
                [formula_html(condition, units, symbols=symbols) for condition in function.require],
            )
            if is_exported(name):  # The calculator starts from these inputs, even if there is no Python package.
                sample = sample_call(self._program, name, period, examples)
                call = self.macros.python(sample) if self.is_in_python(name) else None
        return DefinitionView(
            name,
            definition,
            period.value.overrides[-1] if period.value.overrides else None,
            formula,
            [self._input(each) for each in interface.parameters],
            result_sentence(interface.result),
            [_example_view(each) for each in examples],
            call,
            sample.given if sample else None,
        )

    def _input(self, parameter: Parameter) -> InputView:
        given = parameter.default
        default = (show_value(given.value, parameter.type, self._units) or "“”") if given else None
        return InputView(parameter.name, type_words(parameter.type), parameter.means, default)


_CATALOGUES: WeakKeyDictionary[Site, Catalogue] = WeakKeyDictionary()
_KINDS: dict[Type, str] = {Simple.BOOLEAN: "true or false", Simple.MONEY: "an amount in any currency"}


def catalogue(site: Site) -> Catalogue:
    if site not in _CATALOGUES:
        _CATALOGUES[site] = Catalogue(site)
    return _CATALOGUES[site]


def result_sentence(kind: Type) -> str:
    words = type_words(kind) + (", as an exact fraction" if is_unrounded(kind) else "")
    return f"{words[0].upper()}{words[1:]}."


def type_words(kind: Type) -> str:
    """A type in words that need no knowledge of programming."""
    match kind:
        case Maybe(inner):
            return f"{type_words(inner)}, or none"
        case ListOf(item) if item is not Simple.NEVER:
            return f"a list, each {type_words(item)}"
        case Record(fields, name):
            noun = f"record ({name})" if name else "record"
            return f"a {noun} of " + listed(f"{name} ({type_words(inner)})" for name, inner in fields)
        case Quantity():
            return f"an amount in {kind}" if kind.unit else "a whole number" if str(kind) == "integer" else "a number"
        case Simple.DATE | Simple.MONTH | Simple.TIME:
            return f"a {kind}"
    return _KINDS.get(kind, str(kind))


def _example_view(example: Example) -> ExampleView:
    given = [(key, _typed(node)) for key, node in example.given.items()]
    return ExampleView(example.name, example.on, given, _typed(example.expect, outermost=True))


def _typed(node: YamlNode, *, outermost: bool = False) -> str:
    if isinstance(node, Text):
        return node.value
    if isinstance(node, Items):
        return f"[{', '.join(map(_typed, node.items))}]"
    fields = "; ".join(f"{key}: {_typed(value)}" for key, value in node.entries.items())
    return fields if outermost else f"({fields})"
