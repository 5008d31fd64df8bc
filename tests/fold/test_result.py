"""The result of the fold is plain data."""

import gc
from types import FunctionType, ModuleType

from rulefold.model import Journal, ProvisionState


def reachable(root):
    seen, waiting = {}, [root]
    while waiting:
        value = waiting.pop()
        if id(value) not in seen and not isinstance(value, type | ModuleType | FunctionType):
            seen[id(value)] = value
            waiting += gc.get_referents(value)
    return seen.values()


def test_it_holds_nothing_of_the_engine(fold):
    book = fold("- {delete: Rule 1.1}", through="2021-03-01").book
    kinds = {type(value) for value in reachable(book)}
    assert {Journal, ProvisionState} <= kinds
    assert [kind for kind in kinds if kind.__module__.startswith("rulefold.fold")] == []
