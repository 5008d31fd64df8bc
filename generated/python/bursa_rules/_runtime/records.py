"""Reads the fields of a record that a caller passes in: a mapping, or any object with those attributes."""

from collections.abc import Callable, Collection, Mapping
from datetime import date, time
from functools import lru_cache
from numbers import Number
from typing import Any, TypeVar

from .errors import blame
from .inputs import OMITTED, _refused

T = TypeVar("T")

_NOT_RECORDS = (str, bytes, Number, date, time, type, type(OMITTED), type(None))


def as_record(value: Any, name: str, fields: Collection[str], optional: Collection[str] = ()) -> Mapping[str, object]:
    """`fields` are those of every version. Other keys are ignored, unless one looks like a misspelt `optional` one."""
    if type(value) is not dict:
        if callable(getattr(value, "keys", None)) and hasattr(value, "__getitem__") and not isinstance(value, type):
            keys = value.keys()  # A database row yields its values, not its keys.
            value = {key: value[key] for key in keys}
        else:
            is_plain = isinstance(value, _NOT_RECORDS) or type(value) in (list, tuple, set, frozenset)
            found = {} if is_plain else {field: getattr(value, field) for field in fields if hasattr(value, field)}
            if not found:
                raise _refused(name, f"a mapping or an object with the fields {', '.join(fields)}", value)
            return found
    for field in optional:
        for key in () if field in value else value:
            if key not in fields and isinstance(key, str) and _resembles(key, field):
                raise blame(name, f"has {key!r} but not {field!r}; correct the key, or give both")
    record: Mapping[str, object] = value
    return record


@lru_cache(maxsize=256)
def _resembles(key: str, field: str) -> bool:
    from difflib import SequenceMatcher  # Few calls get here, and the import is slow.

    return SequenceMatcher(None, key.casefold(), field.casefold()).ratio() >= 0.8


def as_field(record: Mapping[str, object], name: str, field: str, check: Callable[[object, str], T]) -> T:
    return check(record.get(field, OMITTED), f"the field {field} of {name}")


def lacks(record: Mapping[str, object], field: str) -> bool:
    return record.get(field, OMITTED) is OMITTED
