"""Words the difference between two passages: `for “cash” substitute “transfer”`, `after “days” insert “or more”`."""

import re
from itertools import groupby

from rulefold.compare.content import Content, Prose, plain, with_asides
from rulefold.compare.marking_up import merged
from rulefold.compare.sides import sides

_MOST_EDITS, _MOST_WORDS, _SHORT = 4, 40, 6
_WORD = re.compile(r"\S+")


def quoted(words: str) -> str:
    return f"“{' '.join(words.split())}”"


def edits(old: Prose, new: Prose, *, whole: bool = False) -> list[str] | None:
    """Each quotes words that the old passage has only once. With `whole`, a short passage is quoted entire.

    None if the new passage should be set out instead: there is too much to say, or more than words differ.
    """
    before, after = sides(Content(text=old), Content(text=new))
    assert before
    assert after
    spans, text = merged(before.text, after.text), plain(old)
    changed = [span for span in with_asides(spans) if span.mark != "same"]
    if not changed:
        return []
    if any(span.aside for span in old + new) or any(span.styles or span.url or "\n" in span.text for span in changed):
        return None
    if whole and len(f"{text} {plain(new)}".split()) <= 2 * _SHORT:
        return [_edit(text, 0, len(text), plain(new))] if text else [f"insert {quoted(plain(new))}"]
    hunks: list[tuple[int, int, str]] = []
    done = 0
    for is_same, group in groupby(spans, lambda span: span.mark == "same"):
        run = list(group)
        start, done = done, done + sum(len(span.text) for span in run if span.mark != "added")
        if not is_same:
            words = "".join(span.text for span in run if span.mark == "added")
            if hunks and len(text[hunks[-1][1] : start].split()) <= 2:
                first, last, earlier = hunks.pop()
                start, words = first, earlier + text[last:start] + words
            hunks.append((start, done, words))
    is_long = any(len(f"{text[start:end]} {words}".split()) > _MOST_WORDS for start, end, words in hunks)
    if is_long or len(hunks) > _MOST_EDITS or not text.strip():
        return None
    return [_edit(text, *hunk) for hunk in hunks]


def _edit(text: str, start: int, end: int, words: str) -> str:
    """Replaces `text[start:end]`, quoting as many words around it as make the place certain."""
    old = text[start:end].strip()
    if old and _is_once(old, text):
        return f"for {quoted(old)} substitute {quoted(words)}" if words.strip() else f"omit {quoted(old)}"
    firsts = [found.start() for found in _WORD.finditer(text, 0, start)][::-1]
    if not old and words.strip():
        if anchor := next((text[first:start] for first in firsts if _is_once(text[first:start], text)), None):
            return f"after {quoted(anchor)} insert {quoted(words)}"
        if not firsts:
            return f"at the beginning insert {quoted(words)}"
    lasts = [found.end() for found in _WORD.finditer(text, end)]
    first, last = start, end
    while firsts or lasts:
        first, last = firsts.pop(0) if firsts else first, lasts.pop(0) if lasts else last
        if _is_once(text[first:last], text):
            break
    return f"for {quoted(text[first:last])} substitute {quoted(text[first:start] + words + text[end:last])}"


def _is_once(words: str, text: str) -> bool:
    return text.find(words.strip()) == text.rfind(words.strip())
