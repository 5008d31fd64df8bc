"""Imports a generated package from memory and calls its functions."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from itertools import count
from types import ModuleType
from typing import Any

from rulefold.evaluate.calls import Caller, from_python
from rulefold.runtime import errors
from rulefold.runtime.inputs import OMITTED
from rulefold.typecheck import Program

_SERIALS = count()


class _Files(MetaPathFinder, Loader):
    def __init__(self, alias: str, package: str, files: Mapping[str, str]) -> None:
        self.alias, self.package, self.files = alias, package, files

    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        top, *inner = fullname.split(".")
        stem = "/".join((self.package, *inner))
        for origin in (f"{stem}/__init__.py", f"{stem}.py") if top == self.alias else ():
            if origin in self.files:
                return ModuleSpec(fullname, self, origin=origin, is_package=origin.endswith("/__init__.py"))
        return None

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__ and module.__spec__.origin
        origin = module.__spec__.origin
        exec(compile(self.files[origin], origin, "exec", dont_inherit=True), module.__dict__)


@contextmanager
def imported(package: str, files: Mapping[str, str]) -> Iterator[Callable[[str], ModuleType]]:
    """Yields a function that imports a dotted path inside the package. The package has a unique name until the end."""
    finder = _Files(f"_rulefold_trial_{next(_SERIALS)}", package, files)
    sys.meta_path.insert(0, finder)
    try:
        yield lambda inner: importlib.import_module(f"{finder.alias}.{inner}".rstrip("."))
    finally:
        sys.meta_path.remove(finder)
        for name in [name for name in sys.modules if name.partition(".")[0] == finder.alias]:
            del sys.modules[name]


@contextmanager
def python_caller(package: str, files: Mapping[str, str]) -> Iterator[Caller]:
    """Yields a function that calls the package, and returns and raises as the interpreter does."""
    with imported(package, files) as module:

        def call(program: Program, name: str, given: Mapping[str, object], on: date) -> Any:
            module_name, function_name = name.split(".")
            function = getattr(module(f"{program.folded.book.name}.{module_name}"), function_name)
            required = {each.name: OMITTED for each in program.signatures[name].inputs if each.always_needed}
            try:
                return from_python(function(**{**required, **given}, on=on))
            except module("").RuleError as error:
                # The package has its own copy of each class.
                raise getattr(errors, type(error).__name__)(*error.args) from None

        yield call
