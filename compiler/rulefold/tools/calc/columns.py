"""Matches columns to inputs, and reports any unused column that may have been meant for one."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import lru_cache

from rulefold.diagnostics import Fault, Place, Report, did_you_mean, listed
from rulefold.ir.definitions import PublicInput
from rulefold.ir.types import Quantity, leaves
from rulefold.ir.units import Units
from rulefold.tools.calc.cells import clean_cell, holds_figures
from rulefold.tools.calc.dates import looks_like_date, may_be_date, mentions_date
from rulefold.tools.calc.heading_units import HeadingUnit, heading_unit, names_scale
from rulefold.tools.calc.sheets import RowSource, SheetRow

ON = "on"
_OUTPUT_COLUMNS = ("result", "error")
starts_as_figure = re.compile(r"\W*[0-9]").match
_WITH_UNIT = re.compile(r"(.+?)\s*[(\[](.+)[)\]]")
_LIKE_ON = re.compile(
    r"on.?|.on|0n|om|as(at|of)|.*dated?|date.*|day|when|effective|time.?stamp|(trade|trading|business|value)(day|dt)"
)


@lru_cache(maxsize=128)
def heading_key(heading: str) -> str:
    """The heading without letter case, spacing or punctuation, for comparison."""
    return re.sub(r"[\s_.:*?-]", "", unicodedata.normalize("NFKC", clean_cell(heading)).casefold())


class Headings:
    """The heading expected for each input. `chosen` holds those given with `--column`."""

    def __init__(self, inputs: Collection[PublicInput], chosen: Mapping[str, str], units: Units) -> None:
        self.inputs, self.chosen, self.units = {public.name: public for public in inputs}, chosen, units
        self.expected = {key: chosen.get(key, key) for key in (*self.inputs, ON)}

    def keys_of(self, heading: str) -> list[str]:
        """The inputs that a heading may name. An exact spelling wins, since `P` and `p` may both be inputs."""
        exact = [key for key, expected in self.expected.items() if expected == clean_cell(heading)]
        alike = exact or [
            key for key, expected in self.expected.items() if heading_key(expected) == heading_key(heading)
        ]
        if not alike and (found := _WITH_UNIT.fullmatch(clean_cell(heading))):
            return [key for key in self.keys_of(found[1]) if self._is_unit_of(key, found[2].strip())]
        return [key for key in alike if key in self.chosen] or alike

    def score(self, cells: list[str]) -> int:
        return sum(1 if key == ON else 2 for key in {key for cell in cells for key in self.keys_of(cell)})

    def are_in(self, cells: list[str]) -> bool:
        """Whether a row holds no figure, and names an input or `on` in whatever unit."""
        if any(map(starts_as_figure, cells)):
            return False
        return any(self.keys_of(cell) or self.keys_of(re.split(r"[(\[]", cell)[0]) for cell in cells)

    def unit(self, key: str, heading: str) -> HeadingUnit:
        """A heading that is only the input's name gives no unit, whatever words are in that name."""
        found = _WITH_UNIT.fullmatch(heading)
        if heading_key(heading) == heading_key(key) or (
            found and self._is_unit_of(key, found[2].strip()) and heading_key(found[1]) == heading_key(key)
        ):
            return HeadingUnit()
        return heading_unit(heading, key, self.inputs[key].type, self.units)

    def _is_unit_of(self, key: str, words: str) -> bool:
        kind = leaves(self.inputs[key].type)[0] if key in self.inputs else None
        amount = self.units.words.get(words) or self.units.prefixes.get(words)
        if not isinstance(kind, Quantity):
            return False
        return (amount.size == 1 and amount.unit == kind.unit) if amount else words == str(kind.unit)


def output_headings(headings: list[str]) -> list[str]:
    """An earlier `result` or `error` is kept under another name, so that it is never taken for the new one."""
    renamed, taken = [], set(map(heading_key, headings))
    for heading in headings:
        if heading_key(heading) in _OUTPUT_COLUMNS:
            names = (f"previous {heading_key(heading)}{f' {n}' if n > 1 else ''}" for n in range(1, len(headings) + 2))
            heading = next(name for name in names if heading_key(name) not in taken)
            taken.add(heading_key(heading))
        renamed.append(heading)
    return [*renamed, *_OUTPUT_COLUMNS]


