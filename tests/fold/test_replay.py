"""Random circulars, checked against a model that replays everything for each date."""

import copy
import itertools
import json
import random
from dataclasses import dataclass, field
from datetime import date, timedelta

import pytest

from rulefold.model import plain_words

DAYS = [date(2021, 1, 1) + timedelta(days=n) for n in range(30)]
seeds = pytest.mark.parametrize("seed", range(20))


@dataclass(eq=False)
class Rule:
    id: int
    label: str
    text: str | None = None
    fee: str | None = None
    waiver: str | None = None
    children: list = field(default_factory=list)

    def family(self):
        for child in self.children:
            yield self, child
            yield from child.family()

    def typed(self):
        typed = {"label": self.label, "text": self.text, "define": {f"fees.f{self.id}": self.fee}}
        return typed | ({"provisions": [child.typed() for child in self.children]} if self.children else {})


def replay(base, changes, day, temporary=True):
    book = copy.deepcopy(base)
    begun = [change for change in changes if change[0] <= day]
    for _, through, provision, edit in sorted(begun, key=lambda change: change[1] is not None):
        if through is None or (temporary and day <= through):
            for parent, rule in [pair for pair in book.family() if pair[1].id == provision]:
                edit(parent, rule)
    return book


class Author:
    """Each method gives a change as it is typed, and what it does to the model. A stub has no text."""

    def __init__(self, seed):
        self.random, self.numbers, self.changes, self.anchors = random.Random(seed), itertools.count(1), [], set()
        self.base = Rule(0, "", children=[self.rule() for _ in range(3)])
        for rule in self.base.children:
            rule.children = [self.rule(rule) for _ in range(3)]

    def rule(self, parent=None):
        n = next(self.numbers)
        return Rule(n, f"{parent.label}.{n}" if parent and parent.label else f"Rule {n}", f"It shall be {n}", f"RM{n}")

    def amend(self, parent, rule, temporary):
        new = self.rule()
        if self.random.random() < 0.5:
            return {"amend": rule.label, "amended": {"text": new.text}}, lambda _, it: self.set(it, text=new.text)
        typed = {"amend": rule.label, "amended": {"define": {f"fees.f{rule.id}": new.fee}}}
        return typed, lambda _, it: self.set(it, fee=new.fee, waiver=None)

    def set(self, rule, **values):
        if rule.text:
            vars(rule).update(values)

    def override(self, parent, rule, temporary):
        value = self.rule().fee
        return {"override": f"fees.f{rule.id}", "value": value, "reason": "x"}, lambda _, it: self.set(it, waiver=value)

    def substitute(self, parent, rule, temporary):
        words = f"shall k{next(self.numbers)}"

        def edit(_, it):
            for one in [it, *(child for _, child in it.family())]:
                one.text = one.text and one.text.replace("shall", words)

        return {"substitute": "shall", "with": words, "in": rule.label}, edit

    def insert(self, parent, rule, temporary):
        relation = self.random.choice(["after", "before", "into"]) if rule.id in self.permanent else "into"
        new = self.rule(rule if relation == "into" else parent)
        self.anchors.add(rule.id)

        def edit(around, it):
            home = it if relation == "into" else around
            index = len(it.children) if home is it else home.children.index(it) + (relation == "after")
            if home.text or not home.id:
                label = f"{home.label}.{new.id}" if home.id else new.label
                home.children.insert(index, Rule(new.id, label, new.text, new.fee))

        return {"insert": new.typed(), relation: rule.label}, edit

    def delete(self, parent, rule, temporary):
        stub = rule.id in self.anchors or self.random.random() < 0.5

        def edit(around, it):
            if it.text and not stub:
                around.children.remove(it)
            self.set(it, text=None, fee=None, waiver=None, children=[])

        return {"delete": rule.label, "stub": stub}, edit

    def move(self, parent, rule, temporary):
        label, beside = self.rule(parent).label, self.random.choice(parent.children)

        def edit(around, it):
            old, stub = it.label, Rule(-1, it.label)
            for one in [it, *(child for _, child in it.family())]:
                one.label = label + one.label[len(old) :]
            around.children[around.children.index(it)] = stub
            anchor = next((child for child in around.children if child.label == beside.label), stub)
            around.children.insert(around.children.index(anchor) + 1, it)

        return {"move": rule.label, "to": label, "after": beside.label}, edit

    def circular(self, day):
        through = self.random.choice([None, day + timedelta(days=self.random.randrange(12))])
        kinds = [self.amend, self.amend, self.insert, self.insert, self.override, self.substitute, self.delete]
        typed = []
        for _ in range(self.random.randint(1, 3)):
            self.permanent = {rule.id for _, rule in replay(self.base, self.changes, day, False).family()}
            live = [pair for pair in replay(self.base, self.changes, day, bool(through)).family() if pair[1].text]
            if live:
                parent, rule = self.random.choice(live)
                change, edit = self.random.choice(kinds if through else [*kinds, self.move])(parent, rule, through)
                self.changes.append((day, through, rule.id, edit))
                typed.append(change)
        return typed, {"through": through} if through else {}

    def write(self, rules):
        for n, rule in enumerate(self.base.children):
            rules.base(json.dumps(rule.typed()), str(n))
        circulars = [(day, *self.circular(day)) for day in DAYS[:24]]
        return {
            day: rules.circular(json.dumps(changes), f"C{day.day}", effective=day, **keys)
            for day, changes, keys in circulars
            if changes
        }


