"""Writes a book's modules. Each has its definitions, each with its versions below it, and then the data they use."""

from __future__ import annotations

from collections.abc import Collection
from datetime import date

from rulefold.backends.descriptions import NOTICE
from rulefold.backends.python.docstrings import where_and_when
from rulefold.backends.python.expressions import Expressions, reference
from rulefold.backends.python.layout import INDENT, docstring, paragraph, quoted, statement
from rulefold.backends.python.namespace import import_order
from rulefold.backends.python.plan import Dispatcher, Module, NamedVersion, NamingPlan
from rulefold.backends.python.public import PublicFunction
from rulefold.backends.python.statements import Body
from rulefold.backends.python.tables import table_lines, table_type
from rulefold.backends.python.values import RecordClasses, Values
from rulefold.ir.definitions import CheckedTable, Routine
from rulefold.ir.tree import Constant
from rulefold.ir.types import DATE, NEVER, Maybe
from rulefold.lower.versions import Implementation
from rulefold.model import Period
from rulefold.typecheck import Program
from rulefold.typecheck.program import is_exported


def module_files(program: Program, records: RecordClasses, only: Collection[str] | None = None) -> dict[str, str]:
    """Each module's text, by its name."""
    plan = NamingPlan(program, records, only)
    # Which dispatchers are needed is known only once the formulas of every module are written.
    writers = [_ModuleWriter(plan, module) for module in plan.modules.values()]
    return {writer.module.name: writer.text() for writer in writers}


class _ModuleWriter:
    def __init__(self, plan: NamingPlan, module: Module) -> None:
        self.plan, self.module, self.values = plan, module, module.values
        self.constants: list[str] = []
        self.tables: list[str] = []
        self.citations: list[str] = []
        self.functions: dict[str, list[list[str]]] = {name: [] for name in module.members}
        self.exported = [name for name in module.members if name in plan.program.routines and is_exported(name)]
        for name in filter(is_exported, filter(plan.program.records.__contains__, module.members)):
            module.types.add_record_type(name, plan.program.records[name])
        # A default in a signature must exist before the function does.
        for public_input in (each for name in self.exported for each in plan.program.signatures[name].inputs):
            if default := public_input.default:
                self.values.constant(default.value, default.type)
        self.defaults = self.values.space.constants()
        for name in self.exported:
            module.types.name_results(name.partition(".")[2], plan.program.signatures[name].result)
            public = PublicFunction(name, plan, module)
            self.functions[name].append(public.lines())
            self.citations += public.citation_lines()
        for name in module.members:
            for period in plan.versions[name]:
                self._add_version(name, period)

    def _add_version(self, name: str, period: Period[NamedVersion]) -> None:
        identifier, content = period.value.identifier, period.value.content
        if isinstance(content, CheckedTable):
            self.tables += ["", *table_lines(identifier, content, self.values)]
        elif period.value.is_value and isinstance(content.body, Constant):
            kind = content.interface.result
            declared = f": {self.values.annotation(kind)}" if isinstance(kind, Maybe) else ""
            self.constants += statement(f"{identifier}{declared} = {self.values.literal(content.body.value, kind)}")
        else:
            about = docstring(paragraph(where_and_when(name, period, self.plan.program.folded)), INDENT)
            body = Body(name, content.body, Expressions(self.plan, self.module, period.start, period.end))
            self.functions[name].append([*_heading(identifier, content, self.values), *about, *body.lines])

    def _dispatcher(self, group: Dispatcher) -> list[str]:
        content = group.versions[0].value.content
        inputs = [parameter.name for parameter in content.interface.parameters] if isinstance(content, Routine) else []
        word = "" if isinstance(content, Routine) and content.interface.result is NEVER else "return "
        lines = _heading(group.identifier, content, self.values)
        for period in reversed(group.versions[1:]):
            lines.append(f"{INDENT}if on >= {self.values.constant(period.start, DATE)}:")
            lines += statement(word + reference(period.value, inputs), INDENT * 2)
        return lines + statement(word + reference(group.versions[0].value, inputs), INDENT)

    def text(self) -> str:
        functions = []
        for name, written in self.functions.items():
            dispatchers = [
                self._dispatcher(group.value) for group in self.plan.dispatchers[name] if group.value.is_needed
            ]
            first = int(name in self.exported)
            functions += [*written[:first], *dispatchers, *written[first:]]
        space, title = self.values.space, self.plan.program.folded.book.title
        types = self.module.types
        exported = sorted([*types.exported, *(name.partition(".")[2] for name in self.exported)], key=import_order)
        sections = (
            docstring([*paragraph(f"{title}: {self.module.name}."), "", NOTICE]),
            ['# mypy: disable-error-code="func-returns-value"'] * self.module.uses_none,
            space.imports(),
            statement(f"__all__ = [{', '.join(map(quoted, exported))}]") if exported else [],
            types.lines(),
            self.defaults,
        )
        data = {
            "Figures that the rules state.": self.constants,
            "Tables that the rules state.": self.tables[1:],
            "Dates, figures and choices that the functions above use.": space.constants(),
            "Where each definition stands, for the messages of errors.": self.citations,
        }
        head = "\n\n".join("\n".join(section) for section in sections if section)
        foot = "\n\n".join("\n".join([f"# {title}", *lines]) for title, lines in data.items() if lines)
        return ("\n\n\n" if functions else "\n\n").join(filter(None, [head, *map("\n".join, functions), foot])) + "\n"


def _heading(identifier: str, content: Implementation, values: Values) -> list[str]:
    inputs = content.interface.parameters if isinstance(content, Routine) else ()
    parameters = [*(f"{p.name}: {values.annotation(p.type)}" for p in inputs), f"on: {values.space.use(date)}"]
    result = (
        values.annotation(content.interface.result) if isinstance(content, Routine) else table_type(content, values)
    )
    return statement(f"def {identifier}({', '.join(parameters)}) -> {result}:")
