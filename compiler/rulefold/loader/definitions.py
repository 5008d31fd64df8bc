"""Reads one entry of a provision's `define`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from rulefold.diagnostics import Fault, Report, listed
from rulefold.ir.tree import SourceRange
from rulefold.ir.units import Units
from rulefold.model import Definition
from rulefold.source import Entries, Items, Text, YamlNode
from rulefold.syntax import Function, parse_formula, text_function
from rulefold.syntax import nodes as syntax
from rulefold.syntax.names import check_full_name, check_name
from rulefold.syntax.nodes import Default, Formula, Input
from rulefold.syntax.notation import notation_warnings
from rulefold.syntax.type_parser import parse_type

T = TypeVar("T")


def read_definition(name: Text, node: YamlNode, units: Units, report: Report) -> Definition:
    """Never raises. An invalid definition is kept without its function, so references to it cause no more errors."""
    keys: dict[str, YamlNode] = node.entries if isinstance(node, Entries) else {"formula": node}
    local = (key.value for part in ("given", "where") for key, _ in _entries(keys.get(part)))
    reader = _DefinitionReader(units, report, units.number_names_beside(name.value).union(local))
    reader.attempt(lambda: check_full_name(name.value, "a definition", name.place))
    interpretation, text = _words(keys.get("interpretation")), keys.get("text")
    if "fields" in keys:
        function: Function | None = reader.record(keys["fields"])
    else:
        function = text_function(text) if isinstance(text, Text) else reader.function(keys)
    if function is None or reader.failed:
        return Definition(name.value, name.place, None)
    shown = _shown(function.formula) if _is_constant(function) else None
    return Definition(name.value, name.place, function, shown, text is not None, interpretation)


def _words(node: YamlNode | None) -> str | None:
    return node.value if isinstance(node, Text) else None


def _items(node: YamlNode | None) -> tuple[YamlNode, ...]:
    return () if node is None else node.items if isinstance(node, Items) else (node,)


def _entries(node: YamlNode | None) -> list[tuple[Text, YamlNode]]:
    if not isinstance(node, Entries):
        return []
    return [(Text(name, node.keys.get(name, node.place)), value) for name, value in node.entries.items()]


def _is_constant(function: Function) -> bool:
    """Whether the definition is only figures, such as `30%`, `1/3` or `[3, 6, 9]`."""
    plain = (syntax.Value, syntax.Operation, syntax.Listing)
    parts = syntax.walk(function.formula.tree)
    return not (function.given or function.require) and all(isinstance(part, plain) for part, _ in parts)


def _shown(constant: Formula) -> str:
    """As typed, except that words lose their quotes and a list of words reads as it would in a sentence."""
    items = constant.tree.items if isinstance(constant.tree, syntax.Listing) else (constant.tree,)
    values = [item.constant.value if isinstance(item, syntax.Value) else None for item in items]
    words = [value for value in values if isinstance(value, str)]
    return listed(words) if words and len(words) == len(items) else constant.typed


class _DefinitionReader:
    """Reads each part of a definition separately, so that one error does not hide another."""

    def __init__(self, units: Units, report: Report, names: set[str]) -> None:
        self.units, self.report, self.names, self.failed = units, report, names, False

    def attempt(self, read: Callable[..., T], *arguments: object) -> T | None:
        try:
            return read(*arguments)
        except Fault as fault:
            self.report.add(fault.diagnostic)
            self.failed = True
            return None

    def function(self, keys: dict[str, YamlNode]) -> Function | None:
        given = [self.attempt(self._input, name, node) for name, node in _entries(keys.get("given"))]
        require = [self.attempt(self._formula, node) for node in _items(keys.get("require"))]
        taken = {item.name for item in given if item}
        where = {name.value: self.attempt(self._part, name, node, taken) for name, node in _entries(keys.get("where"))}
        formula = self.attempt(self._formula, keys["formula"])
        if formula is None:
            return None
        return Function(
            formula,
            tuple(filter(None, given)),
            tuple(filter(None, require)),
            {name: part for name, part in where.items() if part},
            unrounded=(_words(keys.get("unrounded")) or "").casefold() in ("true", "yes"),
        )

    def record(self, fields: YamlNode) -> Function:
        given = [self.attempt(self._field, name, node) for name, node in _entries(fields)]
        return Function(text_function(Text("", fields.place)).formula, tuple(filter(None, given)), is_record=True)

    def _field(self, name: Text, node: YamlNode) -> Input:
        self._field_name(name)
        return self._input(name, node)

    def _input(self, name: Text, node: YamlNode) -> Input:
        check_name(name.value, "an input", name.place)
        keys = node.entries if isinstance(node, Entries) else {"type": node}
        kind = keys["type"]
        assert isinstance(kind, Text)
        return Input(name.value, parse_type(kind, self.units), _words(keys.get("means")), _default(keys.get("default")))

    def _part(self, name: Text, node: YamlNode, inputs: set[str]) -> Formula:
        check_name(name.value, "a part", name.place)
        if name.value in inputs:
            raise Fault("bad-name", f"`{name.value}` names both an input and a part.", name.place, "Rename the part.")
        return self._formula(node)

    def _formula(self, node: YamlNode) -> Formula:
        if isinstance(node, Text):
            formula = parse_formula(node, self.units, self.names)
            self.report.extend(notation_warnings(node, self.units))
            return formula
        span = SourceRange(Text("", node.place))
        if isinstance(node, Items):
            items = [self._formula(item) for item in node.items]
            typed = ", ".join(item.typed for item in items)
            return Formula(syntax.Listing(span, tuple(item.tree for item in items)), f"[{typed}]")
        fields = {self._field_name(name): self._formula(value) for name, value in _entries(node)}
        if not fields:
            raise Fault("bad-formula", "A record needs at least one field.", node.place)
        typed = ", ".join(f"{name}: {value.typed}" for name, value in fields.items())
        return Formula(syntax.Fields(span, tuple((name, value.tree) for name, value in fields.items())), f"{{{typed}}}")

    def _field_name(self, name: Text) -> str:
        check_name(name.value, "a field", name.place)
        if name.value.startswith("_"):
            raise Fault("bad-name", "The name of a field cannot start with `_`.", name.place)
        return name.value


def _default(node: YamlNode | None) -> Default | None:
    if isinstance(node, Items):
        return tuple(item for item in node.items if isinstance(item, Text))
    return node if isinstance(node, Text) else None
