"""The fold, done naively: each date starts again from the base and replays the circulars as they were typed.

It follows docs/circulars.md, and imports nothing from the compiler.
"""

import re
from collections import namedtuple
from datetime import date, timedelta

from fold.replay.edits import EDITS
from fold.replay.tree import Misfit, Rule, Undecided, need, planted

EVE = timedelta(days=1)

Dated = namedtuple("Dated", "effective issued depth index through circular change")
Term = namedtuple("Term", "effective through withdrawn")


def verb_of(change):
    return next(iter(change))


def span(change, term):
    """A change's first and last day. The last is None if it is permanent, and before the first if it never applies."""
    first, last = max(change.get("effective", term.effective), term.effective), change.get("through", term.through)
    if term.withdrawn and (last or first >= term.withdrawn):
        last = min(last or date.max, term.withdrawn - EVE)
    return first, last


class Replay:
    def __init__(self, base, circulars, known_on=None):
        self.base, self.lenient = base, known_on is not None
        self.circulars = {one["circular"]: one for one in circulars if one["issued"] <= (known_on or date.max)}
        self.meant = {}

    def on(self, day):
        book = self.replayed(day)
        names = [name for rule in book.live() for name in rule.names()]
        need(len(names) == len(set(names)))
        need(all(name in names for rule in book.live() for name in re.findall(r"{(.*?)}", rule.text)))
        return book

    def replayed(self, day, until=None, temporary=True):
        book = Rule("book", "", children=[planted(one) for one in self.base])
        begun = [one for one in self.dated(self.terms(day)) if one.effective <= day and verb_of(one.change) in EDITS]
        for one in begun:
            if not one.through:
                self.apply(book, one, self.meaning(book, one.change))
        for one in begun:
            if one.change is until:
                break
            if temporary and one.through and day <= one.through:
                need(verb_of(one.change) != "move")
                if id(one.change) not in self.meant:
                    first_day = self.replayed(one.effective, until=one.change)
                    self.meant[id(one.change)] = self.meaning(first_day, one.change)
                self.apply(book, one, self.meant[id(one.change)])
        return book

    def meaning(self, book, change):
        """The provision that a change speaks of, and the one around it, in the book that the change sees."""
        verb = verb_of(change)
        if verb == "override":
            rule = book.holder(change[verb])
        elif verb == "insert":
            rule = book.at(change.get("after") or change.get("before") or change["into"])
        else:
            rule = book.at(change.get("in") or change[verb])
        need(rule and not (rule.stub and (verb != "insert" or "into" in change)))
        if "existing" in change and not self.lenient:
            held = rule.cells.get((change["row"], change["column"])) if verb == "amend_cell" else {"text": rule.text}
            need(change["existing"] == held)
        return [Rule(one.id, one.label, lines=one.lines) for one in (rule, book.parent(rule))]

    def apply(self, book, one, meant):
        EDITS[verb_of(one.change)](book, one.change, *meant)
        if verb_of(one.change) in ("amend", "insert", "move"):
            book.settle_addresses()

    def dated(self, terms):
        changes = []
        for number, circular in self.circulars.items():
            for index, change in enumerate(circular["changes"]):
                first, last = span(change, terms[number])
                changes.append(Dated(first, circular["issued"], self.depth(number), index, last, number, change))
        return sorted(changes, key=lambda one: one[:4])

    def depth(self, number):
        followed = self.circulars[number].get("follows")
        return 1 + self.depth(followed) if followed else 0

    def terms(self, day):
        """Each circular's dates. A `reschedule` or `withdraw` that is still to come is simply not known."""
        terms = {number: Term(one["effective"], one.get("through"), None) for number, one in self.circulars.items()}
        for one in self.dated(terms):
            verb = verb_of(one.change)
            if verb not in EDITS and one.effective <= day:
                number = one.change[verb]
                terms[number] = self.redated(self.circulars[number], terms[number], one.change, one.effective)
        return terms

    def redated(self, circular, old, change, day):
        if old.withdrawn:
            raise Misfit if "reschedule" in change else Undecided
        new = old._replace(**change.get("to", {"withdrawn": day}))
        need(not new.through or new.effective <= new.through)
        need(new.effective == old.effective or day <= min(new.effective, old.effective))
        need(new.through == old.through or day - EVE <= min(new.through, old.through or date.max))
        if new.withdrawn or (new.through and not old.through):
            need(all(last or first >= day for first, last in (span(one, old) for one in circular["changes"])))
        return new
