"""Random circulars of every kind, checked against a model that replays everything for each date.

`REPLAY_SEEDS=500 pytest tests/fold/test_replay.py` is a longer run.
"""

import functools
import itertools
import json
import os
import random
from collections import Counter
from pathlib import Path

import pytest

from fold.replay.author import DAYS, ISSUE_DAYS, Author
from fold.replay.dates import NEVER, TO_BE_NOTIFIED, verb_of
from fold.replay.naive import Replay
from fold.replay.regulator import Regulator
from fold.replay.tree import Misfit, Undecided
from rulefold.model import Waive, plain_words

SEEDS = range(int(os.environ.get("REPLAY_SEEDS", "12")))
seeds = pytest.mark.parametrize("seed", SEEDS)
authors = pytest.mark.parametrize("kind", [Author, Regulator])


@functools.cache
def authored(seed, kind=Author):
    return kind(seed)


def modelled_text(book):
    def describe(address, rule):
        text = rule.text
        for name, value in ((name, value) for one in book.live() for name, value in one.define.items()):
            text = text and text.replace(f"{{{name}}}", str(value))
        lines = [tuple(line.values()) for line in rule.lines["row"] + rule.lines["column"]]
        cells = [[rule.cells[row["key"], one["key"]] for one in rule.lines["column"]] for row in rule.lines["row"]]
        keys = rule.stub or (book.kind_of(rule), rule.keys.get("term", ""), set(rule.waivers))
        return address, keys, text, lines, cells, sum(not child.unseen for child in rule.children)

    return [describe(*pair) for pair in book.addressed()]


def folded_text(book, day):
    def describe(version):
        assert book.book.find(version.address, day) == version.id
        text = version.text and book.text(version.address, str(day))
        rows, columns = (version.table.rows, version.table.columns[1:]) if version.table else ((), ())
        lines = [(one.key, plain_words(one.heading), one.group) for one in (*(row.header for row in rows), *columns)]
        cells = [list(map(plain_words, row.cells)) for row in rows]
        waivers = {one.change.reason for one in version.overrides if isinstance(one.change, Waive)}
        keys = bool(version.stub) or (version.kind, "".join(version.terms), waivers)
        return version.address, keys, text, lines, cells, len(book.book.children(version.id, day))

    return [describe(version) for version in book.book.walk(None, day)]


def modelled_results(book):
    """By call: a name and its inputs."""
    results = {}
    for rule in book.live():
        for key, value in (rule.define | rule.cells | rule.overrides).items():
            if isinstance(value, str):
                call = (key,) if isinstance(key, str) else (rule.table.replace(".", ".read_"), *key)
                results[call] = int(value.removeprefix("RM"))
    return results


def generated_results(package, calls, day):
    results = {}
    for call in calls:
        try:
            results[call] = package[call[0]](*call[1:], on=day)
        except package.NotInForce:
            continue
    return results


def errors(found):
    return [one for one in found if one.severity == "error"]


def compare(rules, folding, books, known_on=None):
    folded = folding(rules.folder, known_on)
    assert errors(folded.found) == []
    package = rules.build(*(["--known-on", known_on] if known_on else []))
    results = {day: modelled_results(book) for day, book in books.items()}
    calls = set().union(*results.values())
    identities = set()
    for day, book in books.items():
        assert folded_text(folded, day) == modelled_text(book), day
        assert generated_results(package, calls, day) == results[day], day
        identities |= {(rule.id, folded.id(address, str(day))) for address, rule in book.addressed()}
    # A provision is the same one on two days in the fold exactly when it is in the model.
    assert len(identities) == len(dict(identities)) == len(set(dict(identities).values()))


def replayed(author, known_on=None):
    replay = Replay(author.base, author.circulars, known_on)
    return {day: replay.on(day) for day in DAYS}


