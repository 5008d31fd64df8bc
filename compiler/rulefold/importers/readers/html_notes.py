"""Finds the footnotes of a page, as word processors and converters write them: a link to a block further down."""

import re

from rulefold.importers.readers.package import Element

_NOTE = re.compile(r"(?:user-content-)?_?(?:ftnt?|edn|fn|(?:sd)?(?:foot|end)note)(?:[-_:]?\d+(?:sym)?|:.+)")
_MARK = re.compile(r"\W*(?:\w{1,4}\W*)?")


def detach_notes(root: Element) -> dict[Element, Element]:
    """Takes each note out of the tree, and empties the link that calls it. Returns the notes by their links."""
    links = [link for link in root.iter("a") if link.get("href", "").startswith("#") and _is_mark(link)]
    calls = [a for a in links if _NOTE.fullmatch(a.get("href", "")[1:]) or a.get("role") == "doc-noteref"]
    if not calls:
        return {}
    targets = {name: each for each in root.iter() for name in (each.get("id"), each.get("name")) if name}
    notes: dict[Element, Element] = {}
    for call in calls:
        note = _note_at(targets.get(call.get("href", "")[1:]))
        if note is not None and note not in call.iterancestors():
            notes[call] = note
    bodies = set(notes.values())
    # A note that is called from another stays in the page.
    notes = {call: note for call, note in notes.items() if bodies.isdisjoint(call.iterancestors())}
    for call, note in notes.items():
        call.clear(keep_tail=True)
        for link in list(note.iter("a")):
            if link.get("href", "").startswith("#") and _is_mark(link) and _leads_back(link):
                link.clear(keep_tail=True)
        if (parent := note.getparent()) is not None:
            gap = note.makeelement("hr")
            gap.tail, note.tail = note.tail, None
            parent.replace(note, gap)
    return notes


def _is_mark(link: Element) -> bool:
    return bool(_MARK.fullmatch("".join(link.itertext())))


def _leads_back(link: Element) -> bool:
    return bool(re.search("ref|anc$", link.get("href", ""))) or link.get("role") == "doc-backlink"


def _note_at(target: Element | None) -> Element | None:
    if target is None or target.tag not in ("a", "span", "sup"):
        return target
    paragraph = next(target.iterancestors("p", "li", "x-div"), None)
    around = None if paragraph is None else paragraph.getparent()
    return around if around is not None and _NOTE.fullmatch(around.get("id", "")) else paragraph
