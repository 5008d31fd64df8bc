"""The inputs on which a definition is tried, the most telling first."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from itertools import product, zip_longest
from math import prod
from random import Random
from typing import Any, TypeAlias

from rulefold.diagnostics import Fault
from rulefold.ir.types import Type, erased, without_none
from rulefold.model import Example
from rulefold.source import Items, Text, YamlNode
from rulefold.syntax.literals import read_value
from rulefold.syntax.nodes import Default
from rulefold.tools.review.boundary_values import BoundaryValues
from rulefold.typecheck import Program

Inputs: TypeAlias = dict[str, Any]
"""As the interpreter holds them."""

_MOST_VARIED = 300
_COMBINATIONS = 200
_GAP = object()


class Samples:
    """Reads each worked example by the signatures of `program`, whichever side it comes from."""

    def __init__(self, program: Program, examples: Sequence[Example]) -> None:
        self._signatures = program.signatures
        self._examples: dict[str, list[tuple[date, Inputs]]] = defaultdict(list)
        self._typical: dict[tuple[str, Type], dict[Any, None]] = defaultdict(dict)
        for example in examples:
            signature = program.signatures.get(example.call.value)
            kinds = {each.name: each.type for each in signature.inputs} if signature else {}
            # An example may be there to show that its input is refused.
            with suppress(Fault):
                given = {
                    key: read_value(_typed(node), kinds[key], program.project.units).value
                    for key, node in example.given.items()
                    if key in kinds
                }
                self._examples[example.call.value].append((example.on, given))
                for key, value in given.items():
                    if value is not None:
                        self._typical[key, _likeness(kinds[key])][value] = None

    def example_days(self, name: str) -> list[date]:
        return [day for day, _ in self._examples.get(name, ())]

    def inputs(self, name: str, kinds: Mapping[str, Type], landmarks: BoundaryValues) -> Iterator[Inputs]:
        """The examples; then each with one input moved to a landmark; then landmarks in combination."""
        pools = {key: self._pool(key, kind, landmarks) for key, kind in kinds.items()}
        worked = [{key: given[key] for key in kinds if key in given} for _, given in self._examples.get(name, ())]
        yield from worked
        plain = {key: pool[0] for key, pool in pools.items() if pool}
        seeds = [*(plain | given for given in worked[:4]), plain]
        yield from seeds
        for omitted in self._defaulted(name):
            yield from ({key: value for key, value in seed.items() if key != omitted} for seed in seeds)
        moves = zip_longest(*([(key, value) for value in pool] for key, pool in pools.items()))
        varied = (seed | dict([move]) for rank in moves for move in rank if move for seed in seeds)
        yield from (given for given, _ in zip(varied, range(_MOST_VARIED), strict=False))
        yield from _combinations({key: pool for key, pool in pools.items() if pool})

    def _defaulted(self, name: str) -> list[str]:
        """A changed default shows only when the input is left out."""
        return [each.name for each in self._signatures[name].inputs if not each.always_needed]

    def _pool(self, key: str, kind: Type, landmarks: BoundaryValues) -> list[Any]:
        """An input of the same name in any example lends its values, since a made-up one is often refused."""
        typical = zip(self._typical.get((key, _likeness(kind)), ()), range(8), strict=False)
        choices = getattr(without_none(kind), "values", None)
        lent = [value for value, _ in typical if choices is None]
        mixed = zip_longest(landmarks.values(kind), lent, fillvalue=_GAP)
        return list(dict.fromkeys(value for pair in mixed for value in pair if value is not _GAP))


def _combinations(pools: Mapping[str, list[Any]]) -> Iterator[Inputs]:
    if prod(map(len, pools.values())) <= _COMBINATIONS:
        yield from (dict(zip(pools, values, strict=True)) for values in product(*pools.values()))
        return
    chance = Random(0)  # The same review on every run.
    for _ in range(_COMBINATIONS):
        # Squaring favours the front of each pool, where the values that differ stand.
        yield {key: pool[int(chance.random() ** 2 * len(pool))] for key, pool in pools.items()}


def _likeness(kind: Type) -> Type:
    return erased(without_none(kind))


def _typed(node: YamlNode) -> Default:
    if isinstance(node, Text):
        return node
    if isinstance(node, Items):
        return tuple(map(_typed, node.items))
    raise Fault("bad-value", "An input is one value or a list.", node.place)
