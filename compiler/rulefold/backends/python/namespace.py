"""The names in one generated file. An author's names are kept, and any other that clashes gets a suffix."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any

from rulefold.backends.python.layout import INDENT, WIDTH, statement


class Namespace:
    """`to_package` is the relative import that leads to the top of the package."""

    def __init__(self, authors_names: Iterable[str], to_package: str) -> None:
        self.taken, self.to_package = set(authors_names), to_package
        self._imports: dict[tuple[str, str], str] = {}
        self._used: dict[Callable[..., Any], str] = {}
        self._locals: dict[str, str] = {}
        self._constants: dict[tuple[str, str], str] = {}
        self._written = 0

    def fresh(self, preferred: str) -> str:
        """Reserves this name, with a suffix if it is taken."""
        name, number = preferred, 1
        while name in self.taken:
            number += 1
            name = f"{preferred}_{number if number > 2 else ''}"
        self.taken.add(name)
        return name

    def local(self, preferred: str) -> str:
        """A name for a short-lived variable, the same each time it is asked for."""
        if preferred not in self._locals:
            self._locals[preferred] = self.fresh(preferred)
        return self._locals[preferred]

    def imported(self, module: str, name: str) -> str:
        if (module, name) not in self._imports:
            self._imports[module, name] = self.fresh(name)
        return self._imports[module, name]

    def runtime(self, module: str, name: str) -> str:
        return self.imported(f"{self.to_package}_runtime.{module}", name)

    def use(self, member: Callable[..., Any]) -> str:
        """The name of a class or function of the standard library or the runtime."""
        if member not in self._used:
            module = member.__module__.lstrip("_").replace("rulefold.runtime.", f"{self.to_package}_runtime.")
            self._used[member] = self.imported(module, member.__name__)
        return self._used[member]

    def constant(self, preferred: str, code: str) -> str:
        """The name of a value that is built once, at import."""
        if (preferred, code) not in self._constants:
            self._constants[preferred, code] = self.fresh(preferred[:60])
        return self._constants[preferred, code]

    def constants(self) -> list[str]:
        """The statements for those that an earlier call has not given."""
        named = sorted((name, code) for (_, code), name in list(self._constants.items())[self._written :])
        self._written = len(self._constants)
        return [line for name, code in named for line in statement(f"{name} = {code}")]

    def imports(self) -> list[str]:
        """The file's import statements, in isort's order."""
        modules: dict[str, list[tuple[str, str]]] = {}
        for (module, name), alias in self._imports.items():
            if module != "builtins" or alias != name:
                modules.setdefault(module, []).append((name, alias))
        ordered = sorted(modules, key=lambda module: (len(module.lstrip(".")) - len(module), module.lower()))
        standard, own = (
            [
                line
                for module in ordered
                if module.startswith(".") == relative
                for line in _from(module, modules[module])
            ]
            for relative in (False, True)
        )
        return [*standard, "", *own] if standard and own else standard + own


def _from(module: str, names: list[tuple[str, str]]) -> list[str]:
    names = sorted(names, key=lambda pair: import_order(pair[0]))
    plain = [name for name, alias in names if name == alias]
    statements = [(name, [f"from {module} import {name} as {alias}"]) for name, alias in names if name != alias]
    if plain:
        line = f"from {module} import {', '.join(plain)}"
        broken = [f"from {module} import (", *(f"{INDENT}{name}," for name in plain), ")"]
        statements.append((plain[0], [line] if len(line) <= WIDTH else broken))
    return [line for _, lines in sorted(statements, key=lambda pair: import_order(pair[0])) for line in lines]


def import_order(name: str) -> tuple[int, list[str | int], str]:
    """Constants, then classes, then the rest, with numbers in their natural order."""
    kind = 0 if name.isupper() and len(name) > 1 else 1 if name[0].isupper() else 2
    return kind, [int(run) if run.isdigit() else run for run in re.split(r"(\d+)", name.lower())], name
