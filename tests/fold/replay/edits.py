"""What each change does to the naive model's book.

`meant` says which provisions the change named, as they stood then.
"""

import re
from dataclasses import dataclass
from functools import partial

from fold.replay.tree import KEYS, Rule, Undecided, header, need, planted, settled


@dataclass
class Meaning:
    all: list
    around: Rule
    """The parent of the first."""
    excepted: list
    applied: bool = False
    counts: list | None = None
    """How often each provision had the words, when an `occurrence` was first counted."""


def unless_lapsed(edit):
    def apply(book, change, meant):
        for one in meant.all:
            if rule := book.now(one):
                edit(book, change, one, rule)

    return apply


@unless_lapsed
def amend(book, change, meant, rule):
    amended = change["amended"]
    rule.text = amended.get("text", rule.text)
    for key in amended.keys() & KEYS:
        if amended[key] == "deleted":
            need(rule.keys.pop(key, None))
        else:
            rule.keys[key] = amended[key]
    for name, value in amended.get("define", {}).items():
        rule.overrides.pop(name, None)
        if value == "deleted":
            need(rule.define.pop(name, None))
        else:
            rule.define[name] = value
    if "provisions" in amended:
        listed = Rule(None, "", children=[planted(child) for child in amended["provisions"]])
        listed.renumber(meant.label, rule.label)
        claims = [child.get("was") for child in amended["provisions"]]
        restate(rule, listed.children, [was and was.replace(meant.label, rule.label) for was in claims])


def restate(rule, children, claims):
    held = {child.label: child for child in rule.children if not child.stub}
    need(all(was in held for was in claims if was))
    for new, was in zip(children, claims, strict=True):
        old = held[was] if was else None if new.label in claims else held.get(new.label)
        settled(not new.heading or all(one is old for one in held.values() if one.heading == new.heading))
        if old:
            old.renumber(old.label, new.label)
            before, after = old.define | old.cells, new.define | new.cells
            new.id, new.waivers = old.id, old.waivers
            new.overrides = {key: value for key, value in old.overrides.items() if before[key] == after.get(key)}
            restate(old, new.children, [None] * len(new.children))
    rule.children = children


def substitute(book, change, meant):
    roots, excepted = ([rule for one in some if (rule := book.now(one))] for some in (meant.all, meant.excepted))
    within, spared = ({one for rule in some for one in [rule, *rule.live()]} for some in (roots, excepted))
    if not roots:
        return
    settled(spared <= within and not spared & set(roots))
    scope = [rule for rule in book.live() if rule in within - spared]
    if change["substitute"].startswith("RM"):
        substitute_figure(book, change, meant, scope)
    else:
        substitute_words(change, meant, scope)


def substitute_words(change, meant, scope):
    pattern = re.compile(rf"\b{change['substitute']}\b")
    passages = [
        (holder, key)
        for rule in scope
        for holder, key in [
            (vars(rule), "text"),
            *((one, "heading") for one in rule.lines["column"] + rule.lines["row"]),
        ]
    ]
    matches = [(holder, key, found) for holder, key in passages for found in pattern.finditer(holder[key])]
    settled(matches or not meant.counts)
    need(matches and len(matches) == change.get("times", len(matches)))
    if which := change.get("occurrence"):
        counts = [(rule.id, rule.text.split().count(change["substitute"]), len(matches)) for rule in scope]
        meant.counts = meant.counts or counts
        settled(meant.counts == counts)
        matches = matches[-1:] if which == "last" else matches[which - 1 : which]
        need(matches)
    for holder, key, found in reversed(matches):
        holder[key] = holder[key][: found.start()] + change["with"] + holder[key][found.end() :]


def substitute_figure(book, change, meant, scope):
    values = {name: value for rule in book.live() for name, value in rule.define.items()}
    shown = [(rule, name) for rule in book.live() for name in rule.shown()]
    names = {name for rule, name in shown if rule in scope and values.get(name) == change["substitute"]}
    fits = names and all(rule in scope for rule, name in shown if name in names)
    settled(fits or not meant.applied)  # A later change altered the figure, or showed it elsewhere.
    need(fits)
    for name in names:
        book.holder(name).define[name] = change["with"]
        book.holder(name).overrides.pop(name, None)


def alphabetical_place(parent, heading):
    """After all the headings that come before it, and before the rest."""
    seen = [child for child in parent.children if not child.unseen]
    settled(all(child.heading for child in seen))
    earlier = [child.heading.lower() < heading.lower() for child in seen]
    settled(earlier == sorted(earlier, reverse=True))
    index = sum(earlier)
    settled(not any(child.stub for child in seen[max(index - 1, 0) : index + 1]))
    return parent.children.index(seen[index]) if index < len(seen) else len(parent.children)


def insert(book, change, meaning):
    [meant] = meaning.all
    home = meant if "into" in change else meaning.around
    if not (parent := book.now(home)):
        return
    new, index = planted(change["insert"]), len(parent.children)
    new.renumber(home.label, parent.label)
    if "order" in change:
        index = alphabetical_place(parent, new.heading)
    elif "into" not in change:
        beside = [child for child in parent.children if child.id == meant.id and not child.unseen]
        beside = beside or [child for child in parent.children if meant.id in (child.id, child.left_by)]
        if len(beside) != 1:
            raise Undecided  # It "stays where it is", but that place has gone too.
        index = parent.children.index(beside[0]) + ("after" in change)
    parent.children.insert(index, new)


