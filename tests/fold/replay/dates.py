"""The naive model's dates: when each change applies, and in what order, as far as is known on a day."""

from collections import namedtuple
from datetime import date, timedelta

from fold.replay.tree import Misfit, Undecided, need, settled

EVE = timedelta(days=1)
TO_BE_NOTIFIED = "to be notified"
NEVER = date.max
"""Stands for a date that is still to be notified."""

LEFT_UNDATED = object()
"""In place of a part's name: the changes that say `to be notified` in a circular that has a date."""

Dated = namedtuple("Dated", "effective order through circular part change")
Term = namedtuple("Term", "effective through withdrawn", defaults=(date.min, None, None))


def verb_of(change):
    return next(iter(change))


def redates(change):
    return verb_of(change) in ("reschedule", "withdraw")


def term_of(typed, old=None):
    dates = {key: NEVER if typed[key] == TO_BE_NOTIFIED else typed[key] for key in Term._fields if key in typed}
    return (old or Term())._replace(**dates)


def span(change, *terms):
    """A change's first and last day. The last is None if it is permanent, and before the first if it never applies.

    The terms are those of its part and of its circular, the nearest first.
    """
    terms = [term_of(change), *terms]
    first, last = max(one.effective for one in terms), next((one.through for one in terms if one.through), None)
    for withdrawn in (one.withdrawn for one in terms if one.withdrawn):
        if last or first >= withdrawn or "waive" in change:
            last = min(last or date.max, withdrawn - EVE)
    return first, last


def subject(change):
    """How the address of the provision that a change leaves behind it ends, if it plainly has one."""
    verb = verb_of(change)
    named = change["insert"]["label"] if verb == "insert" else change.get("in", change[verb])
    if not isinstance(named, str) or named == "whole book" or verb == "override":
        return None
    return change["to"] if verb == "move" else named


class Calendar:
    def __init__(self, circulars):
        self.circulars, self.known = circulars, {}
        self.as_made = self.dated(self.first_terms())

    def on(self, day):
        """The changes in order. A `reschedule` or `withdraw` that is still to come is simply not known."""
        known = sum(redates(one.change) and one.effective <= day for one in self.as_made)
        if known not in self.known:
            self.known[known] = self.dated(self.terms(day))
        return self.known[known]

    def first_terms(self):
        terms = {(number, None): term_of(one) for number, one in self.circulars.items()}
        for number, one in self.circulars.items():
            if any(change.get("effective") == TO_BE_NOTIFIED != one["effective"] for change in one["changes"]):
                terms[number, LEFT_UNDATED] = Term(NEVER)
            for name, part in one.get("parts", {}).items():
                terms[number, name] = term_of(part)
                need(terms[number, name].effective >= terms[number, None].effective)
        return terms

    def terms(self, day):
        """The dates of each circular and part."""
        terms = self.first_terms()
        for one in self.as_made:
            if redates(one.change) and one.effective <= day:
                key = one.change[verb_of(one.change)], one.change.get("part")
                need(key in terms)
                rest = key[0], LEFT_UNDATED
                if rest in terms and not key[1] and "effective" in one.change.get("to", ()):
                    key = rest if terms[key].effective < one.effective else key
                terms[key] = self.redated(terms, key, one.change, one.effective)
        return terms

    def dated(self, terms):
        return sorted((one for number in self.circulars for one in self.of(number, terms)), key=lambda one: one[:2])

    def of(self, number, terms, correcting=()):
        circular, term = self.circulars[number], terms[number, None]
        for index, change in enumerate(circular["changes"]):
            order, part = (
                (circular["issued"], self.depth(number), index),
                None if redates(change) else change.get("part"),
            )
            if "corrects" in circular:
                slip = self.slip(circular["corrects"], change, terms, (*correcting, number))
                first, last = span(change, Term(slip.effective, slip.through, term.withdrawn))
                yield Dated(first, slip.order[:3] + order, last, number, slip.part, change)
            else:
                need((number, part) in terms)
                if change.get("effective") == TO_BE_NOTIFIED:
                    first, last = span(change | {"effective": date.min}, terms.get((number, LEFT_UNDATED), term), term)
                else:
                    first, last = span(change, terms[number, part], term)
                yield Dated(first, order, last, number, part, change)

    def slip(self, number, correction, terms, correcting):
        """The change that a corrigendum's change comes straight after."""
        need(number in self.circulars and number not in correcting)
        changes, address = list(self.of(number, terms, correcting)), subject(correction)
        settled(address and all(subject(one.change) for one in changes))
        same = [one for one in changes if address.endswith(subject(one.change))]
        others = [subject(one.change) for one in changes if one not in same]
        settled(not any(other in address or address in other for other in others))  # One is inside the other.
        if part := correction.get("part"):
            need((self.corrected(number), part) in terms)
            same = [one for one in same if one.part == part]
            settled(same)
        if same:
            need(len({one.part for one in same}) == 1)
            settled(len({(one.change.get("effective"), one.change.get("through")) for one in same}) == 1)
            settled("waive" not in same[-1].change)  # A waiver can be ended, and an amendment beside it cannot.
            return same[-1]
        settled("corrects" not in self.circulars[number])
        first, last = span(correction, terms[number, None])
        settled(last or not terms[number, None].withdrawn)  # It adds a permanent change to a circular that has ended.
        return Dated(first, (*changes[-1].order[:2], len(changes)), last, number, None, None)

    def corrected(self, number):
        """The circular that a line of corrigenda goes back to."""
        earlier = self.circulars[number].get("corrects")
        return self.corrected(earlier) if earlier else number

    def depth(self, number):
        followed = self.circulars[number].get("follows")
        return 1 + self.depth(followed) if followed else 0

    def redated(self, terms, key, change, day):
        (number, part), old = key, terms[key]
        if old.withdrawn or terms[number, None].withdrawn:
            raise Misfit if "reschedule" in change else Undecided
        new = term_of(change.get("to", {"withdrawn": day}), old)
        through = new.through or terms[number, None].through
        need(not through or new.effective == NEVER or new.effective <= through)
        outer = terms[number, None].effective if part else date.min
        settled(old.effective >= outer or "withdraw" in change)  # The circular was put off past its part.
        need(new.effective == old.effective or day <= min(new.effective, old.effective))
        need(new.through == old.through or day - EVE <= min(new.through, old.through or date.max))
        settled(not part or terms[number, None].effective != NEVER)
        need(not part or new.effective == old.effective or new.effective >= terms[number, None].effective)
        for one, now in zip(self.of(number, terms), self.of(number, terms | {key: new}), strict=True):
            if one.effective < day:
                need(one.through or not now.through or "waive" in one.change)
                if new.withdrawn and part in (None, one.part):
                    need(now.through)
                if one.through != now.through:
                    need(day - EVE <= min(one.through or date.max, now.through))
        return new
