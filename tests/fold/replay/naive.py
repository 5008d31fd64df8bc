"""The fold, done naively: each date starts again from the base and replays the circulars as they were typed.

It follows docs/circulars.md, and imports nothing from the compiler.
"""

import itertools
import re
from datetime import date

from fold.replay.dates import EVE, NEVER, TO_BE_NOTIFIED, Calendar, redates, verb_of
from fold.replay.edits import EDITS, Meaning
from fold.replay.tree import Misfit, Rule, need, planted, settled

PLACES = ("after", "before", "into")


def address_keys(change):
    verb = verb_of(change)
    keys = {"insert": PLACES, "move": (verb, *PLACES), "substitute": ("in", "except"), "override": ()}.get(verb, [verb])
    return [key for key in keys if key in change]


def readdressed(selection, then, now):
    if isinstance(selection, list):
        return [readdressed(one, then, now) for one in selection]
    if isinstance(selection, dict):
        return {key: readdressed(one, then, now) for key, one in selection.items()}
    if selection == "whole book":
        return selection
    need(then.at(selection))
    need(address := now.address_of(then.at(selection)))
    return address


class Replay:
    def __init__(self, base, circulars, known_on=None):
        self.base, self.lenient = base, known_on is not None
        self.circulars = {one["circular"]: one for one in circulars if one["issued"] <= (known_on or date.max)}
        self.calendar = Calendar(self.circulars)
        self.meant, self.drafted, self.left_out = {}, {}, set()
        self.undated = [one for one in self.calendar.as_made if one.effective == NEVER]

    def on(self, day):
        book = self.replayed(day)
        names = [name for rule in book.live() for name in rule.names()]
        need(len(names) == len(set(names)))
        need(all(name in names for rule in book.live() for name in rule.shown()))
        for rule in book.live():
            rule.text = re.sub(r"{(\S*) as at (.*?)}", lambda found: self.saved(*found.groups(), day), rule.text)
        return book

    def saved(self, name, typed, day):
        settled((earlier := date.fromisoformat(typed)) < day)
        need(rule := self.replayed(earlier).holder(name))
        return rule.define[name]

    def try_last_circular(self, days):
        """Replays the days that it may alter, and the books that it may leave for undated changes."""
        last = list(self.circulars.values())[-1]
        first = min(one.effective for one in self.calendar.on(NEVER) if one.circular == last["circular"])
        for one in self.undated:
            if self.circulars[one.circular]["issued"] >= last["issued"]:
                try:
                    self.as_drafted(one)
                except Misfit:  # A circular of the same day may count as a later one, and a cancelled one is not tried.
                    settled(one.circular == last["circular"] and "corrects" not in last)
                    raise
        for day in days:
            if day >= first:
                self.on(day)
        book = self.replayed(NEVER - EVE)
        for one in (one for one in self.calendar.on(NEVER) if one.effective == NEVER and not redates(one.change)):
            try:
                self.apply(book, one.change, self.meaning_of(book, one))
            except Misfit:  # Only a warning, unless it clashes with an undated circular that it `follows`.
                settled(one.circular != last["circular"])

    def replayed(self, day, until=None, temporary=True):
        book = Rule("book", "", children=[planted(one) for one in self.base])
        begun = [one for one in self.calendar.on(day) if one.effective <= day and not redates(one.change)]
        begun = [one for one in begun if id(one.change) not in self.left_out]
        for one in begun:
            if not one.through:
                if one.change is until:
                    return book
                self.apply(book, one.change, self.meaning_of(book, one))
        for one in begun:
            if one.change is until:
                break
            if temporary and one.through and day <= one.through:
                need(verb_of(one.change) != "move")
                if id(one.change) not in self.meant:
                    self.meant[id(one.change)] = self.meaning_of(self.replayed(one.effective, until=one.change), one)
                self.apply(book, one.change, self.meant[id(one.change)])
        return book

    def before_undated(self, number, until=None):
        """The book as the circulars issued by this one's date leave it, and then its own undated changes."""
        first = self.calendar.corrected(number)
        own = [one.change for one in self.undated if self.calendar.corrected(one.circular) == first]
        known = Replay(self.base, self.circulars.values(), self.circulars[first]["issued"])
        known.left_out = self.left_out | set(map(id, own))
        book = known.replayed(NEVER - EVE)
        for change in itertools.takewhile(lambda change: change is not until, own):
            self.apply(book, change, self.meaning(book, change))
        return book

    def as_drafted(self, one):
        """The book that an undated change was written for. It must fit that."""
        if id(one.change) not in self.drafted:
            self.drafted[id(one.change)] = self.before_undated(one.circular, until=one.change)
            self.before_undated(one.circular)
        return self.drafted[id(one.change)]

    def as_suspended(self, one):
        """The book that a change would have met, had it not been suspended. None if it never was."""
        if id(one.change) not in self.drafted:
            self.drafted[id(one.change)], circulars = None, list(self.circulars.values())
            for count, circular in enumerate(circulars):
                if circular["changes"] and circular["changes"][0].get("to") == {"effective": TO_BE_NOTIFIED}:
                    self.drafted[id(one.change)] = self.as_suspended(one) or self.suspended_by(circulars, count, one)
        return self.drafted[id(one.change)]

    def suspended_by(self, circulars, count, one):
        if circulars[count]["changes"][0]["reschedule"] != self.calendar.corrected(one.circular):
            return None
        before, after = (Replay(self.base, circulars[:end]) for end in (count, count + 1))
        days = [
            other.effective
            for each in (before, after)
            for other in each.calendar.on(NEVER)
            if other.change is one.change
        ]
        return before.replayed(days[0], until=one.change) if days and days[0] < days[1] == NEVER else None

    def meaning_of(self, book, one):
        """A change that has waited for its date follows its provisions to their addresses in this book."""
        change = one.change
        is_undated = any(change is other.change for other in self.undated)
        if not (then := self.as_drafted(one) if is_undated else self.as_suspended(one)):
            return self.meaning(book, change)
        moved = change | {key: readdressed(change[key], then, book) for key in address_keys(change)}
        settled(moved == change or not ("move" in change or "corrects" in self.circulars[one.circular]))
        meant = self.meaning(book, moved)
        for rule in [*meant.all, meant.around]:
            rule.label = (then.now(rule) or rule).label
        return meant

    def meaning(self, book, change):
        """The provisions that a change speaks of, in the book that the change sees."""
        verb = verb_of(change)
        if verb == "override":
            rules = [book.holder(change[verb])]
        elif verb == "insert" and "into" not in change:
            rules = [book.at(change.get("after") or change["before"])]
        else:
            rules = book.named(change[address_keys(change)[0]])
        need(rule := rules[0])
        if "existing" in change and not self.lenient:
            held = rule.cells.get((change["row"], change["column"])) if verb == "amend_cell" else {"text": rule.text}
            need(change["existing"] == held)
        around = book if rule is book else book.parent(rule)
        around, *rules = (Rule(one.id, one.label, lines=one.lines) for one in (around, *rules))
        return Meaning(rules, around, book.named(change.get("except", [])))

    def apply(self, book, change, meant):
        EDITS[verb_of(change)](book, change, meant)
        meant.applied = True
        if verb_of(change) in ("amend", "insert", "move"):
            book.settle_addresses()
