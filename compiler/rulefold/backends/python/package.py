"""Assembles the package: its modules, runtime, calendars, lists of circulars, version and `pyproject.toml`."""

from __future__ import annotations

import hashlib
import json
import re
import tomllib
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date
from importlib.resources import files

from rulefold.backends.descriptions import NOTICE
from rulefold.backends.provenance import dated_circulars, pending_circulars, rules_fingerprint
from rulefold.backends.python.docstrings import prose
from rulefold.backends.python.explaining import FUNCTIONS, explaining_files
from rulefold.backends.python.expressions import calendar_identifier
from rulefold.backends.python.frames import frames_file
from rulefold.backends.python.layout import INDENT, WIDTH, docstring, paragraph, quoted, statement
from rulefold.backends.python.modules import module_files
from rulefold.backends.python.namespace import Namespace
from rulefold.backends.python.values import RecordClasses, Values
from rulefold.evaluate.stored import store
from rulefold.ir import tree
from rulefold.ir.types import DATE, TEXT
from rulefold.model import CalendarSource, Project
from rulefold.runtime import circulars, dates
from rulefold.typecheck import Program

# Nine digits, which fit the 32-bit fields of tools that read versions.
_CONTENT_NUMBERS = 10**9

_EXPORTS = """\
from ._runtime.circulars import Circular
from ._runtime.dates import Month
from ._runtime.errors import InvalidInput, NotInForce, RuleError, Undetermined
from ._runtime.figures import Money"""
_EXPORTED = ("Circular", "InvalidInput", "Money", "Month", "NotInForce", "RuleError", "Undetermined")

_PYPROJECT = """\
# {notice}

[build-system]
requires = ["hatchling"]
build-backend = "hatchling.build"

[project]
name = "{distribution}"
version = "{version}"
description = {description}
requires-python = ">=3.11"
dependencies = []

[project.optional-dependencies]
frames = ["polars>=2.2", "pyarrow>=18"]

[tool.hatch.build]
# The project around this one may well ignore its generated files.
ignore-vcs = true
exclude = ["__pycache__"]

[tool.hatch.build.targets.wheel]
packages = ["{package}"]

[tool.ruff]
line-length = {width}

[tool.ruff.lint]
# Rules that find faults. Those of style are left out where they would only judge the rulebook's formulas and names.
select = ["B", "E4", "E9", "F", "I", "PLE", "UP", "W"]
"""


def python_files(
    project: Project, programs: Sequence[Program], *, provisional: bool = False, version: str | None = None
) -> dict[str, str]:
    """Every file of the Python project, by its path inside it. A `version` is used as it is."""
    records = RecordClasses(project.units)
    contents = {"__init__.py": _file(paragraph(project.title), _exports(programs)), "py.typed": ""}
    for program in programs:
        book, modules = program.folded.book.name, module_files(program, records)
        contents[f"{book}/__init__.py"] = _book(program, modules, records)
        contents |= {f"{book}/{module}.py": text for module, text in modules.items()}
    contents |= _shared_files(project, records)
    books = {program.folded.book.name: store(program) for program in programs}
    fingerprint = rules_fingerprint(project, programs, books)
    version = version or _package_version(project, programs, contents | {"": fingerprint}, provisional)
    contents |= explaining_files(project, books) | frames_file(_distribution(project), books)
    contents["__init__.py"] += f"\n__version__ = {quoted(version)}\n"
    if "FINGERPRINT" not in books:
        contents["__init__.py"] += f'FINGERPRINT = "{fingerprint}"\n'
    packaged = {f"{project.package}/{path}": text for path, text in contents.items()}
    return {"pyproject.toml": _pyproject(project, version), **packaged}


def version_of(files: Mapping[str, str | bytes]) -> str:
    """The version of the project that `python_files` gave."""
    return str(tomllib.loads(str(files["pyproject.toml"]))["project"]["version"])


def definition_files(program: Program, name: str) -> dict[str, str]:
    """The least of the package that can run one definition."""
    project, book, records = program.project, program.folded.book.name, RecordClasses(program.project.units)
    modules = module_files(program, records, {*_used_by(program, name), *program.records})
    contents = {"__init__.py": "", f"{book}/__init__.py": ""}
    contents |= {f"{book}/{module}.py": text for module, text in modules.items()} | _shared_files(project, records)
    return {f"{project.package}/{path}": text for path, text in contents.items()}


def _used_by(program: Program, name: str) -> set[str]:
    """The name, and every definition and table that any of its versions can reach."""
    found, waiting = {name}, [period.value.body for period in program.routines[name]]
    while waiting:
        for node in tree.descend(waiting.pop()):
            if isinstance(node, tree.OnOtherDay):
                waiting += [case.value for case in node.cases]
            elif isinstance(node, tree.TableUse):
                found.add(node.table)
            elif isinstance(node, tree.Invoke) and node.name not in found:
                found.add(node.name)
                waiting += [period.value.body for period in program.routines[node.name]]
    return found


def _shared_files(project: Project, records: RecordClasses) -> dict[str, str]:
    """What the modules import. They must be written first, since they name the records."""
    contents = {}
    for source in sorted(files("rulefold.runtime").iterdir(), key=lambda source: source.name):
        if source.name.endswith(".py"):
            contents[f"_runtime/{source.name}"] = source.read_text(encoding="utf-8")
    if project.calendars:
        contents["_calendars.py"] = _calendars(project, records)
    if named_tuples := records.file():
        contents["_records.py"] = named_tuples
    return contents


