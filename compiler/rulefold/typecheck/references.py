"""The figures and links in the text, on every date on which that text is in force."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import cache
from typing import TypeVar

from rulefold.diagnostics import Fault, Guesser, Place, Related, Report, tracked
from rulefold.fold import ErrorRecovery
from rulefold.fold.letters import first_day, linked_letter
from rulefold.model import (
    AsAt,
    Binding,
    CircularSource,
    Definition,
    Figure,
    FoldedBook,
    Link,
    Period,
    ProvisionId,
    ProvisionVersion,
    ScheduledChange,
    Timeline,
    Words,
    address_key,
    leaves,
    passages,
)
from rulefold.model.markup import as_at

T = TypeVar("T")

_BRACKETED = re.compile(r"(?<!\[)\[([^\[\]|]{1,200})(\|[^\[\]]+)?\]")


def check_words(folded: FoldedBook, report: Report) -> None:
    checker = _ReferenceChecker(folded, report)
    for timeline in tracked(folded.versions.values(), "Checking the words"):
        for period in timeline:
            for words in passages(period.value):
                for leaf in leaves(words):
                    if isinstance(leaf, Figure):
                        checker.figure(leaf, period)
                    elif isinstance(leaf, Link):
                        checker.link(leaf, period)
                    elif isinstance(leaf, AsAt):
                        checker.as_at(leaf, period.start)
                    elif "[" in leaf:
                        checker.brackets(leaf, words.place, period.start, period.value.id)
    for circular in folded.circulars:
        if letter := linked_letter(folded, circular):
            checker.letter(letter, circular)
    for circular in dict.fromkeys(each.circular for each in folded.pending):
        checker.undated(circular)


class _ReferenceChecker:
    """Reports each fault of a figure or link once, for the first date on which it is wrong."""

    def __init__(self, folded: FoldedBook, report: Report) -> None:
        self.folded, self.report, self.recovery = folded, report, ErrorRecovery(folded.unread, report)
        self.reported: set[tuple[object, ...]] = set()
        self.shown = cache(lambda name: _merged(folded.bindings.get(name, Timeline()), _can_be_shown))
        self.live_address = cache(lambda target: _merged(folded.versions.get(target, Timeline()), _live_address))
        self.addresses = cache(lambda: list(folded.addresses()))
        self.changes = cache(self._changes)
        self.guess = Guesser()
        self.other = cache(lambda name: _ReferenceChecker(folded.linked_books[name], report))

    def figure(self, figure: Figure, period: Period[ProvisionVersion]) -> None:
        name = figure.name
        day = _first_day_without(self.shown(name), period, True)
        if day is None or not self._is_new(figure.place, name) or self.recovery.may_lack(name):
            return
        timeline, title = self.folded.bindings.get(name), _title(period.value)
        if not timeline:
            message = f"{title} shows {{{name}}}, but nothing of that name is defined."
            hint = self.guess(name, self.folded.bindings.keys) or "Add it under `define`. For a brace, write {{ or }}."
            self.report.error("unknown-name", message, figure.place, hint)
        elif binding := timeline.at(day):
            kind = "a formula" if isinstance(binding.subject, Definition) else "a table"
            by = f", by circular {binding.source.circular.number}," if binding.source else ""
            message = f"{title} shows {{{name}}}, but on {day} that is{by} {kind} in {binding.address}."
            related = Related(binding.subject.place, f"{name} is defined here.")
            hint = "Text can show only a constant, such as RM50.00. Describe this in words instead."
            self.report.error("not-a-constant", message, figure.place, hint, related)
        elif not self.recovery.may_lack_address(title):
            self._not_in_force(figure, title, timeline, day)

    def _not_in_force(self, figure: Figure, title: str, timeline: Timeline[Binding], day: date) -> None:
        ended = [period for period in timeline if period.end <= day]
        nearest = ended[-1] if ended else timeline.periods[0]
        binding = nearest.value
        act = self._change(binding.provision, nearest.end) if ended else binding.source
        by = f" (circular {act.circular.number})" if act else ""
        when = f"only through {nearest.through}" if ended else f"only from {nearest.start}"
        message = f"{title} shows {{{figure.name}}} on {day}, but {binding.address} defines it {when}{by}."
        related = Related(act.change.place, "This is the change.") if act else None
        related = related or Related(binding.subject.place, f"{figure.name} is defined here.")
        hint = "Amend these words with effect from the same date, or keep the definition in force."
        self.report.error("not-in-force", message, figure.place, hint, related)

    def as_at(self, leaf: AsAt, start: date) -> None:
        """`start` is the day on which the words take effect."""
        subject, day, checker = leaf.subject, leaf.day, self
        cited = subject.name if isinstance(subject, Figure) else subject.address
        if leaf.shown is not None or not self._is_new(subject.place, cited, "as at"):
            return
        name, colon, address = (part.strip() for part in cited.partition(":"))
        if colon and name in self.folded.linked_books:
            checker = self.other(name)
        if day >= start:
            message = f"This cites {cited} as at {day}, but these words take effect on {start}."
            hint = "Give an earlier day. For the book as it stands from time to time, leave out “as at” and the day."
            self.report.error("bad-as-at", message, subject.place, hint)
        elif day < (first := checker.folded.book.start):
            message = f"This cites {cited} as at {day}, but the book starts on {first}."
            self.report.error("bad-as-at", message, subject.place, "Give a later day, or type the words out.")
        elif isinstance(subject, Figure):
            self._missing_figure(subject, day, f"on {day}")
        else:
            checker._missing_provision(subject, cited if checker is self else address, day, f"on {day}")

    def letter(self, words: Words, circular: CircularSource) -> None:
        """The figures and links that `linked_letter` left as they were typed are those that it did not find."""
        day, when = first_day(self.folded, circular), "before or after this circular"
        for leaf in leaves(words):
            if isinstance(leaf, AsAt):
                self.as_at(leaf, day)
            elif isinstance(leaf, Figure):
                self._missing_figure(leaf, day, when)
            elif isinstance(leaf, Link):
                if not self._has_bad_day(leaf):
                    self._missing_provision(leaf, leaf.address, day, when)
            else:
                self.brackets(leaf, words.place, day, None)

    def undated(self, circular: CircularSource) -> None:
        """Words that await a date are in no version. What the book has never had is wrong on any date."""
        journal, day, when = self.folded.journal, max(circular.issued, self.folded.book.start), "in the book"
        applied = [each for each in journal.applied(circular) if each.scheduled.is_pending]
        versions = (journal.after(applied[-1]).version(one) for each in applied for one in each.written)
        for leaf in (leaf for version in versions if version for words in passages(version) for leaf in leaves(words)):
            if isinstance(leaf, AsAt):
                if leaf.day < day:
                    self.as_at(leaf, day)
            elif isinstance(leaf, Figure):
                if not journal.tagged(("name", leaf.name)) and self._is_new(leaf.place, leaf.name):
                    self._missing_figure(leaf, day, when)
            elif isinstance(leaf, Link) and leaf.target is None and not leaf.foreign and not self._has_bad_day(leaf):
                is_known = journal.tagged(("at", address_key(leaf.address)))
                if not is_known and self._is_new(leaf.place, leaf.address):
                    self._missing_provision(leaf, leaf.address, day, when)

    def _missing_figure(self, figure: Figure, day: date, when: str) -> None:
        """A definition that could not be read has its own error."""
        name, timeline = figure.name, self.folded.bindings.get(figure.name)
        if self.recovery.may_lack(name):
            return
        if not timeline:
            hint = self.guess(name, self.folded.bindings.keys) or "Check the name."
            self.report.error(
                "unknown-name", f"This shows {name}, but nothing of that name is defined.", figure.place, hint
            )
        elif not (binding := timeline.at(day)):
            hint = f"It is defined {_merged(timeline, bool).periods[0].dates}."
            self.report.error("not-in-force", f"This shows {name}, which is not defined {when}.", figure.place, hint)
        elif not _can_be_shown(binding):
            message = f"This shows {name}, but on {day} that is a formula or a table in {binding.address}."
            hint = "Text can show only a constant, such as RM50.00. Describe this in words instead."
            self.report.error("not-a-constant", message, figure.place, hint)

    def _missing_provision(self, link: Link, address: str, day: date, when: str) -> None:
        if not self.recovery.may_lack_address(address, self.folded.holders):
            is_stub = self.folded.holders(address).at(day) is not None
            hint = "It stands deleted on that day. Give a day when it was in force." if is_stub else None
            message = f"This links to {link.address}, but there is no such provision {when}."
            self.report.error("broken-link", message, link.place, hint or self._hint(address, day))

    def _has_bad_day(self, link: Link) -> bool:
        """Reports a link that found nothing because what follows its `as at` is no date."""
        try:
            as_at(link)
        except Fault as fault:
            if self._is_new(link.place, link.address):
                self.report.add(fault.diagnostic)
            return True
        return False

    def link(self, link: Link, period: Period[ProvisionVersion]) -> None:
        if link.target is not None:
            self._link(link, link.target, link.address, period)
            return
        if not link.foreign and self._has_bad_day(link):
            return
        name, colon, address = (part.strip() for part in link.address.partition(":"))
        if not colon or name not in self.folded.linked_books:
            self._link(link, None, link.address, period)
            return
        other = self.other(name)
        start = max(period.start, other.folded.book.start)
        if start < period.end or not link.foreign:
            target = link.foreign.id if link.foreign else None
            other._link(link, target, address, replace(period, start=start), f"{name}: ")

    def _link(
        self, link: Link, target: ProvisionId | None, address: str, period: Period[ProvisionVersion], book: str = ""
    ) -> None:
        """Checks a link into this book. `book` is what another book types before the address."""
        if target is None:
            if self._is_new(link.place, link.address) and not self.recovery.may_lack_address(
                address, self.folded.holders
            ):
                message = f"This links to {link.address}, but there is no such provision on {period.start}."
                self.report.error("broken-link", message, link.place, self._hint(address, period.start))
            return
        live_address, wanted = self.live_address(target), address_key(address)
        if not (first := _first_day_without(live_address, period, wanted)):
            return
        # An author who has accepted a new number must still hear of a later deletion.
        edges = {day for other in live_address.during(first, period.end) for day in (other.start, other.end)}
        for day in (first, *sorted(day for day in edges if first < day < period.end and live_address.at(day) is None)):
            self._stale_link(link, target, _title(period.value), day, book)

    def brackets(self, plain: str, place: Place, day: date, holder: ProvisionId | None) -> None:
        for found in _BRACKETED.finditer(plain):
            target = self.folded.find(found[1].strip(), day)
            if target is not None and target != holder and self._is_new(place, found[0]):
                message = f"{found[0]} has single brackets, so it is printed as it stands and is not a link."
                self.report.warning("single-brackets", message, place, f"For a link, write [{found[0]}].")

    def _hint(self, address: str, day: date) -> str:
        if (provision := self.folded.find(address, day)) is None:
            books = " For another book, put the name of its folder before the colon." if ":" in address else ""
            return self.guess(address, self.addresses) or f"Check the address.{books}"
        version = self.folded.versions[provision].at(day)
        if version and version.address and not version.stub:
            return f"Did you mean {version.address}? A link gives the address as it is when the words take effect."
        return f"That address is in use only {self.folded.holders(address).periods[0].dates}."

    def _stale_link(self, link: Link, target: ProvisionId, title: str, day: date, book: str) -> None:
        now = self._version(target, day)
        if now and now.stub and now.stub.moved_to:
            now = self._version(now.stub.moved_to, day)
        if not self._is_new(link.place, link.address, bool(now and now.address and not now.stub)):
            return
        act = self._change(target, day)
        if act and self.recovery.may_lack_address(title):
            return
        by = f" (circular {act.circular.number})" if act else ""
        related = Related(act.change.place, "This is the change.") if act else None
        if now and now.address and not now.stub:
            message = f"{title} links to {link.address}, which on {day} is {now.address}{by}."
            hint = f"Amend the words to [[{book}{now.address}]] with effect from that date."
            self.report.warning("link-renumbered", message, link.place, hint, related)
        else:
            message = f"{title} links to {link.address}, which on {day} stands deleted{by}."
            hint = "Amend the words with effect from that date."
            self.report.warning("link-deleted", message, link.place, hint, related)

    def _version(self, provision: ProvisionId, day: date) -> ProvisionVersion | None:
        return self.folded.versions.get(provision, Timeline()).at(day)

    def _is_new(self, *what: object) -> bool:
        new = what not in self.reported
        self.reported.add(what)
        return new

    def _change(self, provision: ProvisionId, day: date) -> ScheduledChange | None:
        """The change to a provision that began on this day, or ended the day before."""
        return self.changes().get((provision, day.toordinal()))

    def _changes(self) -> dict[tuple[ProvisionId, int], ScheduledChange]:
        pairs = [(provision, act) for act in self.folded.changes for provision in self.folded.touched(act)]
        ends = {(provision, act.through.toordinal() + 1): act for provision, act in pairs if act.through}
        return ends | {(provision, act.effective.toordinal()): act for provision, act in pairs}


def _title(version: ProvisionVersion) -> str:
    return version.address or "This paragraph"


def _can_be_shown(binding: Binding) -> bool:
    subject = binding.subject
    return isinstance(subject, Definition) and (subject.shown is not None or subject.function is None)


def _live_address(version: ProvisionVersion) -> str | None:
    return address_key(version.address) if version.address and not version.stub else None


def _merged(timeline: Timeline[T], aspect: Callable[[T], object]) -> Timeline[object]:
    """One aspect of a timeline, in as few periods as can be: a much amended rule may be much linked to."""
    periods: list[Period[object]] = []
    for period in timeline:
        value = aspect(period.value)
        if periods and (periods[-1].end, periods[-1].value) == (period.start, value):
            periods[-1] = replace(periods[-1], end=period.end)
        else:
            periods.append(Period(period.start, period.end, value))
    return Timeline(periods)


def _first_day_without(merged: Timeline[object], during: Period[ProvisionVersion], wanted: object) -> date | None:
    found = merged.period_at(during.start)
    if found is None or found.value != wanted:
        return during.start
    return found.end if found.end < during.end else None
