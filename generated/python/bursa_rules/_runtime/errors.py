"""The ways in which a rule gives no answer."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple, NoReturn


class RuleError(Exception):
    """The rules give no answer. The message names the provision and the date."""

    function: str | None = None
    """The definition that was asked for, as `module.name`."""
    provision: str | None = None
    """Its address on that date, or else the nearest one that it has had."""
    on: date | None = None
    input: str | None = None
    """The input to blame, if there is just one."""


class NotInForce(RuleError):
    """The rule, or one of its choices, exists only on other dates."""


class Undetermined(RuleError):
    """The rules do not say."""


class InvalidInput(RuleError):
    """An input is of the wrong kind, or fails one of the rule's conditions."""


FAILURES = (RuleError, ZeroDivisionError)


def blame(subject: str, problem: str, kind: type[RuleError] = InvalidInput) -> RuleError:
    """An error about one input. `subject` is its name, or words that end in its name, such as `each item of fees`."""
    error = kind(f"{subject} {problem}")
    error.input = subject.rpartition(" ")[2].partition("[")[0].partition(".")[0]
    return error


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
        asked = f"{self.name} ({self._address(on)}) on {on}"
        if isinstance(error, ZeroDivisionError):
            return self._placed(RuleError(f"{asked}: the formula divides by zero"), on)
        cited = type(error)(f"{asked}: {error}")
        cited.input = error.input
        return self._placed(cited, on)

    def not_in_force(self, on: date) -> RuleError:
        dates = " and ".join(
            f"as {address} from {first}" + (f" through {last}" if last else "") for address, first, last in self.periods
        )
        return self._placed(NotInForce(f"{self.name} is not in force on {on}; it stands {dates}"), on)

    def _address(self, on: date) -> str:
        begun = [period for period in self.periods if period.first <= on.isoformat()] or self.periods[:1]
        return begun[-1].address

    def _placed(self, error: RuleError, on: date) -> RuleError:
        error.function, error.provision, error.on = self.name, self._address(on), on
        return error
