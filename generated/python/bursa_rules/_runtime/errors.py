"""The ways in which a rule gives no answer."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple, NoReturn


class RuleError(Exception):
    """The rules give no answer. The message names the provision and the date."""


class NotInForce(RuleError):
    """The rule, or one of its choices, exists only on other dates."""


class Undetermined(RuleError):
    """The rules do not say."""


class InvalidInput(RuleError):
    """An input is of the wrong kind, or fails one of the rule's conditions."""


FAILURES = (RuleError, ZeroDivisionError)


def undetermined(why: str) -> NoReturn:
    raise Undetermined(why)


class InForce(NamedTuple):
    """Where a definition stood from one day through another (None if it still does)."""

    address: str
    first: str
    last: str | None = None


class Citation:
    """A definition's place in the rulebook, which every error from it quotes."""

    def __init__(self, name: str, periods: Sequence[InForce]) -> None:
        self.name = name
        self.periods = periods

    def explain(self, error: RuleError | ZeroDivisionError, on: date) -> RuleError:
        """The same error, saying which rule was asked and for what date."""
        begun = [period for period in self.periods if period.first <= on.isoformat()] or self.periods[:1]
        asked = f"{self.name} ({begun[-1].address}) on {on}"
        if isinstance(error, ZeroDivisionError):
            return RuleError(f"{asked}: the formula divides by zero")
        return type(error)(f"{asked}: {error}")

    def not_in_force(self, on: date) -> RuleError:
        dates = " and ".join(
            f"as {address} from {first}" + (f" through {last}" if last else "") for address, first, last in self.periods
        )
        return NotInForce(f"{self.name} is not in force on {on}; it stands {dates}")
