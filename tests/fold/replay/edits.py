"""What each change does to the naive model's book.

`meant` is the provision that the change named, and `around` its parent, as they stood then.
"""

import re
from functools import partial

from fold.replay.tree import KEYS, Rule, Undecided, header, need, planted


def unless_lapsed(edit):
    def apply(book, change, meant, around):
        if rule := book.now(meant):
            edit(book, change, meant, rule)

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
        if old := held[was] if was else None if new.label in claims else held.get(new.label):
            old.renumber(old.label, new.label)
            before, after = old.define | old.cells, new.define | new.cells
            new.id = old.id
            new.overrides = {key: value for key, value in old.overrides.items() if before[key] == after.get(key)}
            restate(old, new.children, [None] * len(new.children))
    rule.children = children


@unless_lapsed
def substitute(book, change, meant, rule):
    count = 0

    def replaced(text):
        nonlocal count
        text, found = re.subn(rf"\b{change['substitute']}\b", change["with"], text)
        count += found
        return text

    for one in [rule, *rule.live()]:
        one.text = replaced(one.text)
        for line in one.lines["row"] + one.lines["column"]:
            line["heading"] = replaced(line["heading"])
    need(count and count == change.get("times", count))


def insert(book, change, meant, around):
    home = meant if "into" in change else around
    if not (parent := book.now(home)):
        return
    new, index = planted(change["insert"]), len(parent.children)
    new.renumber(home.label, parent.label)
    if "into" not in change:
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


@unless_lapsed
def move(book, change, meant, rule):
    parent, stub = book.parent(rule), Rule(id(change), rule.label, stub=True, unseen=not change["stub"])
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


def override(book, change, meant, around):
    name = change["override"]
    if rule := book.holder(name):
        key = (change["row"], change["column"]) if "row" in change else name
        need(key in rule.define | rule.cells)
        rule.overrides[key] = change["value"]
    else:
        need(not book.now(meant))


EDITS = {
    "insert": insert,
    "override": override,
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
