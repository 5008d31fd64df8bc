"""Finds the provision that an address means on a date."""

from collections.abc import Iterable
from datetime import date

from rulefold.compare.reader import Reader
from rulefold.diagnostics import Fault, did_you_mean, listed
from rulefold.model import FoldedBook, Period, ProvisionId


def unknown_address(address: str, books: Iterable[FoldedBook]) -> Fault:
    hint = did_you_mean(address, {known for book in books for known in book.addresses()})
    return Fault("unknown-address", f"No provision has had the address '{address}'.", None, hint)


def require_begun(folded: FoldedBook, on: date) -> None:
    if on < folded.book.start:
        message = f"{folded.book.title} speaks only from {folded.book.start}, so it has no text for {on}."
        raise Fault("not-in-force", message, None, f"Ask for {folded.book.start} or later.")


def in_force(reader: Reader, address: str, on: date) -> ProvisionId:
    """The provision, or its stub, on that date. It may have another address by then."""
    provision = _found(reader, address, on)
    if reader.at(provision, on):
        return provision
    editions = reader.editions(provision).periods
    if past := [period for period in editions if period.start <= on]:
        message = f"{address} was not in the book on {on}: its last day was {past[-1].through}"
        causes = reader.ending(provision, past[-1])
    else:
        message = f"{address} was not yet in the book on {on}: it begins on {editions[0].start}"
        causes = editions[0].value.causes
    numbers = dict.fromkeys(cause.scheduled.circular.number for cause in causes)
    message += f" (circular {listed(numbers)})." if numbers else "."
    raise Fault("not-in-force", message, None, "`rulefold history` shows every version.")


def followed(reader: Reader, address: str, on: date) -> ProvisionId:
    """The provision with this address or, if that is the stub left by a move, the provision that moved."""
    provision = _found(reader, address, on)
    moved_to = reader.editions(provision).periods[0].value.moved_to
    return provision if moved_to is None else moved_to


def other_bearers(reader: Reader, address: str, provision: ProvisionId) -> list[Period[ProvisionId]]:
    """When other provisions had the address. A stub that a move left does not count."""
    periods = reader.folded.holders(address)
    return [each for each in periods if each.value != provision and followed(reader, address, each.start) == each.value]


def bearers(reader: Reader, address: str, *days: date) -> list[ProvisionId]:
    """The provisions that had the address on any of these days, or else the nearest one that did."""
    holders = reader.folded.holders(address)
    found = dict.fromkeys(provision for day in days if (provision := holders.at(day)) is not None)
    return list(found) or [_found(reader, address, days[-1])]


def _found(reader: Reader, address: str, on: date) -> ProvisionId:
    provision = reader.folded.find(address, on)
    if provision is None:
        raise unknown_address(address, [reader.folded])
    return provision
