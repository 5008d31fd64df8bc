"""Changes to the signatures of generated functions, and whether each can break a caller."""

from collections.abc import Iterator
from typing import NamedTuple

from rulefold.diagnostics import listed
from rulefold.ir.definitions import PublicInput, Signature
from rulefold.ir.printing import show_value
from rulefold.ir.types import MONEY, NEVER, Choice, ListOf, Record, Type, core_type, erased, fits, leaves, without_none
from rulefold.ir.units import Units
from rulefold.typecheck import Program
from rulefold.typecheck.program import is_exported
from rulefold.typecheck.signatures import input_union


class SignatureChange(NamedTuple):
    name: str
    breaks: bool
    what: str


def signature_changes(old: Program | None, new: Program | None) -> list[SignatureChange]:
    """Those that break a program come first."""
    before, after = (program.signatures if program else {} for program in (old, new))
    records = [set(filter(is_exported, program.records)) if program else set() for program in (old, new)]
    found = [SignatureChange(name, True, "removed") for name in sorted(records[0] - records[1])]
    for name in sorted(records[1] - records[0]):
        if new:
            fields = ", ".join(f"{each.name}: {each.type}" for each in new.records[name].fields)
            found.append(SignatureChange(name, False, f"new: a record type ({fields})"))
    for name in sorted(filter(is_exported, {*before, *after})):
        if name not in after:
            found.append(SignatureChange(name, True, "removed"))
        elif name not in before:
            inputs = ", ".join(f"{each.name}: {each.type}" for each in after[name].inputs)
            found.append(SignatureChange(name, False, f"new: ({inputs}) → {after[name].result}"))
        elif new:
            changes = _changes(before[name], after[name], new.project.units)
            found += (SignatureChange(name, breaks, what) for breaks, what in changes)
    return sorted(found, key=lambda change: not change.breaks)


def _changes(old: Signature, new: Signature, units: Units) -> Iterator[tuple[bool, str]]:
    before, after = ({each.name: each for each in side.inputs} for side in (old, new))
    for name, each in (before | after).items():
        if name not in after:
            yield True, f"the input {name} is removed"
        elif name in before:
            yield from _input_changes(before[name], each, units)
        elif each.always_needed:
            yield True, f"a new input, {name} ({each.type}), is required"
        elif each.default:
            yield False, f"a new input, {name} ({each.type}), defaults to {_default(each, units)}"
        else:
            yield (
                True,
                f"a new input, {name} ({each.type}), is required on the dates whose formula has no default for it",
            )
    was, now = ([each.name for each in side.inputs if each.positional] for side in (old, new))
    if any(name in after and now[place : place + 1] != [name] for place, name in enumerate(was)):
        yield True, f"the positional inputs were ({', '.join(was)}), and are now ({', '.join(now)})"
    if _differ(old.result, new.result):
        # A program that coped with `none` copes without it, and every choice is a `str`.
        same = old.result is NEVER or erased(new.result) in (erased(old.result), erased(without_none(old.result)))
        yield not same, f"the result {_retyped(old.result, new.result)}"


def _input_changes(old: PublicInput, new: PublicInput, units: Units) -> Iterator[tuple[bool, str]]:
    yield from _type_changes(f"the input {old.name}", old.type, new.type)
    before, after = _default(old, units), _default(new, units)
    if new.always_needed and not old.always_needed:
        yield True, f"the input {old.name} is now required"
    elif old.always_needed and not new.always_needed:
        yield False, f"the input {old.name} " + (f"now defaults to {after}" if after else "is not needed on some dates")
    elif before != after:
        varies = "not the same on all dates"
        yield False, f"the default of {old.name} was {before or varies}, and is now {after or varies}"


def _type_changes(subject: str, old: Type, new: Type) -> Iterator[tuple[bool, str]]:
    before, after = core_type(old), core_type(new)
    if isinstance(before, Record) and isinstance(after, Record) and input_union(old, new):
        if _optional_levels(old) - _optional_levels(new):
            yield True, f"{subject} {_retyped(old, new)}"
        was, now = dict(before.fields), dict(after.fields)
        for name, kind in (was | now).items():
            field, is_needed = f"the field {name} of {subject}", _is_needed(name, after)
            if name not in now:
                yield True, f"{field} is removed"
            elif name not in was:
                yield is_needed, f"{field} ({kind}) is new" + ", and is required" * is_needed
            else:
                yield from _type_changes(field, was[name], kind)
                if is_needed and not _is_needed(name, before):
                    yield True, f"{field} is now required"
    elif _differ(old, new):
        yield not (fits(old, new) and _same_figures(old, new)), f"{subject} {_retyped(old, new)}"


def _retyped(old: Type, new: Type) -> str:
    """One new choice is hard to spot in two long lists."""
    if erased(old) == erased(new) and len(_choices(old)) == 1:
        [before], [after] = _choices(old), _choices(new)
        if before and after:
            changes = ("can now be", after - before), ("can no longer be", before - after)
            return ", and ".join(f"{verb} {listed(sorted(words), 'or')}" for verb, words in changes if words)
    return f"was {old}, and is now {new}"


def _is_needed(field: str, record: Record) -> bool:
    return field in record.needed_at_times or field not in dict(record.defaults)


def _optional_levels(kind: Type, depth: int = 0) -> set[int]:
    """The depths, counted in lists, at which `none` is accepted."""
    inner = without_none(kind)
    below = _optional_levels(inner.item, depth + 1) if isinstance(inner, ListOf) else set()
    return below if inner == kind else below | {depth}


def _differ(old: Type, new: Type) -> bool:
    """The order of choices does not matter to a program."""
    return erased(old) != erased(new) or _choices(old) != _choices(new)


def _choices(kind: Type) -> list[set[str]]:
    return [set(leaf.values) if isinstance(leaf, Choice) else set() for leaf in leaves(kind)]


def _same_figures(old: Type, new: Type) -> bool:
    """An amount fits `money` in a formula, but a program passes the two differently."""
    return (MONEY in leaves(old)) == (MONEY in leaves(new))


def _default(public: PublicInput, units: Units) -> str | None:
    return show_value(public.default.value, public.type, units) if public.default else None
