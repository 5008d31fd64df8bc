"""The working of one result, as data, as JSON and as text. `schema/explanation.json` describes the JSON.

Uses only the standard library, the runtime and the phrases, so that a generated package can carry a copy.
"""

# isort: skip_file
from __future__ import annotations
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, time
from decimal import Decimal
from typing import Any, Literal, NamedTuple, TypeAlias
from .evaluate_phrases import PHRASES, phrase
from .._runtime.errors import RuleError


StepKind: TypeAlias = Literal[
    "definition",
    "constant",
    "repeat",
    "input",
    "default",
    "formula",
    "override",
    "interpretation",
    "condition",
    "branch",
    "part",
    "operation",
    "table",
    "band",
    "cell",
    "item",
    "excluded",
    "more",
]

_LARGEST_SAFE_INTEGER = 2**53 - 1


class CitedCircular(NamedTuple):
    """A circular, with the first and last day of the change that a step relies on."""

    number: str
    start: date
    through: date | None = None
    draft: bool = False
    caveat: str | None = None

    def to_dict(self) -> dict[str, Any]:
        dates = {"from": to_json(self.start), "through": to_json(self.through)}
        return {"number": self.number, **dates, "draft": self.draft, "caveat": self.caveat}

    def __str__(self) -> str:
        words = phrase("circular", number=self.number, start=self.start)
        words = phrase("draft", circular=words) if self.draft else words
        return phrase("through", circular=words, through=self.through) if self.through else words


@dataclass(slots=True)
class Step:
    """One step of the working. The schema says which fields each kind has; the others are None."""

    kind: StepKind
    name: str | None = None
    text: str | None = None
    provision: str | None = None
    circular: CitedCircular | None = None
    row: str | None = None
    column: str | None = None
    replaces: str | None = None
    reason: str | None = None
    value: Any = None
    """As a generated function would return it."""
    shown: str | None = None
    """The value in print, with its unit. None if the step has no value, or failed before it had one."""
    children: list[Step] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = {"kind": self.kind}
        for key in ("name", "text", "provision", "row", "column", "replaces", "reason"):
            if (words := getattr(self, key)) is not None:
                data[key] = words
        if self.circular:
            data["circular"] = self.circular.to_dict()
        if self.shown is not None:
            data |= {"value": to_json(self.value), "shown": self.shown}
        return data | {"children": [child.to_dict() for child in self.children]}


@dataclass(frozen=True, slots=True)
class Explanation:
    """A result and its working. With no answer, `error` is set, `value` is None and `steps` stop at the failure."""

    title: str
    """Of the book."""
    name: str
    on: date
    value: Any
    shown: str | None
    error: RuleError | None
    steps: list[Step]
    provisions: list[str]
    """The addresses of the provisions used, in order of first use."""
    unused_inputs: list[str]
    """Inputs that were given, and that the rule in force on this date does not take."""
    _cited: list[CitedCircular] = field(repr=False)
    """One for each circular. Like `provisions`, it covers the items of a long list that `steps` leaves out."""

    @property
    def circulars(self) -> list[str]:
        """The numbers of the circulars that gave a rule used its wording, or overrode it."""
        return [circular.number for circular in self._cited]

    @property
    def caveats(self) -> list[str]:
        """The caveats of those circulars."""
        return [circular.caveat for circular in self._cited if circular.caveat]

    def to_dict(self) -> dict[str, Any]:
        error = self.error and {"type": type(self.error).__name__, "message": str(self.error)}
        return {
            "title": self.title,
            "name": self.name,
            "on": to_json(self.on),
            "value": to_json(self.value),
            "shown": self.shown,
            "error": error,
            "provisions": list(self.provisions),
            "circulars": self.circulars,
            "caveats": self.caveats,
            "unused_inputs": list(self.unused_inputs),
            "steps": [step.to_dict() for step in self.steps],
        }

    def __str__(self) -> str:
        """Empty if the question was refused before the first step."""
        if not self.steps:
            return ""
        lines = [phrase("heading", title=self.title, on=self.on)]
        for step in self.steps:
            lines += _lines(step, "")
        if self.error:
            lines.append(phrase("no result"))
        lines += (phrase("caveat", number=each.number, caveat=each.caveat) for each in self._cited if each.caveat)
        if not self.error:
            lines += (phrase("unused", name=name) for name in self.unused_inputs)
            lines.append(phrase("result", shown=self.shown))
        return "\n".join(line.replace("\n", " ") for line in lines)


def to_json(value: Any) -> Any:
    """A result as JSON data. Figures are strings, except for an `int` that every reader of JSON holds exactly."""
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, int):
        return value if abs(value) <= _LARGEST_SAFE_INTEGER else str(value)
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, time):
        return value.isoformat("auto" if value.second or value.microsecond else "minutes")
    if hasattr(value, "_fields"):  # A record, or money.
        return {name: to_json(inner) for name, inner in zip(value._fields, value, strict=True)}
    if isinstance(value, list | tuple):
        return [to_json(item) for item in value]
    return str(value)


def _lines(step: Step, indent: str) -> Iterator[str]:
    words = {key: getattr(step, key) for key in Step.__match_args__} | {
        "source": phrase("amended", circular=step.circular) if step.circular else phrase("base text"),
        "meaning": f" ({step.text})" if step.text else "",
        "met": phrase("met" if step.value else "not met"),
        "branch": "then" if step.value else "else",
    }
    yield indent + phrase(_opening(step), **words)
    for child in step.children:
        yield from _lines(child, indent + "  ")
    if step.kind == "override":
        yield indent + phrase("after override", **words)
    elif (closing := f"after {step.kind}") in PHRASES and (step.shown is not None or step.kind == "excluded"):
        yield f"{indent}  {phrase(closing, **words)}"


def _opening(step: Step) -> str:
    """The key of the phrase that opens the step."""
    match step.kind:
        case "branch" if step.name:
            return "named branch"
        case "part" if not step.text:
            return "bare part"
        case "operation" if step.shown is None:
            return "failed operation"
        case "operation" if str(step.text).endswith("?"):
            return "question"
        case "band" if step.row is None:
            return "no band"
        case "cell" if step.shown is None:
            return "unknown cell"
    return step.kind
