"""The naive model's book: a plain tree, searched from the top for every question."""

import re
from dataclasses import dataclass, field

KEYS = ("kind", "term", "numbering")


class Misfit(Exception):
    """The circulars do not fit, so the fold must refuse them."""


class Undecided(Exception):
    """The manual leaves the outcome open, so nothing is asked of the fold."""


def need(condition):
    if not condition:
        raise Misfit


def settled(condition):
    if not condition:
        raise Undecided


@dataclass(eq=False)
class Rule:
    id: object
    label: str
    text: str | None = None
    define: dict = field(default_factory=dict)
    table: str | None = None
    lines: dict = field(default_factory=lambda: {"row": [], "column": []})
    cells: dict = field(default_factory=dict)
    overrides: dict = field(default_factory=dict)
    """By name, or by row and column."""
    children: list = field(default_factory=list)
    stub: bool = False
    unseen: bool = False
    """Only marks the place where a provision stood."""
    left_by: object = None
    keys: dict = field(default_factory=dict)
    """Its own `kind`, `term` and `numbering`."""
    heading: str | None = None
    waivers: list = field(default_factory=list)

    def addressed(self, around="", local=""):
        for child in self.children:
            if not child.unseen:
                address = around + child.label if child.label.startswith("(") else local + child.label
                yield address, child
                yield from child.addressed(address, f"{address} / " if "numbering" in child.keys else local)

    def live(self):
        return [rule for child in self.children if not child.stub for rule in (child, *child.live())]

    def at(self, address):
        return dict(self.addressed()).get(address)

    def named(self, selection):
        """The provisions that an address, a run, a list or `whole book` names."""
        if selection == "whole book":
            return [self]
        if isinstance(selection, list):
            rules = [rule for one in selection for rule in self.named(one)]
            within = [inside for rule in rules for inside in [rule, *rule.live()]]
            settled(len(within) == len(set(within)))
            return rules
        if isinstance(selection, str):
            need((rule := self.at(selection)) and not rule.stub)
            return [rule]
        first, last = self.at(selection["from"]), self.at(selection["to"])
        need(first and last)
        siblings = self.parent(first).children
        need(last in siblings[siblings.index(first) :])
        settled(not (first.stub or last.stub))
        return [rule for rule in siblings[siblings.index(first) : siblings.index(last) + 1] if not rule.stub]

    def address_of(self, meant):
        return next((address for address, rule in self.addressed() if rule.id == meant.id), None)

    def now(self, meant):
        return next((rule for rule in [self, *self.live()] if rule.id == meant.id), None)

    def holder(self, name):
        return next((rule for rule in self.live() if name in rule.names()), None)

    def parent(self, rule):
        return next(one for one in [self, *self.live()] if rule in one.children)

    def kind_of(self, rule):
        return "rule" if rule is self else rule.keys.get("kind") or self.kind_of(self.parent(rule))

    def shown(self):
        return re.findall(r"{(\S*?)}", self.text)

    def names(self):
        return [*self.define, self.table] if self.table else list(self.define)

    def renumber(self, old, new):
        """Inside Rule 1, Rule 1.2 follows it; (a) needs no help."""
        for rule in [self, *(rule for _, rule in self.addressed())]:
            if old.startswith("Rule") and rule.label.startswith(f"{old}."):
                rule.label = new + rule.label.removeprefix(old)

    def settle_addresses(self):
        """A provision that takes a stub's address replaces the stub. Any other clash is a fault."""
        everything = list(self.addressed())
        taken = [address for address, rule in everything if not rule.stub]
        need(len(taken) == len(set(taken)))
        for address, rule in everything:
            rule.unseen = rule.stub and address in taken


def header(typed):
    return {"key": typed["key"], "heading": typed["heading"], "group": typed.get("group")}


def planted(typed):
    rule = Rule(id(typed), typed["label"], typed["text"], dict(typed["define"]), heading=typed.get("heading"))
    rule.keys = {key: typed[key] for key in KEYS if key in typed}
    rule.children = [planted(child) for child in typed.get("provisions", ())]
    if table := typed.get("table"):
        columns = [header(column) for column in table["columns"][1:]]
        rule.table, rule.lines = table["name"], {"row": [header(row[0]) for row in table["rows"]], "column": columns}
        for name, *cells in table["rows"]:
            rule.cells |= {(name["key"], column["key"]): cell for column, cell in zip(columns, cells, strict=True)}
    return rule
