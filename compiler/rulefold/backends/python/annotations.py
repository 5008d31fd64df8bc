"""The types that a caller sees: what each input accepts, the choices of a result, and the names of records."""

from __future__ import annotations

from collections.abc import Iterator

from rulefold.backends.python.layout import INDENT, docstring, paragraph, quoted, statement
from rulefold.backends.python.values import Values, field_line
from rulefold.ir.types import DATE, MONTH, TIME, Choice, ListOf, Maybe, Quantity, Record, Type, core_type, without_none
from rulefold.runtime import inputs
from rulefold.typecheck.program import RecordType


class PublicTypes:
    """Writes annotations for one module, and collects the definitions that they need."""

    def __init__(self, values: Values) -> None:
        self.values, self.space = values, values.space
        self.exported: list[str] = []
        self._aliases: list[str] = []
        self._classes: list[str] = []
        self._names: dict[object, str] = {}

    def lines(self) -> list[str]:
        """The aliases, then the classes, with two blank lines on each side of a class."""
        return [*self._aliases, *self._classes, ""][not self._aliases :] if self._classes else self._aliases

    def accepted(self, name: str, kind: Type) -> str:
        use, imported = self.space.use, self.space.imported
        match kind:
            case Quantity():
                return self.space.runtime("inputs", "Number")
            case Choice():
                return f"{self.choices(name, kind)} | {use(str)}"
            case Record():
                return f"{self.protocol(kind)} | {imported('collections.abc', 'Mapping')}[{use(str)}, {use(object)}]"
            case Maybe(inner):
                return f"{self.accepted(name, inner)} | None"
            case ListOf(item):
                return f"{imported('collections.abc', 'Sequence')}[{self.accepted(name, item)}]"
        return self.values.annotation(kind) + (f" | {use(str)}" if kind in (DATE, MONTH, TIME) else "")

    def returned(self, name: str, kind: Type) -> str:
        """Choices inside a list stay `str`, since a `list` of a `Literal` cannot be used as a `list[str]`."""
        choice = choice_of(kind)
        return self.choices(name, choice) + " | None" * (choice != kind) if choice else self.values.annotation(kind)

    def choices(self, name: str, kind: Choice) -> str:
        if (key := Choice(kind.values)) not in self._names:
            alias = self._names[key] = self.space.fresh(f"_{_capitalized(name)}Choice")
            self._aliases += statement(f"{alias} = {self.literal(kind)}")
        return self._names[key]

    def literal(self, kind: Choice) -> str:
        return f"{self.space.imported('typing', 'Literal')}[{', '.join(map(quoted, kind.values))}]"

    def protocol(self, kind: Record) -> str:
        """The type of any object that has the fields which every version needs."""
        use, needed = self.space.use, [name for name, _ in kind.fields if name not in dict(kind.defaults)]
        if (key := (kind.name, *needed)) not in self._names:
            name = self._names[key] = self.space.fresh(f"_{_capitalized(str(kind.name).partition('.')[2])}Like")
            self._classes += ["", "", f"class {name}({self.space.imported('typing', 'Protocol')}):"]
            self._classes += docstring(paragraph(f"Any object with the fields of {kind.name}."), INDENT)
            self._classes += [""] * bool(needed)
            for field in needed:
                self._classes += [f"{INDENT}@{use(property)}", f"{INDENT}def {field}(self) -> {use(object)}: ..."]
        return self._names[key]

    def add_record_type(self, name: str, record: RecordType) -> None:
        """A class with which a caller can make the record. The function that takes it checks it."""
        fields, is_optional = [], False
        for field in record.fields:
            annotation = self.accepted(field.name, field.type)
            if is_optional := is_optional or not field.always_needed:
                annotation += f" | {self.space.use(inputs.Omitted)} = {self.space.runtime('inputs', 'OMITTED')}"
            fields.append(field_line(field.name, annotation))
        notes = (f"{each.name} ({each.type}): {each.means or ''}".removesuffix(": ") for each in record.fields)
        about = [line for note in notes for line in paragraph(note, INDENT, INDENT)]
        self.exported.append(own := name.partition(".")[2])
        self._classes += ["", "", f"class {own}({self.space.imported('typing', 'NamedTuple')}):"]
        self._classes += [*docstring([f"The record type {name}.", "", "Attributes:", *about], INDENT), "", *fields]

    def name_results(self, function: str, kind: Type) -> None:
        """Exports the record that a function returns as `FunctionResult`, and one in it as `FunctionResultField`."""
        for name, record in _records(f"{_capitalized(function)}Result", kind):
            self.exported.append(alias := self.space.fresh(name))
            self._aliases += statement(f"{alias} = {self.values.annotation(record)}")


def choice_of(result: Type) -> Choice | None:
    """The choices of a result that is one of several words. A single fixed text is not a choice."""
    kind = without_none(result)
    return kind if isinstance(kind, Choice) and (kind.declared or len(kind.values) > 1) else None


def _records(name: str, kind: Type) -> Iterator[tuple[str, Record]]:
    if isinstance(record := core_type(kind), Record):
        yield name, record
        for field, inner in record.fields:
            yield from _records(name + _capitalized(field), inner)


def _capitalized(name: str) -> str:
    return "".join(word[:1].upper() + word[1:] for word in name.split("_"))
