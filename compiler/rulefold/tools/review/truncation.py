"""Keeps a review in Markdown within a size, and says what was left out."""

from collections.abc import Sequence

from rulefold.diagnostics import listed
from rulefold.tools.review.document import ReviewDocument, Section, SectionEntry
from rulefold.tools.review.escaping import text
from rulefold.tools.review.markdown import markdown

_ROOM_FOR_A_NOTE = 600
_MOST_NAMED = 5
_CUT = "> [!NOTE]\n> This review is cut to fit. Each section says what it leaves out; `--max-bytes 0` prints it all."


def as_markdown(document: ReviewDocument, max_bytes: int) -> str:
    """The head is never cut. Small sections stay whole, and the large ones share the rest equally. 0 sets no limit."""
    head, sections = markdown(document.head).lstrip(), document.sections
    printed = [_printed(section, section.entries) for section in sections]
    whole = "\n\n".join([head, *printed]) + "\n"
    if not max_bytes or _size(whole) <= max_bytes:
        return whole
    head = f"{head}\n\n{_CUT}"
    room = max_bytes - _size(head) - 1
    for done, index in enumerate(sorted(range(len(sections)), key=lambda index: _size(printed[index]))):
        share = room // (len(sections) - done) - 2
        if _size(printed[index]) > share:
            printed[index] = _cut(sections[index], share)
        room -= _size(printed[index]) + 2
    return "\n\n".join([head, *printed]) + "\n"


def _cut(section: Section, room: int) -> str:
    room -= _size(markdown(section.opening)) + _ROOM_FOR_A_NOTE
    kept, left = [], []
    for entry in section.entries:
        if (size := _size(markdown(entry.blocks))) <= room:
            kept.append(entry)
            room -= size
        else:
            left.append(entry.name)
    distinct = list(dict.fromkeys(left))
    names = listed([*distinct[:_MOST_NAMED], *(["others"] if distinct[_MOST_NAMED:] else [])])
    brief = names.encode(errors="replace")[: _ROOM_FOR_A_NOTE // 3].decode(errors="ignore")
    return f"{_printed(section, kept)}\n\n**Left out for size: {len(left)} of {len(section.entries)}** ({text(brief)})."


def _printed(section: Section, entries: Sequence[SectionEntry]) -> str:
    return markdown([*section.opening, *(each for entry in entries for each in entry.blocks)]).lstrip()


def _size(printed: str) -> int:
    return len(printed.encode(errors="backslashreplace"))
