"""Checks a `where` part where it is first used, and again wherever more or less is known about `none`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from rulefold.diagnostics import Fault
from rulefold.ir.tree import Node, Part, PartValue, Where, descend
from rulefold.syntax.nodes import Expression, Formula, SourceRange
from rulefold.typecheck.narrowing import Context, without_names
from rulefold.typecheck.resolver import AlreadyReported

# One level of a formula counts 1, and a step into a part, a `for` or another definition counts STEP. Under the
# limit, neither the interpreter nor the generated code can run out of stack.
STEP, DEEPEST = 3, 1200


@dataclass(slots=True)
class Depth:
    """How far down the check stands, and the furthest that the definition can lead."""

    level: int = 0
    deepest: int = 0

    def reach(self, further: int, spot: SourceRange) -> None:
        self.deepest = max(self.deepest, self.level + further)
        if self.deepest > DEEPEST:
            message = f"Parts and definitions that each lean on the next may go about {DEEPEST // (STEP + 2)} deep."
            raise Fault("too-deep", message, spot.place, "Shorten the chain.")


@dataclass(frozen=True, slots=True)
class CheckedPart:
    variant: int
    optional: frozenset[Expression]
    """What in it may be `none`."""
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

    def idle(self) -> list[str]:
        """Those that nothing has led to."""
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

    def use(self, name: str, spot: SourceRange, context: Context) -> Node:
        if name in context.parts:
            circle = " → ".join((*context.parts[context.parts.index(name) :], name))
            raise Fault("cycle", f"The part `{name}` is defined by way of itself: {circle}.", spot.place)
        if name in self._failed:
            raise AlreadyReported
        present = without_names(context.present, context.loops)
        known = self._checked.setdefault(name, [])
        found = next((part for part in known if part.optional & present == part.present), None)
        found = found or self._check_afresh(name, Context(present=present, parts=(*context.parts, name)))
        self._optional |= found.optional
        self._depth.reach(found.depth, spot)
        return PartValue(self.values[name, found.variant].type, name, found.variant)

    def _check_afresh(self, name: str, context: Context) -> CheckedPart:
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
