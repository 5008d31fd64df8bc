"""What must change for a passage's Existing side to become its Amended side."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from rulefold.authoring.yaml import Form, Prose, provision_form, table_form
from rulefold.fold.text_equivalence import same_sentences, squeezed
from rulefold.importers.annexure.grids import new_table, table_changes
from rulefold.importers.annexure.lines import bare
from rulefold.importers.annexure.outline import CellProvision, Unplaceable
from rulefold.importers.annexure.passages import BLANK
from rulefold.importers.annexure.plans import Arrival, PassagePlan, Position, new_provision, own_label
from rulefold.importers.annexure.standing import Sides
from rulefold.importers.annexure.wording import NOWHERE, Rewording, plain_typed
from rulefold.model import ProvisionVersion, Words, address_key, address_of, typed_words
from rulefold.redline import marked

_POSITION = re.compile(r"(After|Before|In) (.+?)\.?")
# A term that wraps beside its definition comes out of a PDF with its second line after “means”.
_CUT_TERM = re.compile(r"means ?[:–-] ((?:[A-Z][\w'’-]* ?)+)")
_EXPLANATION = re.compile(
    r"Consequential:|Moved;|Unnumbered paragraph$|\[Its sub-|The table continues|.* stays in the book"
)


class Planner:
    def __init__(self, sides: Sides, rewording: Rewording, *, is_exact: bool) -> None:
        self.plan, self.rewording, self.standing, self.is_exact = (
            PassagePlan(sides),
            rewording,
            rewording.standing,
            is_exact,
        )

    def planned(self) -> PassagePlan:
        """Raises `Unplaceable`."""
        sides = self.plan.sides
        if sides.trouble:
            raise Unplaceable(sides.trouble)
        self._siblings(sides.old, sides.new, None, None)
        notes = (note for node in (*sides.old, *sides.new) for note in node.notes if not _POSITION.fullmatch(note))
        self.plan.flags += (f"This remark is not imported: “{note}”" for note in notes if not _EXPLANATION.match(note))
        for node in (node for node in (*sides.old, *sides.new) if node.heading and node.children and node.text):
            if not self.is_exact and (cut := _CUT_TERM.fullmatch(node.text[0])):
                self.plan.flags.append(f"The term may be “{node.heading} {cut[1]}”, cut in two by its definition.")
        for address in (*(each.address for each in self.plan.arrivals), *(each for each, _ in self.plan.deletions)):
            if address.endswith(")") and (around := self.standing.at(address.rpartition("(")[0])):
                self._flag_formulas(around)
        return self.plan

    def _siblings(
        self, old: Sequence[CellProvision], new: Sequence[CellProvision], around: str | None, future: str | None
    ) -> None:
        if len({address_key(node.label or "") for node in new}) < len(new):
            raise Unplaceable("The Amended side has two provisions with one number.")
        partners = _partners(old, new)
        for node in (node for node in old if node not in partners.values()):
            self._provision(node, CellProvision(node.label, remark="deleted"), around, future, None)
        position: Position | None = None
        for node in new:
            hint = position or (("before", _address(new[1], future)) if new[1:] and new[1] in partners else None)
            self._provision(
                partners.get(node, CellProvision(node.label)), node, around, future, hint if around else None
            )
            position = "after", _address(node, future)

    def _provision(
        self, old: CellProvision, new: CellProvision, around: str | None, future: str | None, hint: Position | None
    ) -> None:
        address, target = _address(old, around), _address(new, future)
        held = self.standing.at(address)
        noted = (_POSITION.fullmatch(note) for note in (*new.notes, *old.notes))
        position = next(
            ((x[1].lower().replace("in", "into"), x[2]) for x in noted if x and x[2] != "the rulebook"), None
        )
        if new.is_blank and not new.remark and not (self.is_exact and old.is_blank) and address == target:
            raise Unplaceable(BLANK)
        is_new = old.is_blank and new.remark not in ("deleted", "same")
        if is_new and (held is None or old.remark == "none" or around):
            within = self.plan.sides.passage.within
            if not (old.remark or around or (within and not self.standing.at(within))):
                self.plan.flags.append(f"The Existing cell is blank, so {target} is taken to be new.")
            provision = new_provision(new, None if around else target, self.rewording.typed)
            self.plan.arrivals.append(Arrival(target, position or hint, provision))
            return
        if held is None:
            raise Unplaceable(f"There is no {address} in the permanent rulebook on {self.standing.on}.")
        address = held.address or address
        if self.is_exact and self._plain_paragraph(held, old, new):
            return
        old, new = self._fitted(old, held), self._fitted(new, held)
        existing = self._existing(held, old)
        if new.remark in ("deleted", "same"):
            for child in old.children:
                self._provision(child, CellProvision(child.label, remark="same"), address, address, None)
        if new.remark == "deleted":
            self.plan.deletions.append((address, {"delete": address} | ({"existing": existing} if existing else {})))
            return
        if address_key(_address(old, future) if around else address) != address_key(target):
            self.plan.arrivals.append(Arrival(target, position, was=address, stays=self.is_exact))
        if new.remark != "same":
            self._amend(held, old, new, existing)
            self._siblings(old.children, new.children, address, target)

    def _fitted(self, node: CellProvision, held: ProvisionVersion) -> CellProvision:
        """The book may keep in one text what reads like a heading, or like lettered paragraphs."""
        if self.is_exact:
            return node
        own = self.standing.printed(held.text)
        if node.children and not self.standing.children(held) and re.search(r"(?:^|\s)\(\w+\) ", own):
            inner = [f"{x.label} {' '.join([*x.text, *x.closing])}" for top in node.children for x in top.walk()]
            joint = "\n" if "\n(" in own else " "
            node = replace(node, text=[joint.join([*node.text, *inner, *node.closing])], children=[], closing=[])
        if node.heading and not held.heading and own.startswith(node.heading):
            node = replace(node, heading=None, text=[" ".join([node.heading, *node.text[:1]]), *node.text[1:]])
        if held.closing and not (node.closing or node.children) and len(node.text) > len(held.closing.paragraphs):
            cut = -len(held.closing.paragraphs)
            is_whole = squeezed(node.text[-1]) not in squeezed(own)
            node = replace(node, text=node.text[:cut], closing=node.text[cut:]) if is_whole else node
        return node

    def _matches(self, lines: Sequence[str], held: Words | None) -> bool:
        words = self.standing.quoter.words(held) if held else Words((), NOWHERE)
        return same_sentences(plain_typed(bare("\n".join(lines))), words, self.standing.shown, self.standing.units)

    def _existing(self, held: ProvisionVersion, old: CellProvision) -> dict[str, Form]:
        """The book's own typing of what the Existing cell quotes, once the two are known to agree."""
        existing: dict[str, Form] = {}
        if old.heading:
            if squeezed(old.heading).casefold() != squeezed(held.heading or "").casefold():
                raise _mismatch("heading", held, old.heading, held.heading or "")
            existing["heading"] = held.heading or ""
        for key, lines, words in (("text", old.text, held.text), ("closing", old.closing, held.closing)):
            if lines and not self._matches(lines, words):
                raise _mismatch(key, held, " ".join(lines), self.standing.printed(words))
            if lines and words:
                existing[key] = Prose(typed_words(self.standing.quoter.words(words)))
        return existing

    def _amend(
        self, held: ProvisionVersion, old: CellProvision, new: CellProvision, existing: Mapping[str, Form]
    ) -> None:
        address, amended = held.address or "", dict[str, Form]()
        if new.heading and squeezed(new.heading) != squeezed(old.heading or held.heading or ""):
            if held.heading and not old.heading:
                raise _mismatch("heading", held, "", held.heading)
            amended["heading"] = new.heading
        elif old.heading and not new.heading and self.is_exact:
            amended["heading"] = "deleted"
        for key, before, after, words in (
            ("text", old.text, new.text, held.text),
            ("closing", old.closing, new.closing, held.closing),
        ):
            if words and after and not before and not self._matches(after, words):
                raise _mismatch(key, held, "", self.standing.printed(words))
            if (before or after) and (form := self._reworded(words, before, after)):
                amended[key] = form
        cells = self._table(held, old, new, amended)
        if amended:
            quoted: dict[str, Form] = {key: existing.get(key, "deleted") for key in amended if key != "table"}
            self.plan.amendments.append(
                {"amend": address, **({"existing": quoted} if quoted else {}), "amended": amended}
            )
        self.plan.amendments += cells
        if amended.keys() & {"text", "closing"} or any("amend_cell" not in change for change in cells):
            self._flag_formulas(held)

    def _flag_formulas(self, held: ProvisionVersion) -> None:
        """A lettered paragraph is part of the sentence that its parent's formula puts into code."""
        is_part = not held.label or own_label(held.address or "") != held.address
        holders = [held, *(each for each in self.standing.versions if is_part and each.id == held.parent)]
        for each in holders:
            shown = {name for name in each.definitions if self.standing.showings(name)}
            if names := [name for name in each.definitions if name not in shown]:
                self.plan.flags.append(
                    f"CHECK THE FORMULA: the words of {held.address} change, but not {', '.join(names)}."
                )

    def _reworded(self, held: Words | None, before: Sequence[str], after: Sequence[str]) -> str | Prose | None:
        counts = {name: len(said) for name, said in self.rewording.readings.items()}
        words = self.rewording.words(held, "\n".join(after), self.plan.flags)
        self.plan.figures |= {name for name, said in self.rewording.readings.items() if len(said) != counts.get(name)}
        if not after:
            return "deleted"
        was = typed_words(self.standing.quoter.words(held, self.rewording.readdressed)) if held else ""
        now = typed_words(words)
        if self.is_exact:
            return None if now == was or before == after else Prose(now)
        return None if squeezed(now) == squeezed(was) or before == after else Prose(now)

    def _table(
        self, held: ProvisionVersion, old: CellProvision, new: CellProvision, amended: dict[str, Form]
    ) -> list[dict[str, Form]]:
        if held.table and old.table and new.table:
            known = set(self.rewording.readings)
            changes = table_changes(
                held.address or "", held.table, old.table, new.table, self.rewording, self.plan.flags
            )
            found = list(changes)
            self.plan.figures |= set(self.rewording.readings) - known
            return found
        if bool(held.table) != bool(old.table) and (old.table or new.table):
            raise Unplaceable(f"Only one of the Existing cell and {held.address} in the book has a table.")
        if old.table or new.table:
            amended["table"] = table_form(new_table(new.table)) if new.table else "deleted"
        return []

    def _plain_paragraph(self, held: ProvisionVersion, old: CellProvision, new: CellProvision) -> bool:
        """A paragraph with no address goes by its parent's, and changes only when all its siblings are restated."""
        family = self.standing.children(held)
        found = [each for each in family if not each.address and old.text and self._matches(old.text, each.text)]
        if len(found) != 1 or self._matches(old.text, held.text):
            return False
        if any(each.stub for each in family):
            raise Unplaceable(f"It is a paragraph of {held.address} that has no address, beside a deleted one.")
        words = self.rewording.words(found[0].text, "\n".join(new.text), self.plan.flags)
        before = [self.standing.quoter.provision(each) for each in family]
        after, index = list(before), family.index(found[0])
        after[index : index + 1] = [] if new.remark == "deleted" else [replace(before[index], text=words)]
        lists: list[Form] = [
            {"provisions": [provision_form(each) for each in side] or "deleted"} for side in (before, after)
        ]
        self.plan.amendments.append({"amend": held.address or "", "existing": lists[0], "amended": lists[1]})
        self._flag_formulas(found[0])
        return True


