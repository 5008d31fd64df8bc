"""Places each `where` part in the innermost branch that holds all its uses.

A part that is certain to be needed there is evaluated on entry, and any other is lazy. That decides which of two
refusals comes first, so the interpreter and every back end work from the same placement.
"""

# isort: skip_file
from __future__ import annotations
from dataclasses import dataclass, replace
from weakref import finalize
from .ir_tree import (Each, If, Logic, Node, Part, PartValue, Require, Where)


# A block is a level of indentation in generated code, so deeper branches stay expressions.
_DEEPEST_BLOCK = 8

BlockPath = tuple[object, ...]
"""The branches that lead to a block from the top of the definition."""
PartKey = tuple[str, int]


@dataclass(frozen=True, slots=True)
class PlacedPart(Part):
    lazy: bool = False


@dataclass(frozen=True, slots=True)
class Let(Node):
    """The parts of one block, each after those that it uses, and the block's value."""

    parts: tuple[PlacedPart, ...]
    then: Node


@dataclass(frozen=True, slots=True)
class BlockIf(If):
    """An `if` whose branches are blocks, and so may be `Let` nodes."""


_placed: dict[int, Node] = {}


def place_parts(body: Node) -> Node:
    """A routine's body with `Let` and `BlockIf` nodes in place of its `Where`."""
    if not isinstance(body, Where):
        return _PartPlacer(()).arrange(body)
    # The interpreter asks on every call. The key is the identity, since hashing a tree costs as much as running it.
    if id(body) not in _placed:
        _placed[id(body)] = _PartPlacer(body.parts).arrange(body.then)
        finalize(body, _placed.pop, id(body), None)
    return _placed[id(body)]


class _PartPlacer:
    def __init__(self, parts: tuple[Part, ...]) -> None:
        self.parts = {(part.name, part.variant): part for part in parts}
        self.needs: dict[PartKey, frozenset[PartKey]] = {}
        for key, part in self.parts.items():
            self.needs[key] = self.certain(part.value) | {key}
        self.homes: dict[PartKey, BlockPath] = {}
        self.needed_in: dict[BlockPath, frozenset[PartKey]] = {}
        self.lazy: set[PartKey] = set()

    def arrange(self, body: Node) -> Node:
        self.enter(body, (), 0)
        for key, part in reversed(self.parts.items()):
            home = self.homes[key]
            if key in self.needed_in[home]:
                self.survey(part.value, home, key, _DEEPEST_BLOCK // 2 + len(home))
            else:
                self.lazy.add(key)
                self.note_uses(part.value, home)
        return self.block(body, ())

    def certain(self, node: Node) -> frozenset[PartKey]:
        """The parts that are needed whichever way the node's conditions go."""
        match node:
            case PartValue():
                return self.needs[node.name, node.variant]
            case If():
                return self.certain(node.condition) | (self.certain(node.then) & self.certain(node.otherwise))
            case Logic(operands=(first, *_)) | Require(condition=first) | Each(source=first):
                return self.certain(first)
        return frozenset().union(*map(self.certain, node.inner()))

    def enter(self, node: Node, block: BlockPath, depth: int) -> None:
        self.needed_in[block] = self.certain(node) if self.parts else frozenset()
        self.survey(node, block, None, depth)

    def survey(self, node: Node, block: BlockPath, owner: PartKey | None, depth: int) -> None:
        """`owner` is the part being surveyed, if any: its branches are not those of the block itself."""
        if isinstance(node, Require):
            self.note_uses(node.condition, block)
            self.enter(node.then, (*block, "required"), depth)
        elif isinstance(node, If) and depth < _DEEPEST_BLOCK:
            self.note_uses(node.condition, block)
            self.enter(node.then, (*block, (owner, "then")), depth + 1)
            # At the end of a definition, `else` follows a `return` and needs no indentation.
            self.enter(node.otherwise, (*block, (owner, "else")), depth + (depth >= _DEEPEST_BLOCK // 2))
        else:
            self.note_uses(node, block)

    def note_uses(self, node: Node, block: BlockPath) -> None:
        if isinstance(node, PartValue):
            key = node.name, node.variant
            self.homes[key] = _common_prefix(self.homes.get(key, block), block)
        for inner in node.inner() if self.parts else ():
            self.note_uses(inner, block)

    def block(self, node: Node, block: BlockPath) -> Node:
        parts = tuple(self.part(key, block) for key in self.parts if self.homes[key] == block)
        result = self.branches(node, block, None)
        return Let(result.type, parts, result, span=node.span) if parts else result

    def part(self, key: PartKey, block: BlockPath) -> PlacedPart:
        part, is_lazy = self.parts[key], key in self.lazy
        value = part.value if is_lazy else self.branches(part.value, block, key)
        return PlacedPart(part.type, part.name, value, part.variant, is_lazy, span=part.span)

    def branches(self, node: Node, block: BlockPath, owner: PartKey | None) -> Node:
        if isinstance(node, Require):
            return replace(node, then=self.block(node.then, (*block, "required")))
        then, otherwise = (*block, (owner, "then")), (*block, (owner, "else"))
        if isinstance(node, If) and then in self.needed_in:
            branches = self.block(node.then, then), self.block(node.otherwise, otherwise)
            return BlockIf(node.type, node.condition, *branches, span=node.span)
        return node


def _common_prefix(one: BlockPath, other: BlockPath) -> BlockPath:
    same = 0
    while same < min(len(one), len(other)) and one[same] == other[same]:
        same += 1
    return one[:same]
