"""Limits the type of a value, which can grow from part to part though no one formula is large."""

from rulefold.diagnostics import Fault
from rulefold.ir.tree import SourceRange
from rulefold.ir.types import ListOf, Record, Type, Zipped, without_none
from rulefold.syntax.parser import DEEPEST_NESTING

MOST_FIELDS = 10_000


def check_type_size(kind: Type, span: SourceRange) -> None:
    waiting, fields = [(kind, 0)], 0
    while waiting:
        kind, depth = waiting.pop()
        if depth > DEEPEST_NESTING:
            message = f"Lists and records may stand at most {DEEPEST_NESTING} levels deep inside each other."
            raise Fault("too-deep", message, span.place)
        match without_none(kind):
            case ListOf(item):
                waiting.append((item, depth + 1))
            case Record(named):
                waiting += ((inner, depth + 1) for _, inner in named)
                fields += len(named)
            case Zipped(items):
                waiting += ((inner, depth) for inner in items)
                fields += len(items)
        if fields > MOST_FIELDS:
            message = f"A value may have at most {MOST_FIELDS:,} fields, counting those of the records inside it."
            raise Fault("too-large", message, span.place)
