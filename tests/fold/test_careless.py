"""Whatever careless circulars say, the book stays whole on every date."""

import random
from datetime import date, timedelta

import pytest

from rulefold.model import address_key

DAYS = [date(2021, 1, 1) + timedelta(days=n) for n in range(16)]
CHOICES = {
    "at": [
        "Chapter 1",
        "Rule 1",
        "Rule 1.1",
        "Rule 1.2",
        "Rule 1.2(a)",
        "Rule 2",
        "Rule 3",
        "Rule 3 / Broker",
        "Rule 7",
    ],
    "label": ["Rule 1", "Rule 1.1", "Rule 1.2", "Rule 2", "Rule 7", "Rule 7.1", "(a)", "(b)", "(c)"],
    "other": ["(a)", "(b)", "Rule 1.1", "Broker"],
    "side": ["after", "before", "into"],
    "stub": ["true", "false"],
    "row": ["gold", "tin", "lead"],
    "column": ["short", "long", "day"],
    "name": ["fees.levy", "fees.cap"],
    "n": range(1, 12),
}
CHANGES = [
    "amend: {at}, amended: {{text: 'A Broker {n} [[{label}]]', define: {{{name}: RM{n}}}}}",
    "amend: {at}, amended: {{label: {label}}}",
    "amend: {at}, amended: {{heading: deleted}}",
    "amend: {at}, amended: {{provisions: [{{text: x}}, {{label: {label}, was: {other}, text: y}}]}}",
    "amend: {at}, amended: {{provisions: [{{label: (b), text: x}}, {{label: {label}, provisions: [{{label: (a)}}]}}]}}",
    "insert: {{label: {label}, text: x, provisions: [{{label: (a), text: y}}]}}, {side}: {at}",
    "delete: {at}, stub: {stub}",
    "move: {at}, to: {label}, stub: {stub}",
    "move: {at}, to: {label}, {side}: Rule 1.2",
    "substitute: Broker, with: Dealer, in: {at}",
    "amend_cell: Rule 2, row: {row}, column: {column}, amended: RM{n}",
    "insert_row: Rule 2, row: [{row}, RM1, RM2]",
    "delete_row: Rule 2, row: {row}",
    "insert_column: Rule 2, column: {column}, cells: {{gold: RM1, tin: RM2}}",
    "delete_column: Rule 2, column: {column}",
    "override: {name}, value: RM{n}, reason: x",
    "override: fees.storage, row: {row}, column: {column}, value: RM{n}, reason: x",
    "withdraw: C{n}",
    "reschedule: C{n}, to: {{effective: 2021-01-09}}",
]


@pytest.mark.parametrize("seed", range(40))
def test_the_book_stays_whole(rules, fold, seed):
    chance = random.Random(seed)
    for n in range(1, 12):
        changes = [
            change.format(**{key: chance.choice(values) for key, values in CHOICES.items()})
            for change in chance.sample(CHANGES, 3)
        ]
        first, last = sorted(chance.choices(DAYS[:-1], k=2))
        dates = {"effective": first, "through": last} if n % 2 else {"effective": first}
        rules.circular("\n".join(f"- {{{change}}}" for change in changes), f"C{n}", **dates)
    book = fold().book
    for day in DAYS:
        versions = {version.id: version for version in book.walk(None, day)}
        assert versions.keys() == {provision for provision, timeline in book.versions.items() if timeline.at(day)}
        addressed = [version for version in versions.values() if version.address]
        assert len({address_key(version.address) for version in addressed}) == len(addressed)
        assert all(book.holders(version.address).at(day) == version.id for version in addressed)
        assert not any(version.stub and book.children(version.id, day) for version in versions.values())
        for table in filter(None, (version.table for version in versions.values())):
            assert {len(row.cells) + 1 for row in table.rows} == {len(table.columns)}
        for name, timeline in book.bindings.items():
            if meaning := timeline.at(day):
                holder = versions[meaning.provision]
                assert meaning.subject == holder.definitions.get(name, holder.table)