def _address(node: CellProvision, around: str | None) -> str:
    return address_of(node.label, node.heading, around) or ""


def _mismatch(part: str, held: ProvisionVersion, quoted: str, found: str) -> Unplaceable:
    difference = marked(" ".join(bare(quoted).split()), " ".join(found.split()))
    return Unplaceable(
        f"The Existing cell is not the {part} of {held.address} as the book has it. "
        f"[-Annexure-]{{+book+}}: {difference}"
    )


def _partners(old: Sequence[CellProvision], new: Sequence[CellProvision]) -> dict[CellProvision, CellProvision]:
    """For each new provision its old one: by its words, then its number, then its place among those left."""

    def words(node: CellProvision) -> str:
        return squeezed("".join([node.heading or "", *node.text]))

    def label(node: CellProvision) -> str:
        return address_key(node.label or "")

    partners: dict[CellProvision, CellProvision] = {}
    for key in (lambda node: f"{label(node)} {words(node)}", words, label):
        for node in (node for node in new if node not in partners and key(node)):
            if match := next((x for x in old if key(x) == key(node) and x not in partners.values()), None):
                partners[node] = match
    left = [node for node in old if node not in partners.values()], [node for node in new if node not in partners]
    return partners | dict(zip(left[1], left[0], strict=True)) if len(left[0]) == len(left[1]) else partners
