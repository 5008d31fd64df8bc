"""What a test against `none` proves about the part of a formula that it guards."""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace

from rulefold.ir.types import Type
from rulefold.syntax.nodes import Expression, Name, Operation, Value, walk


@dataclass(frozen=True, slots=True)
class Context:
    """Where in a definition an expression stands."""

    loops: Mapping[str, Type] = field(default_factory=dict)
    present: frozenset[Expression] = frozenset()
    """What has been tested against `none` on the way here."""
    parts: tuple[str, ...] = ()
    """The parts that are being checked, outermost first."""

    def given(self, condition: Expression, holds: bool) -> Context:
        return replace(self, present=self.present | proves_present(condition, holds))


def proves_present(condition: Expression, holds: bool) -> frozenset[Expression]:
    """What cannot be `none` once the condition is known to hold, or known not to."""
    match condition:
        case Operation(kind="not", operands=(operand,)):
            return proves_present(operand, not holds)
        case Operation(kind="and" | "or" as kind, operands=operands) if (kind == "and") == holds:
            return frozenset().union(*(proves_present(operand, holds) for operand in operands))
        case Operation(kind="compare", operands=(left, right), signs=(sign,)) if sign == ("!=" if holds else "="):
            return frozenset(tested for tested, other in ((left, right), (right, left)) if _is_none(other))
    return frozenset()


def without_names(present: frozenset[Expression], names: Container[str]) -> frozenset[Expression]:
    """What is still known where these names come to mean something else."""
    return frozenset(
        known
        for known in present
        if not any(isinstance(part, Name) and part.path[0] in names for part, _ in walk(known))
    )


def _is_none(expression: Expression) -> bool:
    return isinstance(expression, Value) and expression.constant.value is None