@unless_lapsed
def delete(book, change, meant, rule):
    siblings = book.parent(rule).children
    siblings[siblings.index(rule)] = Rule(rule.id, rule.label, stub=True, unseen=not change["stub"])


def left_behind(change, rule):
    return Rule((rule.id, rule.label, change["to"]), rule.label, stub=True, unseen=not change["stub"])


def move(book, change, meant):
    rules = [book.now(one) for one in meant.all]
    if isinstance(change["move"], dict):
        move_run(book, change, rules)
    else:
        move_one(book, change, *rules)


def number_of(rule):
    return int(re.findall(r"\d+", rule.label)[-1])


def move_run(book, change, rules):
    """The stubs keep their places, and the run goes after the old numbers that it has passed."""
    siblings = book.parent(rules[0]).children
    place = slice(siblings.index(rules[0]), siblings.index(rules[-1]) + 1)
    stubs = [one if one.stub else left_behind(change, one) for one in siblings[place]]
    stem, first, end = re.fullmatch(r"(.*?)(\d+)(\)?)", change["to"]).groups()
    old = list(map(number_of, stubs))
    settled(int(first) > max(old) or old == sorted(old))
    for number, rule in enumerate(rules, int(first)):
        label = f"{stem}{number}{end}"
        settled(label != rule.label and label.startswith("(") == rule.label.startswith("("))
        rule.renumber(rule.label, label)
        rule.label = label
    siblings[place] = stubs + rules if int(first) > max(old) else sorted(stubs + rules, key=number_of)


def move_one(book, change, rule):
    parent, stub = book.parent(rule), left_behind(change, rule)
    place = change.get("after") or change.get("before") or change.get("into")
    if place or change["stub"]:
        anchor, stub.left_by = book.at(place) if place else stub, rule.id
        need(anchor and not (anchor.stub and "into" in change))
        if anchor is rule:
            raise Undecided
        need(anchor not in [inside for _, inside in rule.addressed()])
        parent.children[parent.children.index(rule)] = stub
        if "into" in change:
            anchor.children.append(rule)
        else:
            siblings = (book.parent(anchor) if place else parent).children
            siblings.insert(siblings.index(anchor) + ("before" not in change), rule)
    rule.renumber(rule.label, change["to"])
    rule.label = change["to"]


def keys(rule, axis):
    return [line["key"] for line in rule.lines[axis]]


def position(rule, axis, key):
    need(key in keys(rule, axis))
    return keys(rule, axis).index(key)


def add_line(rule, axis, change, typed):
    need(rule.table and typed["key"] not in keys(rule, axis))
    beside = change.get("after") or change.get("before")
    index = position(rule, axis, beside) + ("after" in change) if beside else len(rule.lines[axis])
    rule.lines[axis].insert(index, header(typed))


@unless_lapsed
def amend_cell(book, change, meant, rule):
    cell = change["row"], change["column"]
    need(cell in rule.cells)
    rule.cells[cell] = change["amended"]
    rule.overrides.pop(cell, None)


@unless_lapsed
def insert_row(book, change, meant, rule):
    name, *cells = change["row"]
    add_line(rule, "row", change, name)
    need(len(cells) == len(keys(rule, "column")) and keys(rule, "column") == keys(meant, "column"))
    rule.cells |= {(name["key"], column): cell for column, cell in zip(keys(rule, "column"), cells, strict=True)}


@unless_lapsed
def insert_column(book, change, meant, rule):
    add_line(rule, "column", change, change["column"])
    need(set(change["cells"]) == set(keys(rule, "row")))
    rule.cells |= {(row, change["column"]["key"]): cell for row, cell in change["cells"].items()}


def amend_line(axis, book, change, meant, rule):
    rule.lines[axis][position(rule, axis, change[axis])].update(change["amended"])


def delete_line(axis, book, change, meant, rule):
    del rule.lines[axis][position(rule, axis, change[axis])]
    need(rule.lines[axis])
    for cell in [cell for cell in rule.cells if change[axis] in cell]:
        del rule.cells[cell]
        rule.overrides.pop(cell, None)


@unless_lapsed
def waive(book, change, meant, rule):
    rule.waivers.append(change["reason"])


def override(book, change, meant):
    name = change["override"]
    if rule := book.holder(name):
        key = (change["row"], change["column"]) if "row" in change else name
        need(key in rule.define | rule.cells)
        rule.overrides[key] = change["value"]
    else:
        need(not book.now(*meant.all))


EDITS = {
    "insert": insert,
    "override": override,
    "waive": waive,
    "amend": amend,
    "substitute": substitute,
    "delete": delete,
    "move": move,
    "amend_cell": amend_cell,
    "insert_row": insert_row,
    "insert_column": insert_column,
    "amend_row": unless_lapsed(partial(amend_line, "row")),
    "amend_column": unless_lapsed(partial(amend_line, "column")),
    "delete_row": unless_lapsed(partial(delete_line, "row")),
    "delete_column": unless_lapsed(partial(delete_line, "column")),
}