def snapshot(book, day):
    """All that is known of a day, with circulars by their numbers."""

    def numbers(acts):
        return [act.circular.number for act in acts if act]

    versions = [
        (one.id, one.address, one.text, one.stub, *map(numbers, (one.causes, one.lapsed, one.temporary, one.overrides)))
        for one in book.book.walk(None, day)
    ]
    periods = {name: period for name, timeline in book.book.bindings.items() if (period := timeline.period_at(day))}
    return versions, {
        name: (
            period.start,
            one.subject,
            one.address,
            numbers([one.source, *(override.scheduled for override in one.overrides)]),
        )
        for name, period in periods.items()
        for one in [period.value]
    }


@seeds
@authors
def test_text_and_results_agree_with_a_replay(rules, folding, seed, kind):
    author = authored(seed, kind)
    author.write(rules)
    compare(rules, folding, replayed(author))


@seeds
def test_what_was_known_on_a_day_agrees_with_a_replay(rules, folding, seed):
    """Leaving circulars out may strand the rest, and then the fold must say so."""
    author = Author(seed, attempts=14)
    author.write(rules)
    for known_on in ISSUE_DAYS[:-1]:
        try:
            books = replayed(author, known_on)
        except Misfit:
            assert errors(rules.diagnostics(known_on=known_on)), known_on
        except Undecided:
            continue
        else:
            compare(rules, folding, books, str(known_on))


@seeds
@authors
def test_a_circular_that_does_not_fit_the_replay_is_refused(rules, seed, kind):
    author = authored(seed, kind)
    for circulars in author.refused[::3]:
        author.write(rules, circulars)
        assert errors(rules.diagnostics()), circulars[-1]


def test_every_kind_of_change_occurs_in_the_accepted_circulars():
    seen = Counter()
    for circulars in (authored(seed, kind).circulars for seed in SEEDS for kind in (Author, Regulator)):
        dates = Counter((one["issued"], one.get("effective")) for one in circulars)
        seen["tie"] += sum(count > 1 for count in dates.values())
        for circular, change in ((one, change) for one in circulars for change in one["changes"]):
            seen[f"{'temporary ' if 'through' in circular | change else ''}{verb_of(change)}"] += 1
            seen.update(key for key in ("effective", "through", "existing") if key in change)
            seen["was"] += '"was"' in json.dumps(change, default=str)
    schema = json.loads((Path(__file__).parents[2] / "schema/circular.json").read_text(encoding="utf-8"))
    verbs = [one["required"][0] for one in schema["$defs"]["change"]["anyOf"]]
    temporary = [f"temporary {verb}" for verb in verbs if verb not in ("move", "reschedule", "withdraw")]
    wanted = [*verbs, *temporary, "tie", "was", "effective", "through", "existing"]
    assert [kind for kind in wanted if not seen[kind]] == [], seen


def forms(author):
    """The ways of dating and of amending that the accepted circulars use."""
    calendar = Replay(author.base, author.circulars).calendar
    as_made = {id(one.change): one for one in calendar.as_made}
    for made, one in ((as_made[id(one.change)], one) for one in calendar.on(NEVER)):
        change, circular, verb = one.change, calendar.circulars[one.circular], verb_of(one.change)
        yield from (f"{verb} {key}" for key in ("except", "occurrence", "order", "part") if key in change)
        for key, shape in itertools.product(("delete", "move", "in", "except"), (dict, list)):
            yield isinstance(change.get(key), shape) and f"{key} {'run' if shape is dict else 'list'}"
        yield change.get("in") == "whole book" and "whole book"
        yield change.get("occurrence") == "last" and "last occurrence"
        yield change.get("substitute", "").startswith("RM") and "shown figure"
        yield " as at " in str(change) and "saving"
        yield made.effective == NEVER and ("undated" if one.effective == NEVER else "notified")
        yield made.effective != NEVER and one.effective == NEVER and "suspended"
        yield change.get("effective") == TO_BE_NOTIFIED and "undated change"
        yield one.part and made.effective == NEVER and "undated part"
        yield one.part and made.through and "temporary part"
        yield verb == "waive" and not made.through and one.through and "withdrawn waiver"
        if "corrects" in circular:
            yield "retroactive corrigendum" if one.effective < circular["issued"] else "timely corrigendum"
            yield one.part and "corrected part"
            yield made.effective != one.effective and "rescheduled corrigendum"
            yield one.through and "temporary corrigendum"
            yield "corrects" in calendar.circulars[circular["corrects"]] and "corrected corrigendum"


