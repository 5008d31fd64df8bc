"""Checks that a change's `existing` matches the rulebook."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from rulefold.diagnostics import Fault, Place, Related
from rulefold.fold.facets import ATTRIBUTES, PARTS, Facet
from rulefold.fold.tables import same_band
from rulefold.fold.text_equivalence import same_asides, same_figure, same_words, squeezed
from rulefold.fold.transaction import Transaction
from rulefold.model import (
    DELETED,
    Amend,
    Definition,
    Deleted,
    Figure,
    Header,
    Link,
    PartialProvision,
    PartialTable,
    Picture,
    Provision,
    ProvisionState,
    Row,
    ScheduledChange,
    Table,
    Words,
    address_key,
    footnotes,
    leaves,
    name_key,
    plain_words,
    typed_words,
)
from rulefold.redline import marked

_NOTHING = "(nothing)"


class _Mismatch(NamedTuple):
    state: ProvisionState
    part: str
    expected: str
    held: str
    place: Place
    author: ScheduledChange | None = None
    """The change that last altered the part."""


def check_existing(transaction: Transaction, state: ProvisionState, existing: PartialProvision | None) -> None:
    if existing and transaction.first:
        mismatches = list(_ExistingCheck(transaction, state).provision(existing))
        _note_quoted(transaction, state, existing)
        _report_mismatches(transaction, mismatches, _unedited_parts(transaction, state) if mismatches else ())


def _note_quoted(transaction: Transaction, state: ProvisionState, existing: PartialProvision) -> None:
    parts: list[Facet | str] = [part for part in PARTS if getattr(existing, part) is not None]
    if isinstance(table := existing.table, PartialTable):
        parts += ["row", "cell"] * (table.rows is not None) + ["column"] * (table.columns is not None)
    parts += ["define"] if isinstance(names := existing.definitions, Deleted) else [("define", n) for n in names or ()]
    for given, held in ((existing.text, state.text), (existing.closing, state.closing)):
        if isinstance(given, Words) and held:  # Words that are quoted as printed give the figures too.
            parts += [("define", name) for name in _figures(held) - _figures(given)]
    if existing.children is not None:
        parts.append("children")
        children = [child for child in transaction.children(state.id) if not child.stub]
        for provision, child in zip(() if existing.children is DELETED else existing.children, children, strict=False):
            _note_quoted(transaction, child, _partial(provision))
    transaction.quoted.update((state.id, part) for part in (*parts, "presence"))


def _figures(words: Words) -> set[str]:
    return {leaf.name for leaf in leaves(words) if isinstance(leaf, Figure)}


def _unedited_parts(transaction: Transaction, state: ProvisionState) -> set[str]:
    """The parts that `amended` gives just as the rulebook has them."""
    change = transaction.scheduled.change
    if not isinstance(change, Amend):
        return set()
    amended = change.amended
    parts = {
        "the label": amended.label,
        "the heading": amended.heading,
        "the text": amended.text,
        "the closing words": amended.closing,
    }
    given = {part for part, value in parts.items() if value}
    if isinstance(amended.definitions, Mapping):
        given |= {f"the definition {name}" for name in amended.definitions}
    if isinstance(amended.table, PartialTable) and amended.table.rows and state.table:
        given |= {f"the row “{row.header.key}”" for row in state.table.rows}
    return given - {mismatch.part for mismatch in _ExistingCheck(transaction, state).provision(amended)}


def check_existing_cell(
    transaction: Transaction, state: ProvisionState, part: str, existing: Words | None, held: Words
) -> None:
    if existing and transaction.first:
        _report_mismatches(transaction, list(_ExistingCheck(transaction, state).cell(part, existing, held)))


def _report_mismatches(transaction: Transaction, mismatches: list[_Mismatch], unedited: Collection[str] = ()) -> None:
    faults = [_fault(mismatch, mismatch.part in unedited) for mismatch in mismatches]
    for found in (fault.diagnostic for fault in faults):
        tell = transaction.report.warning if transaction.lenient else transaction.report.error
        tell(found.code, found.message, found.place, found.hint, found.related)
    transaction.involved.update(mismatch.state.id for mismatch in mismatches)
    if faults and not transaction.lenient:
        transaction.missing = mismatches[0].expected
        raise faults[0]


def _fault(mismatch: _Mismatch, wrong_side: bool) -> Fault:
    state, part, expected, held, place, scheduled = mismatch
    if scheduled:
        history = (
            f"It was last changed by circular {scheduled.circular.number}, with effect from {scheduled.effective}."
        )
        related = Related(scheduled.change.place, f"{state.title} was last changed here.")
    else:
        history, related = "No circular has changed it.", Related(state.place, f"{state.title} is written here.")
    expected, held = (" ".join(text.split()) for text in (expected, held))
    message = (
        f"`existing` does not match {part} of {state.title}. {history}\n"
        f"The circular has: {expected or _NOTHING}\n"
        f"The rulebook has: {held or _NOTHING}\n"
        f"The difference:   {marked(expected, held)}"
    )
    hint = "Check the address and the effective date, and that no earlier circular is missing; or correct `existing`."
    if wrong_side:
        hint = (
            "`amended` has what the rulebook already says. Did you edit the wrong side? "
            "Put `existing` back, and make the change under `amended`."
        )
    return Fault("existing-mismatch", message, place, hint, related)


class _ExistingCheck:
    """Only the keys that `existing` gives are compared. `deleted` there says that the key is absent."""

    def __init__(self, transaction: Transaction, state: ProvisionState) -> None:
        self.transaction, self.state = transaction, state

    def provision(self, expected: PartialProvision) -> Iterator[_Mismatch]:
        state, places = self.state, expected.places
        label = expected.label
        if not (isinstance(label, str) and address_key(label) in (state.key, address_key(state.label or ""))):
            place = places.get("label", expected.place)
            yield from self._attributed("label", self._plain("the label", label, state.label, place))
        place = places.get("heading", expected.place)
        yield from self._attributed("heading", self._plain("the heading", expected.heading, state.heading, place))
        yield from self._attributed("text", self._words("the text", expected.text, state.text, expected.place))
        yield from self._attributed("table", self._table(expected.table, places.get("table", expected.place)))
        yield from self._children(expected.children, places.get("provisions", expected.place))
        closing = self._words("the closing words", expected.closing, state.closing, expected.place)
        yield from self._attributed("closing", closing)
        for name, key in ATTRIBUTES.items():
            if (given := getattr(expected, name)) is not None:
                yield from self._attributed(name, self._attribute(name, given, places.get(key, expected.place)))
        definitions = expected.definitions
        if isinstance(definitions, Deleted):
            definitions = dict.fromkeys(state.definitions, definitions)
        for name, definition in (definitions or {}).items():
            yield from self._attributed(name, self._definition(name, definition, places.get(name, expected.place)))

    def _attribute(self, name: str, expected: object, place: Place) -> Iterator[_Mismatch]:
        """An inherited kind, an address that the label gives and a renumbered `within` match as a reader sees them."""
        held = getattr(self.state, name)
        seen = self.state.kind if name == "own_kind" else self.state.address if name == "own_address" else held
        if isinstance(held, Link):
            seen = next(leaves(self._printed(Words(((held,),), place))))
        key = address_key if name in ("own_address", "within") else squeezed
        if key(_as_typed(expected)) not in (key(_as_typed(held)), key(_as_typed(seen))):
            yield _Mismatch(self.state, f"the `{ATTRIBUTES[name]}`", _as_typed(expected), _as_typed(seen), place)

    def _attributed(self, key: str, mismatches: Iterator[_Mismatch]) -> Iterator[_Mismatch]:
        return (each._replace(author=each.author or self.state.authors.get(key)) for each in mismatches)

    def cell(self, part: str, expected: Words, held: Words) -> Iterator[_Mismatch]:
        if not self._same_cell(expected, held):
            author = self.state.authors.get("table")
            yield _Mismatch(self.state, part, typed_words(expected), typed_words(held), expected.place, author)

    def _plain(self, part: str, expected: str | Deleted | None, held: str | None, place: Place) -> Iterator[_Mismatch]:
        text = expected if isinstance(expected, str) else ""
        if expected is not None and squeezed(text) != squeezed(held or ""):
            yield _Mismatch(self.state, part, text, held or "", place)

    def _words(
        self, part: str, expected: Words | Deleted | None, held: Words | None, place: Place
    ) -> Iterator[_Mismatch]:
        if expected is None:
            return
        words, held = expected if isinstance(expected, Words) else Words((), place), held or Words((), place)
        if not self._same_words(words, held):
            # Shown in the form in which `existing` is typed, so that only the real difference is marked.
            typed = typed_words(words)
            as_printed = typed == plain_words(words, self._shown) and not footnotes(held)
            yield _Mismatch(
                self.state,
                part,
                typed,
                plain_words(self._printed(held), self._shown) if as_printed else typed_words(held),
                words.place,
                self._author_of_figure(typed, held) if as_printed else None,
            )

    def _author_of_figure(self, expected: str, held: Words) -> ScheduledChange | None:
        """The change that set a figure which the provision prints and `existing` lacks."""
        lacking = (name for name in sorted(_figures(held)) if self._shown(name) not in expected)
        changes = (state.authors.get(name) for name in lacking for state in self.transaction.find(("name", name)))
        return next(filter(None, changes), None)

    def _same_words(self, expected: Words, held: Words) -> bool:
        units = self.transaction.units
        return same_words(expected, held, self._shown, units) or same_words(
            self._printed(expected), self._printed(held), self._shown, units
        )

    def _printed(self, words: Words) -> Words:
        return self.transaction.linker.printed(words, self.transaction.below)

    def _shown(self, name: str) -> str:
        definitions = (state.definitions.get(name) for state in self.transaction.find(("name", name)))
        return next((found.shown for found in definitions if found and found.shown), f"{{{name}}}")

    def _definition(self, name: str, expected: Definition | Deleted, place: Place) -> Iterator[_Mismatch]:
        wanted, held = None if isinstance(expected, Deleted) else expected, self.state.definitions.get(name)
        if not (self._same_definition(wanted, held) if wanted and held else wanted is held):
            yield _Mismatch(self.state, f"the definition {name}", _typed(wanted), _typed(held), place)
        elif wanted and held:
            yield from self._plain(f"the interpretation of {name}", wanted.interpretation, held.interpretation, place)

    def _same_definition(self, expected: Definition, held: Definition) -> bool:
        if expected.function is None or held.function is None or expected.function == held.function:
            return True
        if expected.shown is None or held.shown is None:
            return False
        if expected.is_text or held.is_text:
            return squeezed(expected.shown) == squeezed(held.shown)
        return same_figure(expected.shown, held.shown, self.transaction.units)

    def _table(self, expected: PartialTable | Deleted | None, place: Place) -> Iterator[_Mismatch]:
        held = self.state.table
        if isinstance(expected, PartialTable) and held:
            yield from self._plain("the name of the table", expected.name, held.name, place)
            yield from self._plain("the `values` of the table", expected.values, held.values, place)
            if expected.bands is not None and expected.bands != bool(held.bands):
                said, found = (str(bool(each.bands)).lower() for each in (expected, held))
                yield _Mismatch(self.state, "the `bands` of the table", said, found, place)
            if expected.columns is not None and not self._same_headers(expected.columns, held.columns):
                yield _Mismatch(self.state, "the columns", _names(expected.columns), _names(held.columns), place)
            if expected.rows is not None:
                yield from self._rows(expected.rows, held, place)
        elif isinstance(expected, PartialTable) or (expected and held):
            yield _Mismatch(self.state, "the table", "" if held else "a table", "a table" if held else "", place)

    def _rows(self, expected: Sequence[Row], held: Table, place: Place) -> Iterator[_Mismatch]:
        wanted, found = [row.header for row in expected], [row.header for row in held.rows]
        if not self._same_headers(wanted, found):
            yield _Mismatch(self.state, "the rows", _names(wanted), _names(found), place)
            return
        for row, other in zip(expected, held.rows, strict=True):
            if len(row.cells) != len(other.cells) or not all(map(self._same_cell, row.cells, other.cells)):
                typed = (" | ".join(map(typed_words, line.cells)) for line in (row, other))
                yield _Mismatch(self.state, f"the row “{other.header.key}”", next(typed), next(typed), row.header.place)

    def _same_headers(self, expected: Sequence[Header], held: Sequence[Header]) -> bool:
        return len(expected) == len(held) and all(map(self._same_header, expected, held))

    def _same_header(self, expected: Header, held: Header) -> bool:
        if expected.group is not None and squeezed(expected.group) != squeezed(held.group or ""):
            return False
        same_key, same_heading = (
            name_key(expected.key) == name_key(held.key) or same_band(expected.key, held.key, self.transaction.units),
            self._same_cell(expected.heading, held.heading),
        )
        by_one_name = expected.key == typed_words(expected.heading)
        return same_key or same_heading if by_one_name else same_key and same_heading

    def _same_cell(self, expected: Words, held: Words) -> bool:
        units = self.transaction.units
        return self._same_words(expected, held) or (
            same_figure(plain_words(expected, self._shown), plain_words(held, self._shown), units)
            and same_asides(expected, self._printed(held), self._shown, units)
        )

    def _children(self, expected: Sequence[Provision] | Deleted | None, place: Place) -> Iterator[_Mismatch]:
        if expected is None:
            return
        wanted = () if isinstance(expected, Deleted) else expected
        held = [child for child in self.transaction.children(self.state.id) if not child.stub]
        if len(wanted) != len(held):
            children = self.transaction.children(self.state.id)
            changes = [child.last_change if child.stub else child.authors.get("label") for child in children]
            author = max(
                filter(None, changes), key=lambda scheduled: scheduled.effective, default=self.state.last_change
            )
            yield _Mismatch(self.state, "the list of provisions", _labels(wanted), _labels(held), place, author)
            return
        for provision, child in zip(wanted, held, strict=True):
            yield from _ExistingCheck(self.transaction, child).provision(_partial(provision))


def _partial(provision: Provision) -> PartialProvision:
    table = provision.table
    return PartialProvision(
        provision.place,
        provision.label,
        provision.heading,
        provision.text,
        PartialTable(table.place, table.name, table.values, table.columns, table.rows, table.bands) if table else None,
        provision.children or None,
        provision.closing,
        provision.definitions,
        {name: definition.place for name, definition in provision.definitions.items()},
        provision.kind,
        provision.terms or None,
        provision.within,
        provision.numbering,
        provision.address,
        provision.picture,
    )


def _as_typed(attribute: object) -> str:
    match attribute:
        case Link():
            return attribute.address
        case Picture():
            return f"{attribute.file} ({attribute.alt})"
        case tuple():
            return ", ".join(attribute)
    return attribute if isinstance(attribute, str) else ""


def _typed(definition: Definition | None) -> str:
    return definition.shown or (definition.function.typed if definition.function else "") if definition else ""


def _names(lines: Sequence[Header]) -> str:
    def name(line: Header) -> str:
        heading = plain_words(line.heading)
        notes = [note for note in (line.key, line.group) if note and note != heading]
        return f"{heading} ({', '.join(notes)})" if notes else heading

    return " | ".join(map(name, lines))


def _labels(provisions: Sequence[Provision | ProvisionState]) -> str:
    return ", ".join(provision.label or provision.heading or "a paragraph" for provision in provisions)
