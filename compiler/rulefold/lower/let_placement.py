"""Places each `where` part in the innermost branch that holds all its uses.

A part that is certain to be needed there is worked out on the way in. Any other waits until it is asked for.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from rulefold.ir.tree import Each, If, Let, Logic, Node, Part, PartValue, Require

# Each block is a level of indentation in Python, so deeper branches stay expressions.
_DEEPEST_BLOCK = 8

Block = tuple[str, ...]
"""The turns that lead to a branch from the top of the definition."""


def schedule(body: Node, parts: Mapping[str, Node]) -> Node:
    """`parts` has each part after those that it uses."""
    return _Schedule(parts).arrange(body)


class _Schedule:
    def __init__(self, parts: Mapping[str, Node]) -> None:
        self.parts = parts
        self.needs: dict[str, frozenset[str]] = {}
        for name, value in parts.items():
            self.needs[name] = self.certain(value) | {name}
        self.homes: dict[str, Block] = {}
        self.needed_in: dict[Block, frozenset[str]] = {}
        self.lazy: set[str] = set()

    def arrange(self, body: Node) -> Node:
        self.enter(body, (), 0)
        for name in reversed(list(self.parts)):
            if (home := self.homes.get(name)) is None:
                continue
            if name in self.needed_in[home]:
                self.survey(self.parts[name], home, (name,), _DEEPEST_BLOCK // 2 + len(home))
            else:
                self.lazy.add(name)
                self.note_uses(self.parts[name], home)
        return self.block(body, ())

    def certain(self, node: Node) -> frozenset[str]:
        """The parts that are needed whichever way the node's conditions go."""
        match node:
            case PartValue():
                return self.needs[node.name]
            case If():
                return self.certain(node.condition) | (self.certain(node.then) & self.certain(node.otherwise))
            case Logic(operands=(first, *_)) | Require(condition=first) | Each(source=first):
                return self.certain(first)
        return frozenset().union(*map(self.certain, node.inner()))

    def enter(self, node: Node, block: Block, depth: int) -> None:
        self.needed_in[block] = self.certain(node) if self.parts else frozenset()
        self.survey(node, block, (), depth)

    def survey(self, node: Node, block: Block, owner: Block, depth: int) -> None:
        """`owner` tells the branches of a part from those of the formula beside it."""
        if isinstance(node, Require):
            self.note_uses(node.condition, block)
            self.enter(node.then, (*block, "required"), depth)
        elif isinstance(node, If) and depth < _DEEPEST_BLOCK:
            self.note_uses(node.condition, block)
            self.enter(node.then, _turn(block, owner, "then"), depth + 1)
            # At the end of a definition, `else` follows a `return` and needs no indentation.
            self.enter(node.otherwise, _turn(block, owner, "else"), depth + (depth >= _DEEPEST_BLOCK // 2))
        else:
            self.note_uses(node, block)

    def note_uses(self, node: Node, block: Block) -> None:
        if isinstance(node, PartValue):
            self.homes[node.name] = _shared_start(self.homes.get(node.name, block), block)
        for inner in node.inner() if self.parts else ():
            self.note_uses(inner, block)

    def block(self, node: Node, block: Block) -> Node:
        here = [name for name in self.parts if self.homes.get(name) == block]
        parts = tuple(self.part(name, block) for name in here)
        result = self.branches(node, block, ())
        return Let(result.type, parts, result) if parts else result

    def part(self, name: str, block: Block) -> Part:
        value = self.parts[name]
        is_lazy = name in self.lazy
        return Part(value.type, name, value if is_lazy else self.branches(value, block, (name,)), is_lazy)

    def branches(self, node: Node, block: Block, owner: Block) -> Node:
        if isinstance(node, Require):
            return replace(node, then=self.block(node.then, (*block, "required")))
        then, otherwise = _turn(block, owner, "then"), _turn(block, owner, "else")
        if isinstance(node, If) and then in self.needed_in:
            return If(
                node.type, node.condition, self.block(node.then, then), self.block(node.otherwise, otherwise), True
            )
        return node


def _turn(block: Block, owner: Block, way: str) -> Block:
    return (*block, " ".join((*owner, way)))


def _shared_start(one: Block, other: Block) -> Block:
    same = 0
    while same < min(len(one), len(other)) and one[same] == other[same]:
        same += 1
    return one[:same]
