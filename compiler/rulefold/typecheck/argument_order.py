"""Calls are positional, so a circular that reorders a definition's inputs could silently swap what a call passes."""

from __future__ import annotations

from rulefold.diagnostics import Diagnostic, Place
from rulefold.typecheck.expressions import CallSite


class ArgumentOrder:
    """Which input each value of a written call has gone to, in the periods seen so far."""

    def __init__(self) -> None:
        self._earlier: dict[tuple[str, Place], set[tuple[str, ...]]] = {}

    def shifted(self, call: CallSite) -> Diagnostic | None:
        earlier = self._earlier.setdefault((call.name, call.place), set())
        earlier.add(call.inputs)
        for inputs in sorted(earlier):
            for before, now in zip(inputs[: call.passed], call.inputs, strict=False):
                # An input that is only renamed keeps its place.
                if before != now and (before in call.inputs or now in inputs):
                    message = (
                        f"The inputs of {call.name} are in another order, "
                        f"so the value that this call gave for `{before}` would become `{now}`."
                    )
                    hint = "Keep the order and put new inputs last, or rewrite this call from the same date."
                    return Diagnostic("error", "shifted-input", message, call.place, hint)
        return None
