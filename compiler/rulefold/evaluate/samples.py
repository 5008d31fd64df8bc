"""Makes up inputs for a definition from its worked examples and its boundary values."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from itertools import islice, product, zip_longest
from math import prod
from random import Random
from typing import Any, TypeAlias

from rulefold.diagnostics import Fault
from rulefold.evaluate.boundary_values import BoundaryValues
from rulefold.evaluate.given import from_yaml, read_given
from rulefold.ir.types import Choice, Type, erased, without_none
from rulefold.model import Example
from rulefold.typecheck import Program

Inputs: TypeAlias = dict[str, Any]
"""Interpreter values, by input name."""

_MOST_VARIED = 300
_COMBINATIONS = 200
_GAP = object()


class Sampler:
    """The examples may come from another version of the book. They are read with the signatures of `program`."""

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
                    key: read_given(from_yaml(node), kinds[key], program.project.units)
                    for key, node in example.given.items()
                    if key in kinds
                }
                self._examples[example.call.value].append((example.on, given))
                for key, value in given.items():
                    if value is not None:
                        self._typical[key, _base_type(kinds[key])][value] = None

    def examples(self, name: str) -> list[tuple[date, Inputs]]:
        """The date and inputs of each worked example whose inputs have the right types."""
        return self._examples.get(name, [])

    def inputs(self, name: str, kinds: Mapping[str, Type], boundaries: BoundaryValues) -> Iterator[Inputs]:
        """The examples, then variants with one input at a boundary, then combinations of boundaries."""
        pools = {key: self._pool(key, kind, boundaries) for key, kind in kinds.items()}
        worked = [{key: given[key] for key in kinds if key in given} for _, given in self.examples(name)]
        yield from worked
        plain = {key: pool[0] for key, pool in pools.items() if pool}
        seeds = [*(plain | given for given in worked[:4]), plain]
        yield from seeds
        for omitted in self._optional_inputs(name):
            yield from ({key: value for key, value in seed.items() if key != omitted} for seed in seeds)
        moves = zip_longest(*([(key, value) for value in pool] for key, pool in pools.items()))
        varied = (seed | dict([move]) for rank in moves for move in rank if move for seed in seeds)
        yield from islice(varied, _MOST_VARIED)
        yield from _combinations({key: pool for key, pool in pools.items() if pool})

    def _optional_inputs(self, name: str) -> list[str]:
        """A changed default shows only when the input is left out."""
        return [each.name for each in self._signatures[name].inputs if not each.always_needed]

    def _pool(self, key: str, kind: Type, boundaries: BoundaryValues) -> list[Any]:
        """Boundary values, mixed with those that examples give to inputs of this name, which are seldom refused."""
        if isinstance(without_none(kind), Choice) or not (typical := self._typical.get((key, _base_type(kind)))):
            return boundaries.values(kind)
        mixed = zip_longest(boundaries.values(kind), islice(typical, 8), fillvalue=_GAP)
        return list(dict.fromkeys(value for pair in mixed for value in pair if value is not _GAP))


def _combinations(pools: Mapping[str, list[Any]]) -> Iterator[Inputs]:
    if prod(map(len, pools.values())) <= _COMBINATIONS:
        yield from (dict(zip(pools, values, strict=True)) for values in product(*pools.values()))
        return
    random = Random(0)  # The same samples on every run.
    for _ in range(_COMBINATIONS):
        # Squaring favours the front of each pool, where the boundaries are.
        yield {key: pool[int(random.random() ** 2 * len(pool))] for key, pool in pools.items()}


def _base_type(kind: Type) -> Type:
    return erased(without_none(kind))
