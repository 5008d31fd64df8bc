"""Defined terms: where each applies, one that is defined twice, and one that goes while it is still used."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from rulefold.diagnostics import Guesser, Place, Related, Report, listed
from rulefold.fold import ErrorRecovery
from rulefold.model import (
    FOREVER,
    FoldedBook,
    Link,
    Period,
    ProvisionId,
    ProvisionVersion,
    ScheduledChange,
    evened,
    passages,
    plain_words,
)
from rulefold.model.term_matching import TermMatch, TermMatcher, in_running_text

_MOST_NAMED = 20


class _DefinedForm(NamedTuple):
    """One form of a term, for as long as one provision defines it with one reach."""

    form: str
    reach: ProvisionId | None
    """None is the whole book."""
    start: date
    end: date
    provision: ProvisionId


def check_terms(folded: FoldedBook, report: Report) -> None:
    checker = _TermChecker(folded, report)
    checker.warn_of_duplicates()
    checker.warn_of_deletions()


class _TermChecker:
    def __init__(self, folded: FoldedBook, report: Report) -> None:
        self.folded, self.report, self.guess = folded, report, Guesser()
        self.recovery = ErrorRecovery(folded.unread, report)
        self.broken: set[Place] = set()
        self.terms = sorted(self._terms(), key=lambda term: (term.start, term.provision))
        self.by_form: dict[str, list[_DefinedForm]] = defaultdict(list)
        for term in self.terms:
            self.by_form[in_running_text(term.form)].append(term)

    def _terms(self) -> Iterator[_DefinedForm]:
        for provision, timeline in self.folded.versions.items():
            latest: dict[tuple[str, ProvisionId | None], _DefinedForm] = {}
            for period in timeline:
                within = period.value.within
                if within and within.target is None:
                    self._report_broken(within, period.start)
                    continue
                for form in period.value.terms:
                    key = evened(form), within.target if within else None
                    if (last := latest.get(key)) and last.end < period.start:
                        yield latest.pop(key)
                    start = latest[key].start if key in latest else period.start
                    latest[key] = _DefinedForm(*key, start, period.end, provision)
            yield from latest.values()

    def _report_broken(self, within: Link, day: date) -> None:
        if within.place in self.broken or self.recovery.may_lack_address(within.address, self.folded.holders):
            return
        self.broken.add(within.place)
        message = f"This limits the term to {within.address}, but there is no such provision on {day}."
        near = self.guess(within.address, lambda: set(self.folded.addresses()) - {within.address})
        self.report.error("broken-link", message, within.place, near or "Give the address as it is on that day.")

    def warn_of_duplicates(self) -> None:
        longest: dict[tuple[str, ProvisionId | None], _DefinedForm] = {}
        reported = set()
        for term in self.terms:
            first = longest.setdefault((term.form, term.reach), term)
            if first is not term and term.start < first.end and (first.provision, term.provision) not in reported:
                reported.add((first.provision, term.provision))
                one, other = (self._version(each.provision, term.start) for each in (first, term))
                change = self._changes.get((term.provision, term.start))
                since = f" from {term.start}" if change else ""
                titles = f"in {self._title(one, term.start)} and in {self._title(other, term.start)}"
                message = f"The term “{term.form}” is defined twice{since}: {titles}."
                hint = "Limit one of them with `within`, or take `term` off one."
                place, related = change.change.place if change else other.place, Related(one.place, "The other one.")
                self.report.warning("duplicate-term", message, place, hint, related)
            if term.end > first.end:
                longest[term.form, term.reach] = term

    def warn_of_deletions(self) -> None:
        ended: dict[tuple[ProvisionId, date], list[_DefinedForm]] = defaultdict(list)
        for term in self.terms:
            if term.end != FOREVER:
                ended[term.provision, term.end].append(term)
        for (provision, day), terms in ended.items():
            uses = {term.form: users for term in terms if (users := list(self._users(term)))}
            if not uses:
                continue
            users = list(dict.fromkeys(title for titles in uses.values() for title in titles))
            if len(users) > _MOST_NAMED:
                users[_MOST_NAMED - 1 :] = [f"{len(users) - _MOST_NAMED + 1} others"]
            eve = day - timedelta(days=1)
            definer, change = self._version(provision, eve), self._changes.get((provision, day))
            by = f" (circular {change.circular.number})" if change else ""
            message = (
                f"From {day}{by}, {self._title(definer, eve)} no longer defines {listed(f'“{form}”' for form in uses)} "
                f"for {listed(users)}, where it is still used."
            )
            hint = "Amend those words with effect from that date, or keep the term defined."
            related = Related(definer.place, "The term is defined here.") if change else None
            self.report.warning(
                "term-deleted", message, change.change.place if change else definer.place, hint, related
            )

    def _users(self, term: _DefinedForm) -> Iterator[str]:
        """The provisions that use a form on the day when it goes, and have no other definition of it."""
        day, form = term.end, in_running_text(term.form)
        change = self._changes.get((term.provision, day))
        # Words that are older than a temporary definition did without it before.
        since = term.start if change and change.effective < day else date.min
        for period, matches in self._matches.get(form, ()):
            user = period.value
            if not since <= period.start <= day < period.end or user.id == term.provision:
                continue
            around = {None, *(version.id for version in self._lineage(user, day))}
            if term.reach not in around:
                continue
            rivals = [
                (match, other.provision == term.provision)
                for match in matches
                for other in self.by_form[match.form]
                if other.start <= day < other.end and other.reach in around
            ]
            if any(use.form == form and not any(_covers(use, *rival) for rival in rivals) for use in matches):
                yield self._title(user, day)

    @cached_property
    def _matches(self) -> dict[str, list[tuple[Period[ProvisionVersion], list[TermMatch]]]]:
        """For each form that goes, the versions that hold it, with all their terms. The book is read once."""
        going = TermMatcher({in_running_text(term.form) for term in self.terms if term.end != FOREVER})
        every, index = TermMatcher(self.by_form), defaultdict(list)
        for period in (period for timeline in self.folded.versions.values() for period in timeline):
            if not (version := period.value).stub:
                text = "\n".join([version.heading or "", *map(plain_words, passages(version))])
                if forms := {match.form for match in going.matches(text)}:
                    matches = every.matches(text)
                    for form in forms:
                        index[form].append((period, matches))
        return index

    @cached_property
    def _changes(self) -> dict[tuple[ProvisionId, date], ScheduledChange]:
        """The change to a provision that began on a day, or ended the day before."""
        pairs = [(one, change) for change in self.folded.changes for one in self.folded.touched(change)]
        ends = {(one, change.through + timedelta(days=1)): change for one, change in pairs if change.through}
        return ends | {(one, change.effective): change for one, change in pairs}

    def _version(self, provision: ProvisionId, day: date) -> ProvisionVersion:
        version = self.folded.versions[provision].at(day)
        assert version
        return version

    def _lineage(self, version: ProvisionVersion | None, day: date) -> Iterator[ProvisionVersion]:
        while version:
            yield version
            version = None if version.parent is None else self.folded.versions[version.parent].at(day)

    def _title(self, version: ProvisionVersion, day: date) -> str:
        return next((each.address for each in self._lineage(version, day) if each.address), "a paragraph")


def _covers(use: TermMatch, rival: TermMatch, has_same_definer: bool) -> bool:
    """Whether the words are a use of a term that stays. `Security` is no stand-in for `Securities`, defined apart."""
    if (rival.start, rival.end) == (use.start, use.end):
        return has_same_definer or use.is_inflected or not rival.is_inflected
    return rival.start <= use.start and use.end <= rival.end
