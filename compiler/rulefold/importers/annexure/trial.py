"""Tries a draft on a copy of the project, and takes out the passages whose changes fail."""

from bisect import bisect_left
from pathlib import Path

from rulefold.authoring.draft import write_draft
from rulefold.diagnostics import Diagnostic, Fault, Report
from rulefold.importers.annexure.drafting import Draft, Drafter
from rulefold.importers.annexure.standing import Sides
from rulefold.pipeline import compile_rules


def errors_in(rules: Path) -> list[Diagnostic]:
    compile_rules(rules, report := Report(), drafts=True)
    return [found for found in report if found.severity == "error"]


class TrialBuild:
    """`book` is the book's folder in the copy."""

    def __init__(self, book: Path, drafter: Drafter) -> None:
        self.book, self.drafter = book, drafter
        self.known = {(found.code, found.place) for found in errors_in(book.parent)}  # Those of other drafts.
        self.file = write_draft(book, drafter.circular.number, "")

    def sound_draft(self) -> Draft:
        refused: dict[Sides, str] = {}
        while errors := self._errors(draft := self.drafter.draft(refused)):
            blamed = {sides: found for found in reversed(errors) if (sides := self._source(found, draft))}
            for sides, found in (blamed or self._first_to_fail(draft, refused, errors[0])).items():
                refused[sides] = f"Its change would fail{self._elsewhere(found)}: {' '.join(found.message.split())}"
        for sides in list(refused) if len(refused) > 1 else ():  # One may have taken the blame for another.
            others = {each: why for each, why in refused.items() if each is not sides}
            if not self._errors(retried := self.drafter.draft(others)):
                refused, draft = others, retried
        self._write(draft)
        return draft

    def _elsewhere(self, found: Diagnostic) -> str:
        """The fault may be in a later circular, which quotes what this one changes."""
        if not found.place or (file := Path(found.place.path)).absolute() == self.file.absolute():
            return ""
        return f" at {file.name}:{found.place.line}"

    def _write(self, draft: Draft) -> None:
        self.file.write_text(draft.text, encoding="utf-8", newline="\n")

    def _errors(self, draft: Draft) -> list[Diagnostic]:
        self._write(draft)
        return [found for found in errors_in(self.book.parent) if (found.code, found.place) not in self.known]

    def _source(self, found: Diagnostic, draft: Draft) -> Sides | None:
        for place in (found.place, found.related.place if found.related else None):
            if place and Path(place.path).absolute() == self.file.absolute():
                return next((sides for start, sides in reversed(draft.starts) if start <= place.line), None)
        return None

    def _first_to_fail(self, draft: Draft, refused: dict[Sides, str], found: Diagnostic) -> dict[Sides, Diagnostic]:
        """For an error that shows elsewhere, such as a formula that needs a deleted rule."""
        placed = [plan.sides for plan in draft.plans]

        def errors(count: int) -> list[Diagnostic]:
            return self._errors(self.drafter.draft(refused | dict.fromkeys(placed[count:], "Left out.")))

        count = bisect_left(range(len(placed)), True, key=lambda count: bool(errors(count)))
        if not count:
            raise Fault(found.code, found.message, None, found.hint)
        return {placed[count - 1]: next(iter(errors(count)), found)}