def test_every_form_of_date_and_every_idiom_occurs_in_the_accepted_circulars():
    seen = Counter(form for seed in SEEDS for form in forms(authored(seed, Regulator)) if form)
    wanted = """
        undated, undated part, undated change, notified, suspended, temporary part, reschedule part, withdraw part,
        retroactive corrigendum, timely corrigendum, rescheduled corrigendum, temporary corrigendum, corrected part,
        corrected corrigendum, delete run, delete list, move run, in run, in list, except run, except list, whole book,
        substitute occurrence, last occurrence, shown figure, insert order, withdrawn waiver, saving
    """
    assert [form for form in map(str.strip, wanted.split(",")) if not seen[form]] == [], seen


def is_retroactive(author, circulars):
    """Whether the last of them takes effect before it is issued. A corrigendum has the dates of what it corrects."""
    number, issued = circulars[-1]["circular"], circulars[-1]["issued"]
    changes = Replay(author.base, circulars).calendar.on(NEVER)
    return any(one.effective < issued for one in changes if one.circular == number)


@seeds
def test_only_a_retroactive_circular_alters_a_day_before_it_was_issued(rules, folding, seed):
    author, before = authored(seed, Regulator), None
    for count, circular in enumerate(author.circulars, 1):
        author.write(rules, circulars := author.circulars[:count])
        folded = folding(rules.folder)
        after = [snapshot(folded, day) for day in DAYS if day < author.circulars[-1]["issued"]]
        if before and not is_retroactive(author, circulars):
            past = DAYS.index(circular["issued"])
            assert before[:past] == after[:past], circular
        before = after


@seeds
@authors
def test_what_was_known_on_a_day_is_the_project_without_the_later_circulars(rules, folding, seed, kind):
    author = authored(seed, kind)
    issued = sorted({one["issued"] for one in author.circulars})
    for day in random.Random(seed).sample(issued[:-1], 2):
        author.write(rules)
        known = folding(rules.folder, str(day))
        author.write(rules, [one for one in author.circulars if one["issued"] <= day])
        without = folding(rules.folder)
        if kind is Regulator or not errors(without.found):  # Leaving circulars out may strand an Author's others.
            assert errors(known.found) == []
            assert [snapshot(known, one) for one in DAYS] == [snapshot(without, one) for one in DAYS]
            assert sorted(one.message for one in known.found) == sorted(one.message for one in without.found)


@seeds
def test_a_circular_changes_nothing_before_its_effective_date(rules, folding, seed):
    author = authored(seed)
    author.write(rules)
    before = folding(rules.folder)
    day = random.Random(seed).choice(DAYS[1:9])
    terms = Replay(author.base, author.circulars).calendar.terms(day)  # A circular may have been brought forward.
    later = {number for (number, _), term in terms.items() if term.effective >= day}
    emptied = [one | {"changes": []} if one["circular"] in later else one for one in author.circulars]
    author.write(rules, emptied)
    after = folding(rules.folder)
    for earlier in DAYS[: DAYS.index(day)]:
        assert snapshot(before, earlier) == snapshot(after, earlier)


@seeds
@authors
def test_the_names_of_the_files_mean_nothing(rules, folding, seed, kind):
    author = authored(seed, kind)
    files = list(author.write(rules).values())
    before = folding(rules.folder)
    for n, file in enumerate(random.Random(seed).sample(files, len(files))):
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
