"""Checks a `where` part where it is first used, and again wherever more or less is known about `none`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from rulefold.diagnostics import Fault
from rulefold.ir.tree import Node, Part, PartValue, SourceRange, Where, descend
from rulefold.syntax.nodes import Expression, Formula
from rulefold.typecheck.narrowing import Context, without_names
from rulefold.typecheck.resolver import AlreadyReported

# One level of a formula counts 1, and a step into a part, a `for` or another definition counts STEP. Under the
# limit, neither the interpreter nor the generated code can run out of stack.
STEP, DEEPEST = 3, 1200


@dataclass(slots=True)
class Depth:
    """The current depth of nesting, and the greatest that evaluating the definition can reach."""

    level: int = 0
    deepest: int = 0

    def reach(self, further: int, span: SourceRange) -> None:
        self.deepest = max(self.deepest, self.level + further)
        if self.deepest > DEEPEST:
            message = f"Parts and definitions that each use the next may go about {DEEPEST // (STEP + 2)} deep."
            raise Fault("too-deep", message, span.place, "Shorten the chain.")


@dataclass(frozen=True, slots=True)
class CheckedPart:
    variant: int
    optional: frozenset[Expression]
    """Its subexpressions that may be `none`."""
    present: frozenset[Expression]
    """Which of those had been tested."""
    depth: int


class Parts:
    """The parts of one definition. `values` has each after those that it uses."""

    def __init__(self, where: Mapping[str, Formula], check: Callable[[Expression, Context], Node], depth: Depth):
        self.where, self._check, self._depth = where, check, depth
        self.values: dict[tuple[str, int], Part] = {}
        self._checked: dict[str, list[CheckedPart]] = {}
        self._failed: set[str] = set()
        self._optional: set[Expression] = set()

    def unused(self) -> list[str]:
        """The names of the parts that no checked formula has used."""
        return [name for name in self.where if name not in self._checked]

    def around(self, body: Node) -> Node:
        """The body with the parts that it uses, directly or through other parts."""
        used, waiting = set[tuple[str, int]](), [body] if self.values else []
        while waiting:
            for node in descend(waiting.pop()):
                if isinstance(node, PartValue) and (key := (node.name, node.variant)) not in used:
                    used.add(key)
                    waiting.append(self.values[key])
        parts = tuple(part for key, part in self.values.items() if key in used)
        return Where(body.type, parts, body, span=body.span) if parts else body

    def note_optional(self, expression: Expression) -> None:
        self._optional.add(expression)

    def use(self, name: str, span: SourceRange, context: Context) -> Node:
        if name in context.parts:
            cycle = " → ".join((*context.parts[context.parts.index(name) :], name))
            raise Fault("cycle", f"The part `{name}` has a circular definition: {cycle}.", span.place)
        if name in self._failed:
            raise AlreadyReported
        present = without_names(context.present, context.loops)
        known = self._checked.setdefault(name, [])
        found = next((part for part in known if part.optional & present == part.present), None)
        found = found or self._check_variant(name, Context(present=present, parts=(*context.parts, name)))
        self._optional |= found.optional
        self._depth.reach(found.depth, span)
        return PartValue(self.values[name, found.variant].type, name, found.variant)

    def _check_variant(self, name: str, context: Context) -> CheckedPart:
        depth, known = self._depth, self._checked[name]
        outer, deepest, level = self._optional, depth.deepest, depth.level
        self._optional, depth.deepest, depth.level = set(), 0, level + STEP
        try:
            value = self._check(self.where[name].tree, context)
            optional, height = frozenset(self._optional), depth.deepest - level
        except (Fault, AlreadyReported):
            self._failed.add(name)
            raise
        finally:
            self._optional, depth.deepest, depth.level = outer, deepest, level
        self.values[name, len(known)] = Part(value.type, name, value, len(known), span=value.span)
        known.append(CheckedPart(len(known), optional, optional & context.present, height))
        return known[-1]
