"""Writes random circulars in no order of date, and keeps those that the naive model accepts."""

import itertools
import json
import random
from datetime import date, timedelta

from fold.replay.edits import EDITS, keys
from fold.replay.naive import Replay
from fold.replay.tree import Misfit, Undecided

DAYS = [date(2021, 1, 1) + timedelta(days=n) for n in range(12)]
ISSUE_DAYS = DAYS[0:10:3]
"""Few, so that circulars often tie; and spread, so that many are retroactive."""

TABLE_VERBS = [verb for verb in EDITS if verb.endswith(("_cell", "_row", "_column"))]
OTHER_VERBS = [
    "amend",
    "amend",
    "restate",
    "restate",
    "substitute",
    "insert",
    "insert",
    "delete",
    "move",
    "override",
    "override",
]


class Author:
    def __init__(self, seed, attempts=24):
        self.random, self.numbers = random.Random(seed), itertools.count(1)
        self.key_random = random.Random(-seed)
        self.base = [self.provision("", depth=depth) for depth in (2, 1)]
        self.circulars, self.refused = [], []
        for number in self.random.sample(range(1000), attempts):
            self.attempt(f"C{number}")

    def attempt(self, number):
        try:
            circulars = [*self.circulars, self.compose(number)]
        except (Misfit, Undecided):
            return
        try:
            Replay(self.base, circulars).try_last_circular(DAYS)
            self.circulars = circulars
        except Misfit:
            self.refused.append(circulars)
        except Undecided:
            pass

    def compose(self, number):
        circular = {"circular": number, "title": "A change", "issued": self.random.choice(ISSUE_DAYS)}
        circular |= {"effective": self.random.choice(DAYS[:9]), "changes": []}
        (self.redate if self.circulars and self.chance(0.25) else self.draft)(circular)
        return circular

    def follow(self, circular):
        if tied := [other for other in self.circulars if other["issued"] == circular["issued"]]:
            circular["follows"] = tied[-1]["circular"]

    def redate(self, circular):
        other = self.random.choice([one for one in self.circulars if next(iter(one["changes"][0])) in EDITS] or [None])
        if other is None:
            raise Undecided
        if "through" in other and self.chance(0.7):
            circular["effective"] = self.later(other["effective"], other["through"])
        circular["issued"] = max(circular["issued"], other["issued"])
        self.follow(circular)
        to = {key: self.later(circular["effective"]) for key in self.some(["effective", "through"], least=1)}
        number = other["circular"]
        circular["changes"] = [{"withdraw": number} if self.chance(0.4) else {"reschedule": number, "to": to}]

    def draft(self, circular):
        self.follow(circular)
        if self.chance(0.4):
            circular["through"] = self.later(circular["effective"])
        for _ in range(self.random.randint(1, 3)):
            own = {"effective": self.later(circular["effective"], circular.get("through"))} if self.chance(0.2) else {}
            day = own.get("effective", circular["effective"])
            own |= {"through": self.later(day, circular.get("through"))} if self.chance(0.15) else {}
            self.temporary = "through" in circular | own
            self.book = Replay(self.base, [*self.circulars, circular]).replayed(day, temporary=self.temporary)
            circular["changes"].append(self.change() | own)

    def change(self):
        live = [(address, rule) for address, rule in self.book.addressed() if not rule.stub]
        tables = [pair for pair in live if pair[1].table]
        if tables and self.chance(0.45):
            verb, (address, rule) = self.random.choice(TABLE_VERBS), self.random.choice(tables)
            return {verb: address} | self.table_change(verb, rule)
        if not live:
            raise Undecided
        verbs = [verb for verb in OTHER_VERBS if verb != "move" or not self.temporary]
        return getattr(self, self.random.choice(verbs))(*self.random.choice(live))

    def chance(self, odds):
        return self.random.random() < odds

    def some(self, items, least=0):
        return self.random.sample(items, self.random.randint(least, len(items)))

    def later(self, day, last=None):
        return self.random.choice([other for other in DAYS[:-1] if day <= other <= (last or date.max)])

    def figure(self):
        return f"RM{next(self.numbers)}"

    def label(self, around, lettered):
        n = next(self.numbers)
        return f"Rule {n}" if not around else f"({n})" if lettered or around.startswith("(") else f"{around}.{n}"

    def line(self):
        n = next(self.numbers)
        return {"key": f"k{n}", "heading": f"Line {n} shall apply"}

    def provision(self, around, depth=0):
        n, label = next(self.numbers), self.label(around, self.chance(0.5))
        typed = {"label": label, "text": f"It shall be {{fees.f{n}}}", "define": {f"fees.f{n}": self.figure()}}
        typed |= self.other_keys({})
        if self.chance(0.3):
            rows = [[self.line(), self.figure(), self.figure()] for _ in range(2)]
            typed["table"] = {"name": f"fees.t{n}", "columns": ["Item", self.line(), self.line()], "rows": rows}
            given = {"row": f"row of t{n}", "column": f"column of t{n}"}
            typed["define"][f"fees.read_t{n}"] = {"given": given, "formula": f"lookup(t{n}, row, column)"}
        return typed | ({"provisions": [self.provision(label, depth - 1) for _ in range(2)]} if depth else {})

    def other_keys(self, held):
        choose = self.key_random
        keys = {
            "kind": choose.choice(["rule", "guidance", "note"]),
            "term": f"T{choose.random()}",
            "numbering": "local",
        }
        return {key: "deleted" if key in held else value for key, value in keys.items() if choose.random() < 0.25}

    def constant(self, rule):
        return self.random.choice([name for name in rule.define if "read" not in name] or ["fees.missing"])

    def amend(self, address, rule):
        name, words = self.constant(rule), f"It shall be w{next(self.numbers)}"
        amended = self.random.choice(
            [
                {"text": f"{words} or {{{name}}}"},
                {"define": {name: self.figure()}},
                {"define": {name: rule.define.get(name, "RM1")}},
                {"text": words, "define": {name: "deleted", f"fees.f{next(self.numbers)}": self.figure()}},
            ]
        )
        amended |= self.other_keys(rule.keys)
        return {"amend": address, "amended": amended} | ({"existing": {"text": rule.text}} if self.chance(0.2) else {})

    def restate(self, address, rule):
        """Keeps some children, in any order; the lettered ones swap labels."""
        parents = [pair for pair in self.book.addressed() if pair[1].children]
        address, rule = self.random.choice([(address, rule), *parents])
        kept = [self.as_typed(child) for child in self.some([child for child in rule.children if not child.stub])]
        children = [*kept, self.provision(rule.label)]
        lettered = [child for child in children if child["label"].startswith("(")]
        labels = [child["label"] for child in lettered]
        for child, label in zip(lettered, labels[1:] + labels[:1], strict=True):
            if label != child["label"] and child in kept:
                child["was"] = child["label"]
            child["label"] = label
        if kept and self.chance(0.5):
            kept[0]["define"][self.constant(rule.at(kept[0].get("was", kept[0]["label"])))] = self.figure()
        return {"amend": address, "amended": {"provisions": children}}

    def as_typed(self, rule):
        typed = {"label": rule.label, "text": rule.text, "define": dict(rule.define), **rule.keys}
        typed |= {"heading": rule.heading} if rule.heading else {}
        if rule.table:
            rows, columns = ([{k: v for k, v in one.items() if v} for one in lines] for lines in rule.lines.values())
            rows = [[row, *(rule.cells[row["key"], column["key"]] for column in columns)] for row in rows]
            typed["table"] = {"name": rule.table, "columns": ["Item", *columns], "rows": rows}
        children = [self.as_typed(child) for child in rule.children if not child.stub]
        return typed | ({"provisions": children} if children else {})

    def substitute(self, address, rule):
        word = self.random.choice(["shall", "shall", "be"])
        words = f"{'shall' if word == 'shall' else 'come to'} w{next(self.numbers)}"
        return {"substitute": word, "with": words, "in": address}

    def place(self, address, rule):
        relation = self.random.choice(["after", "before", "into"])
        return {relation: address}, rule if relation == "into" else self.book.parent(rule)

    def insert(self, address, rule):
        place, home = self.place(address, rule)
        new = self.provision(home.label, depth=self.chance(0.2))
        if "provisions" not in new and (stubs := [one for one in home.children if one.stub]) and self.chance(0.5):
            new["label"] = self.random.choice(stubs).label
        return {"insert": new} | place

    def delete(self, address, rule):
        return {"delete": address, "stub": self.chance(0.6)}

    def move(self, address, rule):
        lettered, place, home = rule.label.startswith("("), {}, self.book.parent(rule)
        if self.chance(0.6):
            place, home = self.place(*self.random.choice([pair for pair in self.book.addressed() if not pair[1].stub]))
        label = self.label(home.label, lettered)
        if label.startswith("(") != lettered:
            return self.move(address, rule)
        return {"move": address, "to": label, "stub": self.chance(0.6)} | place

    def override(self, address, rule):
        change = {"override": self.constant(rule), "value": self.figure(), "reason": "A waiver."}
        if rule.table and self.chance(0.7):
            change |= {"override": rule.table} | {axis: self.random.choice(keys(rule, axis)) for axis in rule.lines}
        return change

    def table_change(self, verb, rule):
        cell = {axis: self.random.choice(keys(rule, axis)) for axis in rule.lines}
        action, axis = verb.split("_")
        if axis == "cell":
            existing = {"existing": rule.cells[cell["row"], cell["column"]]} if self.chance(0.3) else {}
            return cell | {"amended": self.figure()} | existing
        if action == "delete":
            return {axis: cell[axis]}
        if action == "amend":
            words = {"heading": self.line()["heading"]} if self.chance(0.6) else {"group": f"G{next(self.numbers)}"}
            return {axis: cell[axis], "amended": words}
        place = self.random.choice([{}, {"after": cell[axis]}, {"before": cell[axis]}])
        if axis == "row":
            return {"row": [self.line(), *(self.figure() for _ in keys(rule, "column"))]} | place
        return {"column": self.line(), "cells": {row: self.figure() for row in keys(rule, "row")}} | place

    def write(self, rules, circulars=None):
        """Gives the circulars' files, by number."""
        for stale in rules.folder.glob("market/circulars/*"):
            stale.unlink()
        for n, typed in enumerate(self.base):
            rules.base(json.dumps(typed), str(n))
        return {
            one["circular"]: rules.write(f"market/circulars/{one['circular']}.yaml", json.dumps(one, default=str))
            for one in circulars or self.circulars
        }
