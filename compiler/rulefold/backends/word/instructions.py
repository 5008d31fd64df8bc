"""A circular as numbered amending instructions."""

from itertools import count

from rulefold.backends.word import remarks
from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.paragraphs import NOTE, paragraph, passage, subheading
from rulefold.backends.word.provisions import STEP, ProvisionWriter
from rulefold.compare.annexure import Annexure, runs_of_changes
from rulefold.compare.content import prose
from rulefold.compare.instructions import SetOut, instructions
from rulefold.compare.traits import traits_in_place
from rulefold.model import FoldedBook
from rulefold.model.provisions import Kind

_DEPTH = 3
"""Of the heading of a provision that is set out."""


def numbered_instructions(document: WordDocument, folded: FoldedBook, made: Annexure) -> None:
    numbers, writer = count(1), ProvisionWriter(document)
    for run in runs_of_changes(folded, made.circular):
        dates = remarks.run_dates(made, run[0])
        for applied in run:
            found = instructions(folded, applied)
            if found and dates:
                subheading(document.body, dates, None)
                dates = None
            for sentence, set_out in found:
                words = prose(f"{next(numbers)}.\t{sentence}")
                paragraph(document.body, words, hanging=STEP, keep_with_next=bool(set_out))
                if set_out:
                    _set_out(writer, set_out, 2 * STEP, "rule")
            if found and (note := applied.scheduled.change.note):
                passage(document.body, prose(f"Note: {note}"), NOTE, indent=STEP)


def _set_out(writer: ProvisionWriter, matter: SetOut, indent: int, around: Kind) -> None:
    content = matter.content
    indent = writer.opening(content, traits_in_place(content, around), _DEPTH, indent)
    if content.table:
        writer.table(content.table, indent)
    writer.pictures(content, indent)
    for child in matter.children:
        _set_out(writer, child, indent, content.kind)
    writer.closing(content, indent)
