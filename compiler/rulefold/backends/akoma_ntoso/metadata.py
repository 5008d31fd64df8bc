"""An act's metadata: what it is, and which circulars have amended it, where and when."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple
from urllib.parse import quote

from lxml.etree import _Element as Element

from rulefold.backends.akoma_ntoso.elements import add
from rulefold.backends.akoma_ntoso.identifiers import Identities
from rulefold.model import (
    Book,
    CircularSource,
    FoldedBook,
    Override,
    ProvisionId,
    ProvisionVersion,
    ScheduledChange,
    Waive,
)
from rulefold.model.slugs import Slugs


class _Modification(NamedTuple):
    circular: CircularSource
    effective: date
    through: date | None
    kind: str
    provision: ProvisionId


def work_uri(book: Book, country: str) -> str:
    return f"/akn/{country}/act/rulebook/{book.start}/{quote(book.name, safe='')}"


def add_metadata(
    act: Element, folded: FoldedBook, identities: Identities, on: date, country: str, language: str
) -> Element:
    """Returns its `references`."""
    meta, book, work = add(act, "meta"), folded.book, work_uri(folded.book, country)
    _identification(meta, book, work, on, country, language)
    lifecycle = add(meta, "lifecycle", source="#rulefold")
    found = list(dict.fromkeys(each for x in folded.changes if x.effective <= on for each in _modifications(folded, x)))
    slugs = Slugs()
    by_age = sorted(book.circulars, key=lambda each: (each.issued, each.number))
    names = {each: slugs.new(each.number, "circular") for each in by_age}
    events = {(book.start, "original", "generation"): "event_original"}
    if found:
        modifications = add(add(meta, "analysis", source="#rulefold"), "passiveModifications")
        temporal, periods = add(meta, "temporalData", source="#rulefold"), set[str]()
        for number, (circular, effective, through, kind, provision) in enumerate(found, 1):
            name, source = names[circular], f"circular_{names[circular]}"
            if (period := f"period_{name}_{effective}_{through or 'onwards'}") not in periods:
                periods.add(period)
                ends = {"start": events.setdefault((effective, source, "amendment"), f"event_{name}_{effective}")}
                if through:
                    lapse = through + timedelta(days=1)
                    ends["end"] = events.setdefault((lapse, source, ""), f"event_{name}_{lapse}_lapse")
                group = add(temporal, "temporalGroup", eId=period)
                add(group, "timeInterval", refersTo="#inForce", **{key: f"#{eid}" for key, eid in ends.items()})
            tag = "scopeMod" if kind == "exceptionOfScope" else "textualMod"
            made = add(modifications, tag, eId=f"pmod_{number}", type=kind)
            add(made, "source", href=f"#{source}")
            within = "#" if folded.versions[provision].at(on) else f"{work}/~"
            add(made, "destination", href=within + identities.of(provision).eid)
            add(made, "force", period=f"#{period}")
    for (day, source, kind), eid in sorted(events.items(), key=lambda event: event[0][0]):
        add(lifecycle, "eventRef", eId=eid, date=str(day), source=f"#{source}", **({"type": kind} if kind else {}))
    references = add(meta, "references", source="#rulefold")
    add(references, "original", eId="original", href=f"{work}/{language}@{book.start}", showAs=book.title)
    for circular in dict.fromkeys(each.circular for each in found):
        uri = f"/akn/{country}/act/circular/{circular.issued}/{quote(f'{book.name}-{names[circular]}', safe='')}"
        title = f"{'Draft circular' if circular.draft else 'Circular'} {circular.number}: {circular.title}"
        add(references, "passiveRef", eId=f"circular_{names[circular]}", href=uri, showAs=title)
    for eid, shown in (("issuer", f"The issuer of {book.title}"), ("rulefold", "rulefold")):
        add(references, "TLCOrganization", eId=eid, href=f"/ontology/organization/{eid}", showAs=shown)
    if found:
        add(references, "TLCConcept", eId="inForce", href="/ontology/concept/inForce", showAs="In force")
    return references


def _identification(meta: Element, book: Book, work: str, on: date, country: str, language: str) -> None:
    expression = f"{work}/{language}@{on}"
    identification = add(meta, "identification", source="#rulefold")
    levels = (
        ("FRBRWork", f"{work}/!main", work, book.start, "start", "#issuer"),
        ("FRBRExpression", f"{expression}/!main", expression, on, "consolidation", "#issuer"),
        ("FRBRManifestation", f"{expression}/!main.xml", f"{expression}.akn", on, "consolidation", "#rulefold"),
    )
    for tag, this, uri, day, event, author in levels:
        level = add(identification, tag)
        add(level, "FRBRthis", value=this)
        add(level, "FRBRuri", value=uri)
        add(level, "FRBRalias", value=book.title, name="title")
        add(level, "FRBRdate", date=str(day), name=event)
        add(level, "FRBRauthor", href=author)
    add(identification[0], "FRBRcountry", value=country)
    add(identification[1], "FRBRlanguage", language=language)


def _modifications(folded: FoldedBook, scheduled: ScheduledChange) -> Iterator[_Modification]:
    """A provision that comes, goes or is renumbered with its parent has none of its own."""
    journal = folded.journal
    for applied in (x for x in journal.changes.get(scheduled.circular, ()) if x.scheduled is scheduled):
        before, after = journal.before(applied), journal.after(applied)
        pairs = {each: (before.version(each), after.version(each)) for each in folded.touched(scheduled)}
        kinds: dict[ProvisionId | None, str | None] = {each: _kind(scheduled, *pair) for each, pair in pairs.items()}
        for provision, (old, new) in pairs.items():
            kind, version = kinds[provision], new or old
            if kind and version and (kind == "substitution" or kinds.get(version.parent) != kind):
                yield _Modification(scheduled.circular, scheduled.effective, scheduled.through, kind, provision)


def _kind(scheduled: ScheduledChange, old: ProvisionVersion | None, new: ProvisionVersion | None) -> str | None:
    """None for a stub that comes or goes."""
    if isinstance(scheduled.change, Override | Waive):
        return "exceptionOfScope"
    if not old or old.stub:
        return "insertion" if new and not new.stub else None
    if not new or new.stub:
        return "repeal"
    return "substitution" if (old.address, old.parent) == (new.address, new.parent) else "renumbering"
