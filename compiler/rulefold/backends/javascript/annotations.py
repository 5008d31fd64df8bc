"""The TypeScript types of one module's inputs, results and records."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable

from rulefold.backends.javascript.layout import INDENT, braced, comment, local_name, paragraph, quoted
from rulefold.ir.definitions import PublicInput
from rulefold.ir.types import Choice, Form, ListOf, Maybe, Quantity, Record, Simple, Type, is_money
from rulefold.typecheck import Program
from rulefold.typecheck.program import is_exported

_SIMPLE = {Simple.BOOLEAN: "boolean", Simple.NONE: "null", Simple.NEVER: "never"}
# TypeScript takes an object that leaves one of these out to have the inherited method.
_INHERITED = frozenset(
    ("constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString", "valueOf")
)


def module_stem(book: str, module: str) -> str:
    """The name of a module's files. It is unlike any book's, and any that Node or npm gives a meaning."""
    return f"{book}-{module}"


class TypeScriptTypes:
    def __init__(self, program: Program, module: str, names: Collection[str]) -> None:
        """`names` are those that the module exports, which win over the package's own types."""
        self._program, self._module, self._names = program, module, names
        self._imported: dict[str, str] = {}

    def imports(self) -> str:
        """The line that brings in the package's own types, once all that uses them is written."""
        names = (name if name == local else f"{name} as {local}" for name, local in sorted(self._imported.items()))
        return f'import type {{ {", ".join(names)} }} from "../index.js";' if self._imported else ""

    def members(self, inputs: Iterable[PublicInput], notes: Callable[[PublicInput], str]) -> list[str]:
        """A function's inputs or a record's fields, each under its comment."""
        return [
            comment(paragraph(notes(each)), INDENT) + self._member(each.name, each.type, each.always_needed, INDENT)
            for each in inputs
        ]

    def returned(self, kind: Type, indent: str = "") -> str:
        match kind:
            case Quantity(form):
                return "number" if form is Form.INTEGER else "string"
            case Choice(values, declared):
                return " | ".join(map(quoted, values)) if declared or len(values) > 1 else "string"
            case Maybe(inner):
                return f"{self.returned(inner, indent)} | null"
            case ListOf(item):
                return f"{_grouped(item, self.returned(item, indent))}[]"
            case Record(fields):
                return braced([f"{name}: {self.returned(each, indent + INDENT)}" for name, each in fields], ";", indent)
        assert isinstance(kind, Simple)
        return self._shared("Money") if is_money(kind) else _SIMPLE.get(kind, "string")

    def _accepted(self, kind: Type, indent: str) -> str:
        match kind:
            case Quantity(_, unit):
                return self._shared("Amount" if self._program.project.units.is_price(unit) else "Figure")
            case Choice(values):
                return " | ".join(map(quoted, values)) or "never"
            case Maybe(inner):
                return f"{self._accepted(inner, indent)} | null"
            case ListOf(item):
                return f"readonly {_grouped(item, self._accepted(item, indent))}[]"
            case Record(_, str(name)) if is_exported(name):
                module, _, own = name.partition(".")
                stem = module_stem(self._program.folded.book.name, module)
                return local_name(own) if module == self._module else f'import("./{stem}.js").{own}'
            case Record(fields):
                optional, deeper = dict(kind.defaults), indent + INDENT
                return braced([self._member(x, inner, x not in optional, deeper) for x, inner in fields], ";", indent)
        return self.returned(kind)

    def _member(self, name: str, kind: Type, is_needed: bool, indent: str) -> str:
        if is_needed:
            return f"{name}: {self._accepted(kind, indent)}"
        return f"{name}?: {self._accepted(kind, indent)} | undefined" + f' | {{}}["{name}"]' * (name in _INHERITED)

    def _shared(self, name: str) -> str:
        return self._imported.setdefault(name, f"_{name}" if name in self._names else name)


def _grouped(item: Type, written: str) -> str:
    is_compound = isinstance(item, Maybe | Choice | ListOf) and " " in written
    return f"({written})" if is_compound else written
