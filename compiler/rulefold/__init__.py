"""Folds a rulebook's circulars by date. `load` reads a rules project; `__all__` is the whole public library."""

from importlib import import_module
from typing import TYPE_CHECKING

from rulefold.version import __version__

# ruff: noqa: F405
__all__ = [
    "Book",
    "Diagnostic",
    "Difference",
    "Explanation",
    "FollowUp",
    "InvalidInput",
    "Money",
    "Month",
    "NotFound",
    "NotInForce",
    "PendingChange",
    "Picture",
    "ProjectError",
    "Provision",
    "RuleError",
    "Rules",
    "Table",
    "Undetermined",
    "Version",
    "__version__",
    "load",
]

if TYPE_CHECKING:
    from rulefold.api import *  # noqa: F403
else:
    # Every command imports this file, so the compiler is imported only when a name is first used.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'rulefold' has no attribute {name!r}")
        return getattr(import_module("rulefold.api"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
