"""The function that programmers call: it checks the date and the inputs, and calls the version in force."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from itertools import starmap
from typing import assert_never

from rulefold.backends.python.annotations import PublicTypes, choice_of
from rulefold.backends.python.docstrings import describe
from rulefold.backends.python.expressions import reference
from rulefold.backends.python.layout import INDENT, docstring, quoted, statement
from rulefold.backends.python.plan import Module, NamingPlan
from rulefold.ir.definitions import PublicInput, Signature
from rulefold.ir.tree import Parameter
from rulefold.ir.types import (
    DATE,
    NEVER,
    Form,
    ListOf,
    Maybe,
    Quantity,
    core_type,
    without_none,
)
from rulefold.lower.inputs import (
    EachField,
    EachItem,
    EntryPoint,
    InputCheck,
    MoneyIn,
    NoneOr,
    OneOf,
    Scalar,
    entry_points,
)
from rulefold.model import FOREVER, Period
from rulefold.runtime import figures, inputs, records
from rulefold.runtime.dates import Month
from rulefold.runtime.errors import Citation, InForce

# A longer list of choices gets a name, and stands with the module's data.
_LONGEST_INLINE = 24
# Any value of exactly this class passes the check.
_ALWAYS_VALID: dict[Scalar, type] = {Scalar.BOOLEAN: bool, Scalar.DATE: date, Scalar.MONTH: Month}


class PublicFunction:
    def __init__(self, name: str, plan: NamingPlan, module: Module) -> None:
        self.name, self.plan, self.values, self.space = name, plan, module.values, module.values.space
        self.types = module.types
        self.signature = plan.program.signatures[name]
        self.inputs = {public.name: public for public in self.signature.inputs}
        self._readers: list[str] = []
        self._periods = entry_points(plan.program, name).periods
        self._subject = "", ""
        """How the names of constants begin and end, for the input that is being checked."""
        self.citation = self.space.fresh(f"_{name.partition('.')[2].upper()}_CITATION")

    def citation_lines(self) -> list[str]:
        periods = ", ".join(
            f"{self.space.use(InForce)}({', '.join(map(quoted, filter(None, period)))})"
            for period in self.plan.program.citation(self.name).periods
        )
        return statement(f"{self.citation} = {self.space.use(Citation)}({quoted(self.name)}, [{periods}])")

    def lines(self) -> list[str]:
        use = self.space.use
        lines = statement(f"def {heading(self.name, self.signature, self.types)}:")
        lines += docstring(describe(self.name, self.plan.program), INDENT)
        lines += [
            f"{INDENT}if {use(type)}(on) is not {use(date)}:",
            f'{INDENT * 2}on = {use(inputs.as_date)}(on, "on")',
        ]
        if all(period.value.is_value for period in self.plan.versions[self.name]):
            lines += self._branches(INDENT)
        else:
            error = self.space.local("error")
            lines += [f"{INDENT}try:", *self._branches(INDENT * 2)]
            lines += [f"{INDENT}except {self.space.runtime('errors', 'FAILURES')} as {error}:"]
            lines += statement(f"raise {self.citation}.explain({error}, on) from None", INDENT * 2)
        return [*lines, f"{INDENT}raise {self.citation}.not_in_force(on)", *self._readers]

    def _omitted(self) -> str:
        return self.space.runtime("inputs", "OMITTED")

    def _branches(self, indent: str) -> list[str]:
        """Latest first, so a period needs no test of its end if the branches above it take every later day."""
        lines, taken_from = [], FOREVER
        for period in reversed(self._periods):
            start = self.values.constant(period.start, DATE)
            if period.end == taken_from:
                within, taken_from = f"on >= {start}", period.start
            else:
                within = f"{start} <= on < {self.values.constant(period.end, DATE)}"
            lines += [f"{indent}if {within}:", *statement(self._call(period), indent + INDENT)]
        return lines

    def _call(self, period: Period[EntryPoint]) -> str:
        target = self.plan.target(self.name, period.start, period.end)
        versions = self.plan.versions[self.name].during(period.start, period.end)
        if all(version.value.is_value for version in versions):
            return self._return(reference(target, []))
        arguments = ", ".join([target.identifier, *starmap(self._argument, period.value.inputs), "on"])
        call = f"{self.space.runtime('figures', 'exactly')}().run({arguments})"
        return call if period.value.result is NEVER else self._return(call)

    def _return(self, code: str) -> str:
        """Inside the package a choice is a `str`. The checker has shown which words it can be."""
        if choice_of(result := self.signature.result):
            wanted = self.types.returned(self.name.partition(".")[2], result)
            wanted = quoted(wanted) if isinstance(result, Maybe) else wanted  # So that no union is built at each call.
            code = f"{self.space.imported('typing', 'cast')}({wanted}, {code})"
        return f"return {code}"

    def _argument(self, parameter: Parameter, check: InputCheck) -> str:
        public, name = self.inputs[parameter.name], parameter.name
        checks = [(p.start, each) for p in self._periods for given, each in p.value.inputs if given.name == name]
        starts = [start for start, each in checks if each == check]
        self._subject = f"_{name.upper()}", f"_{starts[0]}".replace("-", "_") if len(starts) < len(checks) else ""
        checked = self._checked(name, quoted(name), check)
        if fast := self._fast_path(name, check):
            checked = f"{name} if {fast} else {checked}"
        if parameter.default and not _has_plain_default(public):
            default = self.values.constant(parameter.default.value, parameter.type)
            return f"{default} if {name} is {self._omitted()} else {checked}"
        return checked

    def _fast_path(self, name: str, check: InputCheck) -> str | None:
        """A test that accepts the usual input as it is, without the cost of a call."""
        use = self.space.use
        if isinstance(check, OneOf):
            return f"{use(type)}({name}) is {use(str)} and {name} in {self._choices(check.choices)}"
        if isinstance(check, Scalar) and check in _ALWAYS_VALID:
            return f"{use(type)}({name}) is {use(_ALWAYS_VALID[check])}"
        return None

    def _checked(self, value: str, name: str, check: InputCheck, plain: str | None = None) -> str:
        """`plain` names the function that puts a figure in plain form, as it must be inside a record."""
        use = self.space.use
        match check:
            case Scalar.DECIMAL if plain:
                return f"{self.space.runtime('figures', 'exactly')}().run({plain}, {self._checked(value, name, check)})"
            case EachField():
                return f"{self._reader(check)}({value}, {name})"
            case Scalar():
                return f"{self.space.runtime('inputs', check.value)}({value}, {name})"
            case OneOf(choices, other_dates):
                lists = [self._choices(choices)]
                if others := ", ".join(f"{quoted(key)}: {quoted(dates)}" for key, dates in other_dates.items()):
                    lists.append(self._named("ON_OTHER_DATES", f"{{{others}}}"))
                return f"{use(inputs.as_choice)}({value}, {name}, {', '.join(lists)})"
            case MoneyIn(currencies):
                return f"{use(inputs.as_money)}({value}, {name}, {self._choices(currencies, 'CURRENCIES')})"
            case EachItem(inner):
                return f"{use(inputs.as_list)}({value}, {name}, {self._checker(inner, plain)})"
            case NoneOr(inner):
                return f"None if {value} is None else {self._checked(value, name, inner, plain)}"
        assert_never(check)

    def _checker(self, check: InputCheck, plain: str | None) -> str:
        """The check as a function of a value and its name."""
        item, about = self.space.local("item"), self.space.local("name")
        each = self._checked(item, about, check, plain)
        function = each.removesuffix(f"({item}, {about})")
        return function if function.isidentifier() else f"lambda {item}, {about}: {each}"

    def _reader(self, check: EachField) -> str:
        """The name of the function that checks a record. It is written below the first function that needs it."""
        use, kind, defaults = self.space.use, check.record, dict(check.record.defaults)
        value, about, record = map(self.space.local, ("value", "name", "record"))
        fields, outer = [], self._subject
        for (field, inner), each in zip(kind.fields, check.checks, strict=True):
            core, plain, self._subject = core_type(inner), None, (f"_{field.upper()}", outer[1])
            if isinstance(core, Quantity) and core.form is Form.DECIMAL:
                plain = use(figures.plain_amount if self.values.units.is_price(core.unit) else figures.plain)
            code = f"{use(records.as_field)}({record}, {about}, {quoted(field)}, {self._checker(each, plain)})"
            if field in defaults:
                default = self.values.constant(defaults[field], inner)
                code = f"{default} if {use(records.lacks)}({record}, {quoted(field)}) else {code}"
            fields.append(code)
        names = ", ".join(map(_tuple, filter(None, (check.known, tuple(defaults)))))
        result = self.values.annotation(kind)
        body = statement(f"{record} = {use(records.as_record)}({value}, {about}, {names})", INDENT)
        body += statement(f"return {result}({', '.join(fields)})", INDENT)
        if (key := "\n".join(body)) not in self.values.readers:
            reader = self.values.readers[key] = self.space.fresh(f"_as_{str(kind.name).partition('.')[2].lower()}")
            head = statement(f"def {reader}({value}: {use(object)}, {about}: {use(str)}) -> {result}:")
            self._readers += ["", "", *head, *body]
        return self.values.readers[key]

    def _choices(self, choices: Sequence[str], noun: str = "CHOICES") -> str:
        code = _tuple(choices)
        return code if len(code) <= _LONGEST_INLINE else self._named(noun, code)

    def _named(self, noun: str, code: str) -> str:
        """A constant for the input. If its check changes, the name ends in the day on which this one begins."""
        return self.space.constant(f"{self._subject[0]}_{noun}{self._subject[1]}", code)


def _tuple(words: Sequence[str]) -> str:
    return f"({', '.join(map(quoted, words))}{',' * (len(words) == 1)})"


def heading(name: str, signature: Signature, types: PublicTypes) -> str:
    """The function's name, parameters and result, as they follow `def`."""
    result = types.returned(name.partition(".")[2], signature.result)
    return f"{name.partition('.')[2]}({', '.join(_parameters(signature, types))}) -> {result}"


def _parameters(signature: Signature, types: PublicTypes) -> list[str]:
    values = types.values
    written: dict[bool, list[str]] = {True: [], False: []}
    follows_a_default = False
    for public in signature.inputs:
        parameter = f"{public.name}: {types.accepted(public.name, public.type)}"
        if public.default and _has_plain_default(public):
            parameter += f" = {values.constant(public.default.value, public.default.type)}"
        elif follows_a_default or not public.always_needed:
            parameter += f" | {values.space.use(inputs.Omitted)} = {values.space.runtime('inputs', 'OMITTED')}"
        follows_a_default |= not public.always_needed
        written[public.positional].append(parameter)
    return [*written[True], "*", *written[False], f"on: {values.space.use(date)} | {values.space.use(str)}"]


def _has_plain_default(public: PublicInput) -> bool:
    """Whether the signature itself can carry the default: all versions share it, and it is no list."""
    return public.default is not None and (
        public.default.value is None or not isinstance(without_none(public.type), ListOf)
    )