def find_columns(sheet: RowSource, headings: Headings, given: Collection[str], report: Report) -> dict[str, int]:
    """The column of each input that has one, and of `on`. `given` names those that have a value for every row."""
    columns = matched_columns(sheet, headings)
    unused = {at: clean_cell(cell) for at, cell in enumerate(sheet.header.cells) if at not in columns.values()}
    for key in headings.expected:
        if key in columns:
            continue
        if key in headings.chosen:
            hint = did_you_mean(headings.chosen[key], unused.values())
            raise _fault("missing-column", f"No column is headed “{headings.chosen[key]}”.", sheet, hint)
        similar = _date_column(sheet, unused) if key == ON else similar_heading(key, unused.values())
        if similar is not None:
            _report_unread_column(key, similar, key in given, sheet, report)
        elif key != ON and key not in given:
            _report_missing_column(headings.inputs[key], any(unused.values()), sheet, report)
    if ON not in columns and ON not in given:
        _warn_of_today(sheet, unused, report)
    if not columns:
        hint = f"Head a column with {listed(headings.expected, 'or')}."
        raise _fault("missing-column", "No column is named after an input.", sheet, hint)
    return columns


def find_units(
    sheet: RowSource, headings: Headings, columns: Mapping[str, int], report: Report
) -> dict[str, HeadingUnit]:
    """The unit of each column of figures. Only its heading is trusted to give it."""
    found, move_it = {}, "If that is the unit of a column, put it in brackets in the heading, and add --column."
    for key, at in columns.items():
        if key == ON or not holds_figures(kind := headings.inputs[key].type):
            continue
        heading = clean_cell(sheet.header.cells[at])
        try:
            found[key] = headings.unit(key, heading)
        except Fault as fault:
            fault.diagnostic = replace(fault.diagnostic, place=Place(sheet.path, sheet.header.line))
            raise
        if unknown := " ".join(found[key].unknown):
            message = f"“{unknown}” in the heading “{heading}” is not a unit of these rules, and is ignored."
            report.warning("doubtful-column", message, None, f"Check that the column holds {leaves(kind)[0]}.")
        for under in (clean_cell(cell) for row in sheet.sample[:1] for cell in row.cells[at : at + 1]):
            if not re.search("[1-9]|^0", under) and names_scale(under, headings.units):
                raise _fault("doubtful-column", f"“{under}” is under the heading “{heading}”.", sheet, move_it)
    if found and all(unit.size == 1 for unit in found.values()):
        for title in (
            clean_cell(cell) for row in sheet.titles for cell in row.cells if names_scale(cell, headings.units)
        ):
            report.warning("doubtful-column", f"The title “{title}” is not applied to the figures.", None, move_it)
    return found


def check_titles(sheet: RowSource, columns: Mapping[str, int], report: Report) -> None:
    """Reports rows of figures above the headings, which would get no result."""
    filled = sum(bool(cell.strip()) for cell in sheet.header.cells)
    figures = [at for at in columns.values() if any(_has_figure(row, at) for row in sheet.sample)]
    full = (
        row for row in sheet.titles if sum(bool(cell.strip()) for cell in row.cells) >= max(filled - 1, min(filled, 2))
    )
    lines = [row.line for row in full if figures and all(_has_figure(row, at) for at in figures)]
    if not lines:
        return
    message = f"Line {lines[0]} looks like a row to work out, but it is above the headings at line {sheet.header.line}."
    hint = "Put the headings first, and keep each table in a file of its own."
    if len(lines) > 1:
        raise Fault("bad-row", message, Place(sheet.path, lines[0]), hint)
    report.warning("bad-row", message, None, hint)


def _has_figure(row: SheetRow, at: int) -> bool:
    return at < len(row.cells) and bool(re.match(r"\W*[A-Z]{0,3} ?[0-9]", row.cells[at]))