def _exports(programs: Sequence[Program]) -> list[str]:
    """A book keeps its name from an export of ours."""
    books = {program.folded.book.name for program in programs}
    functions, names = sorted({*FUNCTIONS} - books), sorted({*_EXPORTED, "FINGERPRINT", *FUNCTIONS} - books)
    imports = [f"from ._explain import {', '.join(functions)}"] * bool(functions) + _EXPORTS.splitlines()
    return [*imports, "", *statement(f"__all__ = [{', '.join(map(quoted, names))}]")]


def _file(about: list[str], *sections: list[str]) -> str:
    return "\n\n".join("\n".join(lines) for lines in (docstring([*about, "", NOTICE]), *sections) if lines) + "\n"


def _distribution(project: Project) -> str:
    return project.package.strip("_").replace("_", "-")


def _pyproject(project: Project, version: str) -> str:
    title = "".join(character if character.isprintable() else " " for character in project.title)
    return _PYPROJECT.format(
        notice=NOTICE,
        package=project.package,
        distribution=_distribution(project),
        version=version,
        description=quoted(title),
        width=WIDTH,
    )


def _book(program: Program, modules: Collection[str], records: RecordClasses) -> str:
    """No name in this file may be that of a module, which it would hide from `from book import module`."""
    folded, values = program.folded, Values(Namespace(["CIRCULARS", "PENDING", *modules], ".."), records)
    about = [*paragraph(folded.book.title), "", f"The book speaks from {folded.book.start}."]
    about += ["", *prose(folded.book.notice)] if folded.book.notice else []

    def listing(
        name: str, record: type, entries: Iterable[circulars.Circular | circulars.PendingCircular]
    ) -> list[str]:
        kind, lines = values.space.use(record), []
        for entry in entries:
            named = list(entry._asdict().items())[1:]
            fields = (f"{key}={values.literal(each, DATE if isinstance(each, date) else TEXT)}" for key, each in named)
            lines += statement(f"{kind}({quoted(entry.number)}, {', '.join(fields)}),", INDENT)
        opening = f"{name}: {values.space.use(tuple)}[{kind}, ...] = ("
        return [opening, *lines, ")"] if lines else [f"{opening})"]

    sections = {}
    if "COMPLETE_THROUGH" not in modules:
        sections["COMPLETE_THROUGH"] = [
            f"COMPLETE_THROUGH: {values.space.use(date)} | None = {values.literal(folded.book.complete_through, DATE)}",
            '"""Every circular issued up to this day is in. Later ones may be missing. '
            'None if the book does not say."""',
        ]
    sections["CIRCULARS"] = listing("CIRCULARS", circulars.Circular, dated_circulars(folded))
    if "PENDING" not in modules:
        sections["PENDING"] = [
            *listing("PENDING", circulars.PendingCircular, pending_circulars(folded)),
            '"""What is made, but awaits a date to be notified. No answer takes account of it."""',
        ]
    exports = [f"__all__ = [{', '.join(map(quoted, sorted(sections)))}]"]
    return _file(about, values.space.imports(), exports, *sections.values())


def _calendars(project: Project, records: RecordClasses) -> str:
    values = Values(Namespace([], "."), records)
    sections = [_calendar(calendar, values) for _, calendar in sorted(project.calendars.items())]
    return _file(["The days on which business is done."], values.space.imports(), *sections)


def _calendar(calendar: CalendarSource, values: Values) -> list[str]:
    named = sorted(calendar.holidays.items())
    holidays = [f"{INDENT * 2}{values.literal(day, DATE)}: {quoted(name)}," for day, name in named]
    return [
        f"{calendar_identifier(calendar.name)} = {values.space.use(dates.Calendar)}(",
        f"{INDENT}{quoted(calendar.name)},",
        f"{INDENT}first={values.literal(calendar.first, DATE)},",
        f"{INDENT}last={values.literal(calendar.last, DATE)},",
        f"{INDENT}weekend={sorted(calendar.weekend)},  # Monday is 0",
        f"{INDENT}holidays={{",
        *holidays,
        f"{INDENT}}},",
        ")",
        *(docstring(paragraph(f"Source: {calendar.source}")) if calendar.source else []),
    ]


def _package_version(project: Project, programs: Sequence[Program], files: Mapping[str, str], provisional: bool) -> str:
    """The project's own version, or else the latest date of issue, the count of circulars and a hash of `files`.

    A provisional build, with drafts or without later circulars, is a development release, which pip does not prefer.
    """
    version = project.version or _default_version(programs, files)
    if not provisional:
        return version
    public, plus, local = version.partition("+")
    return re.sub(r"\.dev[0-9]+$", "", public) + f".dev0{plus}{local}"


def _default_version(programs: Sequence[Program], files: Mapping[str, str]) -> str:
    books = [program.folded for program in programs]
    issued = [circular.issued for folded in books for circular in folded.circulars]
    latest = max([*issued, *(folded.book.start for folded in books)], default=date.min)
    # The code holds all that decides an answer, and nothing of the rules' paths, comments or line endings.
    digest = hashlib.sha256(json.dumps(files, sort_keys=True).encode()).digest()
    return f"{latest.year}.{latest.month}.{latest.day}.{len(issued)}.{int.from_bytes(digest) % _CONTENT_NUMBERS}"
