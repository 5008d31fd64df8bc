"""Builds the provisions from the chosen places, and gives each the words, tables and pictures that follow it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from textwrap import shorten

from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.labels import Confidence, Rank, Reading
from rulefold.importers.outline import Doubt, OutlineProvision
from rulefold.importers.outliner.costs import OpenProvision
from rulefold.importers.outliner.lines import Line
from rulefold.importers.outliner.paragraphs import is_left_of, leads_in
from rulefold.importers.outliner.search import CLOSE, ChosenOutline, Placement


def tree_of(lines: Sequence[Line], outcome: ChosenOutline) -> OutlineProvision:
    upcoming: list[OpenProvision | None] = [None]
    for line in reversed(lines[1:]):
        upcoming.append(outcome.placements[line].frame if line in outcome.placements else upcoming[-1])
    builder = _TreeBuilder()
    for line, following in zip(lines, reversed(upcoming), strict=False):
        if placement := outcome.placements.get(line):
            builder.begin(line, placement)
        elif line.figure:
            builder.open[-1][0].add_figure(line.figure, line.source.position)
        elif not line.is_run_in:
            builder.carry_on(line, following)
        if line in outcome.margins and (placement or line.confidence > Confidence.WEAK):
            name = line.label.text if line.label else shorten(line.source.text, 40, placeholder=" …")
            doubt = Doubt(0.7 - 0.3 * outcome.margins[line] / CLOSE, f"“{name}” fits almost as well in another place.")
            builder.open[-1][0].doubts.append(doubt)
    return builder.root


class _TreeBuilder:
    def __init__(self) -> None:
        self.root = OutlineProvision()
        self.open: list[tuple[OutlineProvision, OpenProvision | None]] = [(self.root, None)]
        self.last: dict[str, Reading] = {}

    def begin(self, line: Line, placement: Placement) -> None:
        frame = placement.frame
        if frame.line is not line:
            for words in (*line.above, *line.below):
                self.open[-1][0].add_words(words)
            return
        label, text = line.label.text if line.label else None, [line.words] if line.words else []
        provision = OutlineProvision(label, line.heading, text, kind=line.kind, terms=line.terms)
        if line.role == "alternate" and line.heading:
            provision.label, provision.heading, provision.is_alternate = line.heading.text, None, True
        provision.position = (line.above or [line.source])[0].position
        if frame.reading:
            provision.doubts += self._oddities(line, frame.reading, placement.previous)
            self.last[frame.reading.series] = frame.reading
        del self.open[frame.depth :]
        self.open[-1][0].add_child(provision)
        self.open.append((provision, frame))

    def _oddities(self, line: Line, reading: Reading, previous: Reading | None) -> Iterator[Doubt]:
        name, is_item = (line.label.text.rstrip("."), line.label.rank == Rank.ITEM) if line.label else ("", False)
        if previous is None:
            last = self.last.get(reading.series)
            if is_item and reading.turn > 1 and not (last and reading.follows(last)):
                yield Doubt(0.35, f"A list begins at {name}.")
        elif reading == previous:
            yield Doubt(0.9, f"{name} repeats the number before it.")
        elif reading.stem == previous.stem and reading.turn < previous.turn:
            yield Doubt(0.8, f"The numbering goes back to {name}.")
        elif reading.stem == previous.stem and not reading.follows(previous):
            yield Doubt(0.3 if is_item else 0.1, f"The numbering skips to {name}.")

    def carry_on(self, line: Line, following: OpenProvision | None) -> None:
        holder, frame = self.open[-1]
        if line.role == "quotation":
            self._quote(holder, line.source)
            return
        if self._closes_list(line, following):
            self.open.pop()
            while self._closes_list(line, following) and (frame := self.open[-1][1]):
                if not (is_left_of(line.start, frame.line.start) or (following and leads_in(line.source.text))):
                    break
                self.open.pop()
        holder = self.open[-1][0]
        if line.kind and all(provision.kind != line.kind for provision, _ in self.open):
            last = holder.children[-1] if holder.children and not holder.closing else None
            if not (last and last.kind == line.kind and not (last.label or last.children or last.table)):
                holder.add_child(OutlineProvision(kind=line.kind, position=line.source.position))
            holder = holder.children[-1]
        for words in (*line.above, line.source, *line.below):
            holder.add_words(words)

    def _quote(self, holder: OutlineProvision, words: Paragraph) -> None:
        """The first line runs on from the words that bring it in, so that it does not read as a paragraph of theirs."""
        own = holder.closing or ([] if holder.children or holder.table or holder.picture else holder.text)
        if own and not holder.is_quoted:
            own[-1] = replace(own[-1], pieces=(*own[-1].pieces, Piece(" "), *words.pieces))
        else:
            holder.add_words(words)
        holder.is_quoted = True

    def _closes_list(self, line: Line, following: OpenProvision | None) -> bool:
        """Whether the words belong to the provision around the innermost one."""
        item, frame = self.open[-1]
        if not frame or frame.depth < 2 or not item.text or line.source.text.startswith("•"):
            return False
        if following and (following.depth > frame.depth or following is frame):
            return False
        if not (item.children or item.table) and leads_in(item.text[-1].text) and not item.is_quoted:
            return False
        if not frame.line.label:
            return (frame.line.role == "aside" and not item.heading) or is_left_of(line.start, frame.line.start)
        if frame.line.label.rank < Rank.ITEM or (frame.line.label.text.endswith(".") and not _is_in_rule(frame)):
            return False
        if following and following.parent is frame.parent and following.reading:
            return following.reading.turn == 1 and not following.reading.insertion
        return not (frame.line.source.indent and line.source.indent) or is_left_of(
            line.source.indent, frame.line.source.indent
        )


def _is_in_rule(frame: OpenProvision) -> bool:
    outer = frame.parent.line if frame.parent else None
    return bool(outer and (outer.terms or (outer.label and outer.label.rank > Rank.DIVISION)))
