"""Whether two versions of a definition or table are the same apart from inferred types.

A later version can widen the types of the earlier ones, as when a whole number becomes a decimal. That alters no
earlier result, so the types that the checker worked out are ignored. Those that an author wrote are not.
"""

from dataclasses import fields

from rulefold.ir import tree
from rulefold.ir.definitions import CheckedTable, Routine
from rulefold.ir.types import Quantity, Record, leaves


def equivalent(old: Routine | CheckedTable | None, new: Routine | CheckedTable | None) -> bool:
    return old == new or _normalised(old) == _normalised(new)


def _normalised(subject: Routine | CheckedTable | None) -> object:
    if isinstance(subject, CheckedTable):
        return subject.shape, subject.rows
    return subject and (subject.interface.parameters, _without_inferred_types(subject.body))


def _without_inferred_types(part: object) -> object:
    match part:
        case tree.Convert(value=inner) | tree.Present(value=inner):
            return _without_inferred_types(inner)
        case tree.Constant(kind, value):
            units = [leaf.unit for leaf in leaves(kind) if isinstance(leaf, Quantity) and leaf.unit]
            return type(value), value, None if value in (None, ()) else units
        case tree.MakeRecord(Record(named), values):
            return {name: _without_inferred_types(value) for (name, _), value in zip(named, values, strict=True)}
        case tree.Node():
            slots = (
                slot.name for slot in fields(part) if slot.compare and slot.name not in ("type", "span", "interface")
            )
            return type(part), [_without_inferred_types(getattr(part, name)) for name in slots]
        case tuple():
            return [_without_inferred_types(each) for each in part]
    return part
