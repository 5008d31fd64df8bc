"""Provisions, versions and differences as plain values, and as JSON data."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from datetime import date, timedelta
from typing import Any

from rulefold.compare import Cause, Edition, Grid, Prose, Reader, Span, paragraphs, plain
from rulefold.compare.asides import written_out
from rulefold.compare.content import grouped
from rulefold.compare.history import family, history, is_under
from rulefold.model import ProvisionId

_SCRIPTS = {"sub": "_", "sup": "^"}
_JSON_KEYS = {"start": "from"}


@dataclass(frozen=True, slots=True, kw_only=True)
class Table:
    """A table as it is printed. Each row has a cell for each column, and the first is the row's name."""

    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Picture:
    file: str
    """Its name in the book's `pictures` folder. `Book.picture` gives its content."""
    alt: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Provision:
    """A provision as it reads on one date, with its figures filled in. What it lacks is None, or empty."""

    address: str | None
    label: str | None
    heading: str | None
    kind: str
    """`rule`, or one that does not bind: `guidance`, `note` or `example`."""
    terms: tuple[str, ...] = ()
    """The forms of the term that it defines."""
    within: str | None = None
    """The address of the provision to which that term is limited."""
    numbering: str | None = None
    text: str | None
    table: Table | None
    picture: Picture | None = None
    closing: str | None
    formulas: Mapping[str, str] = field(hash=False)
    notices: tuple[str, ...]
    """Overrides, temporary changes, caveats and drafts. Under an override, a printed figure does not apply."""
    deleted: bool
    """Whether this is the stub left by a provision that was deleted or moved."""
    circulars: tuple[str, ...]
    """The numbers of the circulars that made this version of its own words. Empty for the base text."""
    provisions: tuple[Provision, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Version:
    """A period in which a provision, and everything under it, reads the same."""

    start: date
    through: date | None
    circulars: tuple[str, ...]
    provision: Provision


@dataclass(frozen=True, slots=True, kw_only=True)
class Difference:
    """A provision that differs between two dates."""

    address: str | None
    """Its later address, if it has two. For an unnumbered paragraph, the nearest address around it."""
    circulars: tuple[str, ...]
    before: Provision | None
    after: Provision | None


def versions(reader: Reader, top: ProvisionId) -> Iterator[Version]:
    """Oldest first. There is none for a period in which the provision is not in the book."""
    causes = _reorderings(reader, top)
    for event in history(reader, top):
        causes[event.day] = [*event.causes, *causes.get(event.day, ())]
    days = sorted(causes)
    for day, through in zip(days, [*(day - timedelta(days=1) for day in days[1:]), None], strict=True):
        if edition := reader.at(top, day):
            provision = provision_tree(reader, edition, day)
            yield Version(start=day, through=through, circulars=circular_numbers(causes[day]), provision=provision)


def _reorderings(reader: Reader, top: ProvisionId) -> dict[date, list[Cause]]:
    """The days on which a provision under `top` only changed places with its siblings, which makes no new edition."""

    def order(parent: ProvisionId | None, on: date) -> list[ProvisionId]:
        return [child.id for child in reader.children(parent, on)]

    found: dict[date, list[Cause]] = {}
    for provision in sorted(family(reader, top)):
        for period in reader.folded.versions[provision].periods[1:]:
            day, eve, version = period.start, period.start - timedelta(days=1), period.value
            if version.parent is None or reader.at(provision, day) is not reader.at(provision, eve):
                continue
            if is_under(reader, version.parent, top, day) and order(version.parent, day) != order(version.parent, eve):
                found.setdefault(day, []).extend(map(Cause, (*version.causes, *version.lapsed)))
    return found


def provision_tree(reader: Reader, edition: Edition, on: date) -> Provision:
    """The edition, with everything under it on that date."""
    return provision_of(edition, tuple(provision_tree(reader, child, on) for child in reader.children(edition.id, on)))


def provision_of(edition: Edition, children: tuple[Provision, ...] = ()) -> Provision:
    content = edition.content
    term, within = content.trait("term"), content.trait("within")
    return Provision(
        address=edition.address,
        label=_text(content.label) or None,
        heading=_text(content.heading) or None,
        kind=content.kind,
        terms=term.values if term else (),
        within=within.values[0] if within else None,
        numbering="local" if content.trait("numbering") else None,
        picture=next((Picture(file=each.file, alt=plain(each.alt)) for each in content.pictures), None),
        text=_text(content.text) or None,
        table=_table(content.table) if content.table else None,
        closing=_text(content.closing) or None,
        formulas={formula.name: plain(formula.listing) for formula in content.formulas},
        notices=tuple(plain(notice.words) for notice in content.notices),
        deleted=edition.is_stub,
        circulars=circular_numbers(edition.causes),
        provisions=children,
    )


def circular_numbers(causes: Iterable[Cause]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(cause.scheduled.circular.number for cause in causes))


def span_text(span: Span) -> str:
    """Marks a superscript with `^` and a subscript with `_`, or ten squared would read as a hundred and two."""
    signs = "".join(_SCRIPTS.get(style, "") for style in span.styles)
    return f"{signs}{span.text}" if not signs or span.text.isalnum() else f"{signs}({span.text})"


def json_data(value: Any) -> Any:
    """The classes above, and collections of them, in the shapes that schema/ describes."""
    if is_dataclass(value):
        return {_JSON_KEYS.get(each.name, each.name): json_data(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, Mapping):
        return {key: json_data(inner) for key, inner in value.items()}
    if isinstance(value, tuple | list):
        return [json_data(inner) for inner in value]
    return value.isoformat() if isinstance(value, date) else value


def _text(words: Prose) -> str:
    return "\n".join("".join(map(span_text, paragraph)) for paragraph in paragraphs(written_out(words)))


def _table(grid: Grid) -> Table:
    return Table(
        columns=tuple(_text(grouped(column.group, column.heading)) for column in grid.columns),
        rows=tuple(tuple(map(_text, (grouped(row.group, row.cells[0]), *row.cells[1:]))) for row in grid.rows),
    )
