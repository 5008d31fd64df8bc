"""Settles how provisions are cited: which `3.` is section 3, and where numbering starts again."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from rulefold.importers.labels import Rank, label_of
from rulefold.importers.outline import OutlineProvision
from rulefold.importers.outliner.paragraphs import is_title
from rulefold.model.addresses import address_key, bracketed_label

_bracketed_label = lru_cache(maxsize=2**12)(bracketed_label)


def name_sections(provision: OutlineProvision, *, is_root: bool = True) -> None:
    """A `3.` with only divisions and headings above it is cited as `3`. Any other is an item of a list."""
    for child in provision.children:
        if child.label and re.fullmatch(r"\w+\." if is_root else r"\d\w*\.", child.label):
            child.label = child.label[:-1]
            title = child.text[0].text if child.text and not child.heading else ""
            if (child.children or child.text[1:]) and title[:1].isupper() and is_title(title):
                child.heading = child.text.pop(0)
        elif label_of(child.label).rank <= Rank.DIVISION if child.label else not (child.terms or child.kind):
            name_sections(child, is_root=False)


def mark_local_numbering(scope: OutlineProvision) -> None:
    """Marks each annex that counts from 1, and each division or rule in which the numbers start again."""
    for annex in _annexes(scope):
        if first := next(_labels(annex, only_innermost=True), None):
            label = label_of(first)  # `F-101` names its appendix already.
            annex.has_local_numbering |= label.is_first and not label.readings[0].series.startswith("A")
    _mark(scope, set())


def _annexes(provision: OutlineProvision) -> Iterator[OutlineProvision]:
    for child in provision.children:
        if child.label and label_of(child.label).rank == Rank.ANNEX:
            yield child
        elif not child.label or label_of(child.label).rank == Rank.DIVISION:
            yield from _annexes(child)


def _labels(provision: OutlineProvision, *, only_innermost: bool = False) -> Iterator[str]:
    """Those under it that are addresses by themselves, and are not under a provision with local numbering."""
    for child in provision.children:
        has_inner = child.children and not child.has_local_numbering
        inner = list(_labels(child, only_innermost=only_innermost)) if has_inner else []
        if child.label and not (_bracketed_label(child.label) or child.is_alternate or (only_innermost and inner)):
            yield child.label
        yield from inner


def _mark(provision: OutlineProvision, seen: set[str]) -> None:
    """Siblings of one sort all have local numbering if most of them start again. `seen` holds the labels so far."""
    groups: defaultdict[str, list[tuple[OutlineProvision, bool]]] = defaultdict(list)
    earlier: set[str] = set()
    for child in provision.children:
        labels = [] if child.has_local_numbering else list(_labels(child))
        if labels and (child.label or child.heading or child.terms):
            series = label_of(child.label).readings[0].series if child.label else ""
            first = _first_of_main_series(list(_labels(child, only_innermost=True)))
            groups[series.partition(" ")[0]].append((child, first in seen or first in earlier))
        earlier.update(map(address_key, [*labels, child.label or ""]))
    for members in groups.values():
        if sum(restarts for _, restarts in members) * 2 >= max(len(members) - 1, 1):
            for child, _ in members:
                child.has_local_numbering = True
    for child in provision.children:
        seen.add(address_key(child.label or ""))
        if child.children:
            _mark(child, set() if child.has_local_numbering else seen)


def _first_of_main_series(labels: list[str]) -> str | None:
    """The first of the commonest sort of label. None if those repeat, since they start again further in."""
    by_series = defaultdict(list)
    rules = [label for label in labels if label_of(label).rank > Rank.DIVISION]
    for label in rules or labels:
        by_series[label_of(label).readings[0].series].append(address_key(label))
    main = max(by_series.values(), key=len)
    return main[0] if main.count(main[0]) == 1 else None