def _warn_of_today(sheet: RowSource, unused: Mapping[int, str], report: Report) -> None:
    """Warns that today's rules are applied, if a column or title may give another date."""
    hint = 'Add --on DATE, or name a column of dates with --column "on=HEADING".'
    for at, heading in unused.items():
        if (cells := _filled(sheet, at)) and all(map(may_be_date, cells)):
            message = f"The column “{heading}” may hold dates, but today's rules are applied."
            report.warning("column-not-read", message, None, hint)
    for title in (clean_cell(cell) for row in sheet.titles for cell in row.cells if mentions_date(cell)):
        report.warning("column-not-read", f"The title “{title}” has a date, but today's rules are applied.", None, hint)


def matched_columns(sheet: RowSource, headings: Headings) -> dict[str, int]:
    columns: dict[str, int] = {}
    for at, heading in enumerate(sheet.header.cells):
        keys = headings.keys_of(heading)
        if len(keys) > 1 and not set(keys) <= headings.chosen.keys():
            message = f"The column “{clean_cell(heading)}” could hold {listed(keys, 'or')}."
            raise _fault("doubtful-column", message, sheet, "Spell its heading exactly as the input is spelt.")
        for key in keys:
            if columns.setdefault(key, at) != at:
                message = f"Columns {columns[key] + 1} and {at + 1} both hold {key}."
                raise _fault("doubtful-column", message, sheet, "Rename one of them.")
    return columns


def similar_heading(key: str, unused: Collection[str]) -> str | None:
    def words(name: str) -> set[str]:
        return set(re.findall(r"[^\W_]+", name.casefold()))

    for heading in filter(words, unused):
        stem = heading_key(re.split(r"[(\[]", heading)[0])
        is_cut_short = len(stem) > 2 and heading_key(key).startswith(stem)
        if is_cut_short or words(key) <= words(heading) or did_you_mean(stem, [heading_key(key)]):
            return heading
    return None


def _date_column(sheet: RowSource, unused: Mapping[int, str]) -> str | None:
    named = (heading for heading in unused.values() if _LIKE_ON.fullmatch(heading_key(heading)))
    return next(named, None) or next((unused[at] for at in unused if _holds_dates(_filled(sheet, at))), None)


def _filled(sheet: RowSource, at: int) -> list[str]:
    return [cell for row in sheet.sample if (cell := clean_cell("".join(row.cells[at : at + 1])))]


def _holds_dates(cells: list[str]) -> bool:
    """Among many account numbers or addresses, a few look like dates by chance."""
    numbered = [cell for cell in cells if re.search("[0-9]", cell)]
    dated = sum(looks_like_date(cell) or may_be_date(cell) for cell in numbered)
    return 4 * dated >= len(numbered) and any(map(looks_like_date, numbered))


def _report_unread_column(key: str, heading: str, is_given: bool, sheet: RowSource, report: Report) -> None:
    use_it = f'If it holds {"the date of each row" if key == ON else key}, add --column "{key}={heading}".'
    if is_given:
        report.warning("column-not-read", f"The column “{heading}” is not read.", None, use_it)
        return
    hint = f"{use_it} If not, add {'--on DATE' if key == ON else f'{key}=VALUE'}."
    raise _fault("doubtful-column", f"No column is headed “{key}”, but one is headed “{heading}”.", sheet, hint)


def _report_missing_column(public: PublicInput, has_unused: bool, sheet: RowSource, report: Report) -> None:
    key = public.name
    hint = f'Name its column with --column "{key}=HEADING", or give {key}=VALUE for every row.'
    if public.always_needed:
        raise _fault("missing-column", f"No column is headed “{key}”.", sheet, hint)
    if has_unused and public.default:
        report.warning("missing-column", f"No column is headed “{key}”, so every row takes its default.", None, hint)


def _fault(code: str, message: str, sheet: RowSource, hint: str | None) -> Fault:
    return Fault(code, message, Place(sheet.path, sheet.header.line), hint)
