"""The differ, given trees directly: whatever the revision, its draft folds to it."""

import json
import random
from dataclasses import replace
from datetime import date

import pytest

from rulefold.diagnostics import Place, Report
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.revision import RevisedProvision
from rulefold.importers.differ.trial import DraftTrial
from rulefold.importers.differ.words import printed
from rulefold.model import CircularSource, Provision, Words, plain_words
from rulefold.pipeline import compile_rules

DAY, HERE = date(2021, 6, 1), Place("in.docx")


def rule(label, text=None, *children, **keys):
    given = {"label": label, "text": text, "provisions": list(children), **keys}
    return {key: value for key, value in given.items() if value}


def words(text):
    return Words(((text,),), HERE)


class Bench:
    """A book in memory, and a revision of it to edit."""

    def __init__(self, *rules, changes=(), effective="2021-02-01"):
        self.files = {
            "rulefold.yaml": "format: 1\ntitle: Rules\npackage: rules\nunits: {MYR: {prefix: RM}}\n",
            "book/rulebook.yaml": "title: Book\nfrom: 2020-01-01\n",
            "book/base/1.yaml": json.dumps(rule("Chapter 1", None, *rules)),
        }
        if changes:
            head = {"circular": "1/2021", "title": "T", "issued": "2021-01-04", "effective": effective}
            self.files["book/circulars/1.yaml"] = json.dumps({**head, "changes": list(changes)})
        self.program, self.book = self.compiled()
        self.revision = self.book.revision()

    def compiled(self):
        compiled = compile_rules(self.files, report := Report(), drafts=True)
        assert not report.has_errors, [found.message for found in report]
        return compiled.programs[0], ExistingBook(compiled.programs[0].folded, DAY, compiled.project.units)

    def edit(self, node, text=None, **keys):
        node = self.revision.find(node) if isinstance(node, str) else node
        keys |= {"text": words(text)} if text else {}
        node.wording = replace(node.wording or printed(self.book, node.original), **keys)

    def delete(self, address):
        self.revision.delete(self.revision.find(address))

    def run(self):
        circular = CircularSource("7/2021", "New", DAY, DAY, (), HERE)
        self.trial = DraftTrial(self.program, self.book, circular, self.revision, HERE)
        self.draft = self.trial.sound_draft()
        self.text = self.files["book/circulars/7.yaml"] = self.draft.text(self.trial.circular)
        self.result = self.compiled()[1]
        return [form for form, _ in self.draft.changes]

    def addresses(self):
        return [each.address + "*" * bool(each.stub) for each in self.result.versions[1:]]


def new(label, text):
    return RevisedProvision(None, Provision(HERE, label, text=words(text)))


def lettered(*texts):
    return [rule(f"({letter})", text) for letter, text in zip("abcdef", texts, strict=False)]


def test_a_run_is_relettered_from_its_end_before_the_insertion():
    bench = Bench(rule("Rule 1", "A trade is:", *lettered("a sale", "a loan", "a gift")))
    bench.edit("Rule 1(b)", label="(c)")
    bench.edit("Rule 1(c)", label="(d)")
    bench.revision.find("Rule 1").children.insert(1, new("(b)", "a swap"))
    changes = bench.run()
    assert changes[:2] == [{"move": "Rule 1(c)", "to": "(d)"}, {"move": "Rule 1(b)", "to": "(c)"}]
    assert len(changes) == 3 and changes[2]["after"] == "Rule 1(a)"


@pytest.mark.parametrize(("stubs", "last"), [(True, ["Rule 1(d)*"]), (False, [])])
def test_the_stub_of_a_closed_gap_comes_last(stubs, last):
    bench = Bench(rule("Rule 1", "A trade is:", *lettered("a sale", "a loan", "a gift", "a swap")))
    bench.revision.lettered_stubs = stubs
    bench.delete("Rule 1(b)")
    bench.edit("Rule 1(c)", label="(b)")
    bench.edit("Rule 1(d)", label="(c)")
    assert len(bench.run()) == 3
    assert bench.addresses() == ["Rule 1", "Rule 1(a)", "Rule 1(b)", "Rule 1(c)", *last]


def test_children_follow_their_parent_with_no_change_of_their_own():
    bench = Bench(rule("Rule 1", None, rule("Rule 1.1", "One."), rule("Rule 1.2", "Two.")))
    bench.edit("Rule 1", label="Rule 4")
    bench.edit("Rule 1.2", label="Rule 4.2")
    assert bench.run() == [{"move": "Rule 1", "to": "Rule 4"}]


def test_a_new_rule_goes_after_a_stub_with_a_lower_number():
    bench = Bench(rule("Rule 1", "One."), rule("Rule 2", "Two."), changes=[{"delete": "Rule 2"}])
    bench.revision.find("Chapter 1").children.append(new("Rule 3", "Three."))
    bench.run()
    assert bench.addresses() == ["Rule 1", "Rule 2*", "Rule 3"]


def test_only_the_keys_that_change_are_amended():
    bench = Bench(rule("Rule 1", "A ship floats.", heading="Ships", term="ship"))
    bench.edit("Rule 1", kind="guidance", terms=())
    existing, amended = {"kind": "deleted", "term": "ship"}, {"kind": "guidance", "term": "deleted"}
    assert bench.run() == [{"amend": "Rule 1", "existing": existing, "amended": amended}]


