"""Python for the body of one version of a definition."""

from __future__ import annotations

from collections import Counter
from functools import cached_property

from rulefold.backends.python.expressions import Expressions, returning
from rulefold.backends.python.layout import INDENT, quoted, statement
from rulefold.evaluate.interpreter import requirement
from rulefold.ir import tree
from rulefold.ir.operators import Operator
from rulefold.ir.tree import Node
from rulefold.ir.types import BOOLEAN, NEVER, NONE, ListOf, Maybe
from rulefold.lower.let_placement import BlockIf, Let, PlacedPart, place_parts
from rulefold.runtime.errors import InvalidInput, Undetermined
from rulefold.runtime.lists import once


class Body:
    """`into` is the variable that a block gives its value to, or None if the block returns it."""

    def __init__(self, name: str, body: Node, out: Expressions) -> None:
        self.name, self.out = name, out
        self.lines: list[str] = []
        self.body = place_parts(body)
        self.block(self.body, INDENT, None)

    @cached_property
    def uses(self) -> Counter[tuple[str, int]]:
        return _most_uses(self.body)

    def add(self, text: str, indent: str) -> None:
        self.add_spilled(indent)
        self.lines += statement(text, indent)

    def add_spilled(self, indent: str) -> None:
        self.lines += (line and indent + line for line in self.out.spilled)
        self.out.spilled.clear()

    def block(self, node: Node, indent: str, into: str | None) -> None:
        out = self.out
        match node:
            case Let():
                for part in node.parts:
                    self.part(part, indent)
                self.block(node.then, indent, into)
            case tree.Require():
                self.add(f"if {out.code(tree.Apply(BOOLEAN, Operator.NOT, (node.condition,)))}:", indent)
                self.add(
                    f"raise {out.use(InvalidInput)}({quoted(requirement(self.name, node.typed))})", indent + INDENT
                )
                self.block(node.then, indent, into)
            case BlockIf() if into is None or _holds_parts(node):
                self.branches(node, indent, into)
            case tree.Apply(operator=Operator.UNDETERMINED, arguments=(why,)) if into is None:
                self.add(f"raise {out.use(Undetermined)}({out.code(why)})", indent)
            case _:
                self.add(f"{into} = {out.code(node)}" if into else returning(node, out.result(node)), indent)

    def branches(self, node: tree.If, indent: str, into: str | None) -> None:
        self.add(f"if {self.out.code(node.condition)}:", indent)
        self.block(node.then, indent + INDENT, into)
        if into:
            self.lines.append(f"{indent}else:")
        self.block(node.otherwise, indent + INDENT if into else indent, into)

    def part(self, part: PlacedPart, indent: str) -> None:
        out = self.out
        name = out.space.fresh(part.name) if part.variant else part.name
        if part.lazy:
            self.lazy_part(part, name, indent)
        elif _holds_parts(part.value):
            self.add(f"{name}: {out.values.annotation(part.type)}", indent)
            self.block(part.value, indent, name)
        else:
            cannot_be_inferred = isinstance(part.type, ListOf | Maybe) or part.type in (NEVER, NONE)
            self.block(
                part.value, indent, f"{name}: {out.values.annotation(part.type)}" if cannot_be_inferred else name
            )
        out.parts[part.name, part.variant] = f"{name}()" if part.lazy else name

    def lazy_part(self, part: PlacedPart, name: str, indent: str) -> None:
        out = self.out
        out.in_closure = True
        code = out.code(part.value)
        out.in_closure = False
        self.add_spilled(indent)
        if self.lines and self.lines[-1] and not self.lines[-1].endswith(":"):
            self.lines.append("")
        if self.uses[part.name, part.variant] > 1:
            self.add(f"@{out.use(once)}", indent)
        self.add(f"def {name}() -> {out.values.annotation(part.type)}:", indent)
        self.add(returning(part, code), indent + INDENT)
        self.lines.append("")


def _most_uses(node: Node) -> Counter[tuple[str, int]]:
    """How often one call can ask for each part. Only one branch of an `if` is taken, and a loop counts as twice."""
    if isinstance(node, tree.PartValue):
        return Counter([(node.name, node.variant)])
    if isinstance(node, tree.If):
        return _most_uses(node.condition) + (_most_uses(node.then) | _most_uses(node.otherwise))
    uses = Counter[tuple[str, int]]()
    for inner in node.inner():
        uses.update(_most_uses(inner))
    return uses + uses if isinstance(node, tree.Each) else uses


def _holds_parts(node: Node) -> bool:
    return isinstance(node, Let) or (isinstance(node, tree.If) and any(map(_holds_parts, (node.then, node.otherwise))))
