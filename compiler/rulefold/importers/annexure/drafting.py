"""All the passages as the text of one draft, with what was not placed kept in comments."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial

from rulefold.authoring.draft import draft_form, tied_with
from rulefold.authoring.yaml import Commented, Form, comment_text, yaml_text
from rulefold.importers.annexure.changes import Planner
from rulefold.importers.annexure.columns import ImportedAnnexure, ImportedRow
from rulefold.importers.annexure.ordering import Step, moves_in, readdressed, steps
from rulefold.importers.annexure.outline import Unplaceable
from rulefold.importers.annexure.plans import PassagePlan
from rulefold.importers.annexure.standing import BookInForce, Sides
from rulefold.importers.annexure.wording import Rewording
from rulefold.model import CircularSource, address_key
from rulefold.typecheck import Program

_ADDRESS_KEYS = ("amend", "delete", "move", "after", "before", "into")


@dataclass
class Draft:
    text: str = ""
    plans: list[PassagePlan] = field(default_factory=list)
    unplaced: dict[ImportedRow, str] = field(default_factory=dict)
    starts: list[tuple[int, Sides]] = field(default_factory=list)
    """The line on which each change begins, and the passage that it came from."""


@dataclass
class Drafter:
    program: Program
    standing: BookInForce
    circular: CircularSource
    sheet: ImportedAnnexure
    sides: Sequence[Sides]

    def draft(self, refused: Mapping[Sides, str]) -> Draft:
        """Planned three times: to learn the moves, then what each place says of a figure, and then in earnest."""
        reasons = dict(refused)
        plans, _ = self._plans(reasons, {}, {}, {})
        moves = moves_in(plans)
        settled = self._settled(self._plans(reasons, moves, {}, {})[1])
        plans, _ = self._plans(reasons, moves, settled, self._linkable(plans, moves))
        for name, value in settled.items():
            self._redefine(next((plan for plan in plans if name in plan.figures), plans[0]), name, value)
        draft = Draft(plans=plans)
        for sides in self.sides:
            draft.unplaced |= {row: why for row in sides.passage.rows if (why := row.trouble or reasons.get(sides))}
        self._write(draft, list(steps(plans, self.standing)))
        return draft

    def _plans(
        self, reasons: dict[Sides, str], moves: dict[str, str], settled: dict[str, str], linkable: dict[str, str]
    ) -> tuple[list[PassagePlan], Rewording]:
        rewording, plans = Rewording(self.standing, partial(readdressed, moves=moves), settled, linkable), []
        for sides in (each for each in self.sides if each not in reasons):
            try:
                plans.append(Planner(sides, rewording, is_exact=self.sheet.is_exact).planned())
            except Unplaceable as reason:
                reasons[sides] = str(reason)
        return plans, rewording

    def _linkable(self, plans: Sequence[PassagePlan], moves: dict[str, str]) -> dict[str, str]:
        """New words use the new numbers. A link to what this circular or a later one deletes would be a fault."""
        book = self.standing.book
        assert book
        deleted = (held for plan in plans for address, _ in plan.deletions if (held := self.standing.at(address)))
        lasting = {each.id for each in book.walk(None, date.max) if not each.stub}
        lasting -= {each.id for held in deleted for each in (held, *book.walk(held.id, self.standing.on))}
        kept = (each.address for each in self.standing.versions if each.address and each.id in lasting)
        new = (each.address for plan in plans for each in plan.arrivals if each.provision)
        return {address_key(address): address for address in (*(readdressed(each, moves) for each in kept), *new)}

    def _settled(self, rewording: Rewording) -> dict[str, str]:
        """The figures for which every place that shows them gives the same new value."""
        return {
            name: said[0]
            for name, said in rewording.readings.items()
            if said[0]
            and said[0] != self.standing.shown(name)
            and said == [said[0]] * self.standing.showings(name)
            and self.standing.definitions[name][1].address
        }

    def _redefine(self, plan: PassagePlan, name: str, value: str) -> None:
        definition, holder = self.standing.definitions[name]
        change = next((each for each in plan.amendments if each.get("amend") == holder.address), None)
        if change is None:
            plan.amendments.insert(0, change := dict[str, Form](amend=holder.address or ""))
        for side, figure in (("existing", definition.shown or ""), ("amended", value)):
            keys = {"text" if definition.is_text else "formula": figure}
            keys |= {"interpretation": definition.interpretation} if definition.interpretation else {}
            given = change.setdefault(side, {})
            assert isinstance(given, dict)
            given.setdefault("define", {})[name] = keys if definition.is_text or definition.interpretation else figure

    def _write(self, draft: Draft, ordered: Sequence[Step]) -> None:
        named = (
            value
            for _, form in ordered
            for index, (key, value) in enumerate(form.items())
            if isinstance(value, str) and (key in _ADDRESS_KEYS or not index) and self.standing.at(value)
        )
        circular = replace(self.circular, follows=tied_with(self.program, self.circular, list(dict.fromkeys(named))))
        changes: list[Form] = []
        flagged: set[PassagePlan] = set()
        for plan, form in ordered:
            changes.append(form if plan in flagged else Commented("\n".join(dict.fromkeys(plan.flags)), form))
            flagged.add(plan)
        head, *entries = yaml_text(draft_form(circular, changes)).partition("\nchanges:\n")
        line = head.count("\n") + 3
        lines = entries[1].split("\n")
        dashes = [line + index for index, text in enumerate(lines) if text.startswith("  -")]
        draft.starts = [(start, plan.sides) for start, (plan, _) in zip(dashes, ordered, strict=True)]
        comments = [flag for plan in draft.plans if plan not in flagged for flag in plan.flags]
        comments += (f"NOT PLACED ({_where(row)}): {why}\n{row.whole}" for row, why in draft.unplaced.items())
        comments += ["NOT IMPORTED, from outside the table:\n" + "\n".join(self.sheet.below)] * bool(self.sheet.below)
        draft.text = head + "".join(entries) + "".join(f"\n{comment_text(comment)}" for comment in comments)


def _where(row: ImportedRow) -> str:
    return f"{'row' if row.place.path.casefold().endswith('.docx') else 'line'} {row.place.line}"