def test_failures_are_taken_out_together_and_kept_whole():
    rules = [rule(f"Rule {n}", "A sum.", define={f"fees.a{n}": "RM1"}) for n in range(1, 41)]
    uses = {f"fees.b{n}": f"a{n} × 2" for n in range(1, 41)}
    bench = Bench(*rules, rule("Rule 50", "Twice each.", define=uses), rule("Rule 51", "Old."))
    for n in range(1, 41):
        bench.delete(f"Rule {n}")
    bench.edit("Rule 51", "New.")
    assert [change["amend"] for change in bench.run()] == ["Rule 51"]
    assert bench.text.count("NOT PLACED") == 40 and bench.trial.count == 2


def test_a_change_that_a_later_circular_cannot_follow_is_not_placed():
    later = {"amend": "Rule 2", "existing": {"text": "Two."}, "amended": {"text": "Later."}}
    bench = Bench(*(rule(f"Rule {n}", "Two.") for n in (1, 2, 3)), changes=[later], effective="2022-01-01")
    for n in (1, 2, 3):
        bench.edit(f"Rule {n}", f"Sooner {n}.")
    assert [change["amend"] for change in bench.run()] == ["Rule 1", "Rule 3"]
    assert "NOT PLACED (Rule 2): Its change would fail at 1.yaml" in bench.text and "Sooner 2." in bench.text


def test_a_repeated_number_is_not_placed():
    bench = Bench(rule("Rule 1", "One."), rule("Rule 2", "Two."))
    bench.edit("Rule 2", "Second.", label="Rule 1")
    assert bench.run() == [] and "Two provisions would have the address Rule 1" in bench.text


@pytest.mark.parametrize(
    ("change", "stale"),
    [
        (
            {"substitute": "cash", "with": "transfer", "in": "Rule 1"},
            lambda x: x.edit("Rule 1", "Pay RM2 by cash now."),
        ),
        (
            {"amend": "Rule 1", "amended": {"define": {"fees.levy": "RM3"}}},
            lambda x: x.edit("Rule 1", "Pay RM2 by cash."),
        ),
        ({"insert": rule("Rule 3", "Three."), "after": "Rule 2"}, lambda x: x.delete("Rule 3")),
        ({"move": "Rule 2", "to": "Rule 5"}, lambda x: x.edit("Rule 5", label="Rule 2")),
        ({"delete": "Rule 2"}, lambda x: x.revision.find("Chapter 1").children.append(new("Rule 2", "Two."))),
    ],
)
def test_a_change_that_undoes_a_circular_names_it(change, stale):
    levy = rule("Rule 1", "Pay {fees.levy} by cash.", define={"fees.levy": "RM2"})
    bench = Bench(levy, rule("Rule 2", "Two."), changes=[change])
    stale(bench)
    bench.run()
    assert any("CHECK THE HISTORY" in message and "1/2021" in message for _, message in bench.draft.checks)


def test_a_further_change_undoes_nothing():
    bench = Bench(rule("Rule 1", "Pay by cash."), changes=[{"substitute": "cash", "with": "transfer", "in": "Rule 1"}])
    bench.edit("Rule 1", "Pay by card.")
    assert len(bench.run()) == 1 and not bench.draft.checks


LABELS = ("Rule {n}", "{around}.{n}", "({n})", "({n})")


def random_rules(chance, around="", depth=0):
    rules = []
    for n in range(1, chance.randint(2 * (not depth), 4 - depth) + 1):
        text, sort = f"Words {chance.random()}", chance.random() if depth else 1
        label = LABELS[depth].format(around=around, n=n) if sort > 0.25 else None
        children = random_rules(chance, label, depth + 1) if label and depth < 3 else []
        local = {"numbering": "local"} if not depth and chance.random() < 0.2 else {}
        rules.append(rule(label, text, *children, heading=f"Topic {n}" if sort < 0.12 else None, **local))
    return rules


def shuffle(bench, chance):
    """Deletes, inserts, rewords and moves at random, and then numbers everything afresh."""
    chapter = bench.revision.root.children[0]
    for _ in range(chance.randint(1, 5)):
        nodes, action = list(chapter.walk())[1:], chance.choice(["delete", "insert", "reword", "move", "reverse"])
        node = chance.choice(nodes)
        siblings = bench.revision.parent_of(node).children
        if action == "reword":
            node.wording = replace(
                node.wording or printed(bench.book, node.original), text=words(f"New {chance.random()}")
            )
        elif action == "reverse":
            siblings.reverse()
        elif action == "insert":
            siblings.insert(
                chance.randint(0, len(siblings)), new(chance.choice(["(x)", None]), f"New {chance.random()}")
            )
        elif len(list(node.walk())) < len(nodes):
            siblings.remove(node)
            if action == "move":
                parent = chance.choice([x for x in chapter.walk() if (x.wording or x.original).label])
                parent.children.insert(chance.randint(0, len(parent.children)), node)

    def number(parent, around, depth):
        for n, node in enumerate(parent.children, 1):
            own = node.wording or printed(bench.book, node.original)
            label = own.label and LABELS[min(depth, 3)].format(around=around, n=n)
            node.wording = replace(own, label=label, heading=own.heading and f"Topic {n}")
            number(node, label, depth + 1)

    number(chapter, "", 0)


@pytest.mark.parametrize("seed", [*range(40), 52, 140, 203, 336, 435])
def test_any_revision_folds_to_its_text(seed):
    chance = random.Random(seed)
    bench = Bench(*random_rules(chance))
    bench.revision.lettered_stubs = seed % 2 == 0
    shuffle(bench, chance)
    bench.run()
    wanted = [x.wording for x in bench.revision.root.walk() if x.wording]
    made = [x for x in bench.result.versions[1:] if not x.stub]
    assert not bench.draft.unplaced and not bench.draft.checks, bench.text
    assert [(x.label, x.heading, plain_words(x.text)) for x in made] == [
        (x.label, x.heading, plain_words(x.text)) for x in wanted
    ]
