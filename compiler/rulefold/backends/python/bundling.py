"""Copies parts of the compiler into a generated package: the names asked for, and only what they use in turn.

Each module becomes one file of a flat folder, so `ir/tree.py` is `ir_tree.py`. The runtime is in the package already.
A package that needs other libraries is copied whole, as text, since a build must neither import nor parse it.
"""

from __future__ import annotations

import ast
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any, NamedTuple

from rulefold.backends.python.layout import statement

_RUNTIME = "rulefold.runtime"
_OUR_IMPORT = re.compile(r"^( *)from (rulefold[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
# Where the other libraries are not installed, mypy takes all that comes from them for `Any`.
_WHOLE_FILE_DIRECTIVES = """\
# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""


class Member(NamedTuple):
    """A top-level name of a module."""

    module: str
    name: str


_SUBSTITUTES = {Member("rulefold.typecheck.program", "Program"): Member("rulefold.evaluate.stored", "StoredProgram")}


class _Statement(NamedTuple):
    binds: frozenset[str]
    node: ast.stmt
    text: str
    """With the comments and blank lines above it, and its docstring below."""


class _Source(NamedTuple):
    about: str
    imports: dict[str, Member]
    """By the name that each binds. A plain `import` has no module."""
    statements: list[_Statement]


def bundle(roots: Iterable[Member], whole_package: str) -> dict[str, str]:
    """The text of each file, by its name."""
    names: dict[str, set[str]] = defaultdict(set)
    copies, needed = _whole_copies(whole_package)
    waiting = [*roots, *needed]
    while waiting:
        module, name = waiting.pop()
        if not _is_copied(module):
            continue
        if _is_module(module, name):
            if _is_copied(whole := f"{module}.{name}"):
                waiting += (Member(whole, bound) for each in _source(whole).statements for bound in each.binds)
        elif name not in names[module]:
            names[module].add(name)
            source = _source(module)
            if name in source.imports:
                waiting.append(_defined(source.imports[name]))
            for each in source.statements:
                if name in each.binds:
                    waiting += (Member(module, used) for used in _uses(each.node))
    return {f"{_flat(module)}.py": _text(module, used) for module, used in sorted(names.items())} | copies


@cache
def _whole_copies(package: str) -> tuple[dict[str, str], set[Member]]:
    """The text of each module in the package, by its file's name, and what they import from the rest of rulefold."""
    needed: set[Member] = set()

    def rewritten(found: re.Match[str]) -> str:
        indent, module, names = found.groups()
        grouped = defaultdict[str, list[str]](list)
        for name, alias in re.findall(r"(\w+)(?: as (\w+))?", names.partition("#")[0]):
            member = Member(module, name)
            if not f"{module}.{name}".startswith(f"{package}."):
                needed.add(member := _defined(member))
            opening, _, imported = import_line(member, alias or name).rpartition("import ")
            grouped[f"{opening}import "].append(imported)
        return "\n".join(indent + line for opening, names in grouped.items() for line in _import(opening, names))

    texts = ((module, _file(module).read_text(encoding="utf-8")) for module in _modules(package))
    return {f"{_flat(m)}.py": _WHOLE_FILE_DIRECTIVES + _OUR_IMPORT.sub(rewritten, text) for m, text in texts}, needed


def _modules(package: str) -> Iterator[str]:
    yield package
    for name in sorted(each.name for each in _path(package).iterdir()):
        if name.endswith(".py") and name != "__init__.py":
            yield f"{package}.{name.removesuffix('.py')}"
        elif name.isidentifier() and _is_package(f"{package}.{name}"):
            yield from _modules(f"{package}.{name}")


def import_line(member: Member, alias: str, folder: str = ".") -> str:
    """Imports a member from one level below the top of the package. `folder` leads to the copies."""
    module, name = member
    if module.startswith(_RUNTIME):
        module = module.replace(_RUNTIME, ".._runtime")
    elif not _is_copied(module):
        assert (module or name).partition(".")[0] in sys.stdlib_module_names, f"a package cannot import {member}"
    elif _is_module(module, name):
        module, name = folder, _flat(f"{module}.{name}")
    else:
        module = folder + _flat(module)
    return f"{f'from {module} ' * bool(module)}import {name}{f' as {alias}' * (alias != name)}"


def _text(module: str, used: set[str]) -> str:
    source, grouped = _source(module), defaultdict[str, list[str]](list)
    for alias, member in source.imports.items():
        if alias in used or member.module == "__future__":
            opening, _, name = import_line(_defined(member), alias).rpartition("import ")
            grouped[f"{opening}import " if opening else f"import {name}"] += [name] if opening else []
    imports = [line for opening, names in grouped.items() for line in _import(opening, names)]
    body = "".join(each.text for each in source.statements if each.binds & used).lstrip("\n")
    return "\n".join([source.about, "# isort: skip_file", *imports, "", "", body])


def _import(opening: str, names: list[str]) -> list[str]:
    return statement(f"{opening}({', '.join(names)})") if len(names) > 5 else [opening + ", ".join(names)]


def _is_copied(module: str) -> bool:
    return module.partition(".")[0] == "rulefold" and not module.startswith(_RUNTIME)


def _flat(module: str) -> str:
    return module.removeprefix("rulefold.").replace(".", "_")


@cache
def _is_module(module: str, name: str) -> bool:
    return _is_package(module) and _path(module).joinpath(f"{name}.py").is_file()


@cache
def _is_package(module: str) -> bool:
    return _path(module).joinpath("__init__.py").is_file()


def _path(module: str) -> Traversable:
    return files("rulefold").joinpath(*module.split(".")[1:])


def _file(module: str) -> Traversable:
    package, _, name = (f"{module}.__init__" if _is_package(module) else module).rpartition(".")
    return _path(package).joinpath(f"{name}.py")


def _defined(member: Member) -> Member:
    """Follows a name that a module only passes on."""
    if _is_copied(member.module) and not _is_module(*member) and member.name in _source(member.module).imports:
        return _defined(_source(member.module).imports[member.name])
    return _SUBSTITUTES.get(member, member)


@cache
def _source(module: str) -> _Source:
    text = _file(module).read_text(encoding="utf-8")
    lines, (about, *nodes) = text.splitlines(keepends=True), ast.parse(text).body
    source, start = _Source("".join(lines[: about.end_lineno]), {}, []), about.end_lineno
    for node in nodes:
        written, start = "".join(lines[start : node.end_lineno]), node.end_lineno
        if isinstance(node, ast.Import | ast.ImportFrom):
            origin = getattr(node, "module", "")
            source.imports.update({each.asname or each.name: Member(origin, each.name) for each in node.names})
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            source.statements[-1] = source.statements[-1]._replace(text=source.statements[-1].text + written)
        else:
            binds = frozenset(_binds(node))
            assert binds, f"line {node.lineno} of {module} cannot be copied by name"
            source.statements.append(_Statement(binds, node, written))
    return source


def _binds(node: ast.AST) -> Iterator[str]:
    """The names that a statement defines, or adds to."""
    match node:
        case ast.FunctionDef(name) | ast.ClassDef(name) | ast.Name(name):
            yield name
        case ast.Assign(targets) | ast.Tuple(targets):
            for target in targets:
                yield from _binds(target)
        case ast.AnnAssign(inner) | ast.AugAssign(inner) | ast.Subscript(inner) | ast.Attribute(inner):
            yield from _binds(inner)
        case ast.Expr(ast.Call(method)):
            yield from _binds(method)


@cache
def _uses(node: ast.AST) -> set[str]:
    """The names that it mentions, other than a function's own variables."""
    used: set[str] = set()
    own: set[str] = set()
    waiting: list[Any] = [node]
    while waiting:
        inner = waiting.pop()
        if type(inner) is ast.Name:
            (used if type(inner.ctx) is ast.Load else own).add(inner.id)
        elif type(inner) is ast.FunctionDef and inner is not node:
            used |= _uses(inner)
        elif type(inner) is list:
            waiting += inner
        elif isinstance(inner, ast.AST):  # This is several times quicker than `ast.walk`, and every build pays for it.
            if type(inner) is ast.arg:
                own.add(inner.arg)
            for field in inner._fields:
                waiting.append(getattr(inner, field))
    return used - own if isinstance(node, ast.FunctionDef) else used