def modelled(rule):
    return [(one.label, one.text, one.fee, one.waiver or one.fee, modelled(one)) for one in rule.children]


def folded(book, parent, day):
    def describe(version):
        name, fee = next(((name, one.shown) for name, one in version.definitions.items()), (None, None))
        text = version.text and plain_words(version.text)
        assert book.book.find(version.address, day) == version.id
        return version.label, text, fee, name and book.result(name, str(day)), folded(book, version.id, day)

    return [describe(version) for version in book.book.children(parent, day)]


def snapshot(book, day):
    """All that is known of a day, with circulars by their numbers."""

    def numbers(acts):
        return [act.circular.number for act in acts if act]

    versions = [
        (one.id, one.address, one.text, one.stub, *map(numbers, (one.causes, one.lapsed, one.temporary, one.overrides)))
        for one in book.book.walk(None, day)
    ]
    periods = {name: period for name, timeline in book.book.meanings.items() if (period := timeline.period_at(day))}
    return versions, {
        name: (period.start, one.subject, one.address, numbers([one.source, *(waiver.act for waiver in one.waivers)]))
        for name, period in periods.items()
        for one in [period.value]
    }


@seeds
def test_the_fold_agrees_with_a_replay(rules, folding, seed):
    author = Author(seed)
    author.write(rules)
    book = folding(rules.folder)
    assert [found for found in book.found if found.severity == "error"] == []
    for day in DAYS:
        assert folded(book, None, day) == modelled(replay(author.base, author.changes, day)), day


@seeds
def test_a_circular_changes_nothing_before_its_effective_date(rules, folding, seed):
    author = Author(seed)
    files = author.write(rules)
    effective, other = author.random.sample(sorted(files), 2)
    changes = [f"withdraw: C{other.day}", f"{{reschedule: C{other.day}, to: {{through: 2021-01-27}}}}"]
    changes.append(f"{{reschedule: C{other.day}, to: {{effective: {author.random.choice(DAYS)}}}}}")
    extra = rules.circular(f"- {author.random.choice(changes)}", "R", effective=effective, issued="2021-02-01")
    with_them = folding(rules.folder)
    extra.unlink()
    files[effective].unlink()
    without = folding(rules.folder)
    for day in DAYS[: DAYS.index(effective)]:
        assert snapshot(with_them, day) == snapshot(without, day)


@seeds
def test_the_names_of_the_files_mean_nothing(rules, folding, seed):
    author = Author(seed)
    files = list(author.write(rules).values())
    before = folding(rules.folder)
    for n, file in enumerate(author.random.sample(files, len(files))):
        file.rename(file.with_name(f"{n}.yaml"))
    after = folding(rules.folder)
    assert [snapshot(before, day) for day in DAYS] == [snapshot(after, day) for day in DAYS]
    assert sorted(found.message for found in before.found) == sorted(found.message for found in after.found)


@seeds
def test_on_one_day_the_order_is_by_issue_and_follows_whatever_the_filenames(rules, folding, seed):
    choose = random.Random(seed)
    rules.base("label: Rule 1\ntext: End")
    issued = sorted(choose.choices(DAYS[:3], k=8))
    numbers, names = choose.sample(range(8), 8), choose.sample(range(8), 8)
    for turn, (day, number, name) in enumerate(zip(issued, numbers, names, strict=True)):
        follows = {"follows": f"C{numbers[turn - 1]}"} if turn and issued[turn - 1] == day else {}
        change = f"- {{substitute: End, with: {turn} End, in: Rule 1}}"
        file = rules.circular(change, f"C{number}", issued=day, **follows)
        file.rename(file.with_name(f"{name}.yaml"))
    book = folding(rules.folder)
    assert (book.codes, book.text("Rule 1", "2021-02-01")) == ([], "0 1 2 3 4 5 6 7 End")
