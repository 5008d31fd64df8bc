"""Finds what was cut without a mark from a file of `draft --word`, which names the provisions that it had in full."""

from collections.abc import Collection, Iterator, Sequence

from rulefold.backends.word.working_copy import IN_FULL
from rulefold.importers.blocks import Block, Paragraph
from rulefold.importers.differ.revision import Excerpt
from rulefold.importers.extract.letters import shown
from rulefold.importers.extract.printed_book import Entry, PrintedBook


def find_cuts(
    book: PrintedBook, in_full: Sequence[str], printed: Collection[int], skips: Sequence[int], *, is_clean: bool
) -> None:
    """`printed` are the book's lines that the file has, and `skips` those that a skip follows.

    It deletes only if the file has no marks, all of it is placed, and no skip may stand for what it lacks.
    """
    found = {book.lines[at][1] for at in printed}

    def is_skipped(line: int, whole: range) -> bool:
        """A single skip at the end stands for what follows in the book."""
        start = next((at for at in range(line, -1, -1) if at in printed), -1)
        is_last = not any(at in printed for at in range(line, whole.stop))
        return skips.count(start) > (is_last and whole.stop not in printed and whole.stop < len(book.lines))

    def visit(entry: Entry, whole: range) -> None:
        if entry.is_struck or not (version := entry.node.original):
            return
        lacking = [each for each in entry.texts if each.tokens and each not in found]
        is_gone = not any(x.is_shown or x.table_left_out is not None or found & {*x.texts} for x in entry.walk())
        if is_gone or lacking:
            words = " ".join(shown(each.pieces) for each in lacking)
            what = entry.name if is_gone and version.address else f"“{words[:60]}” in {entry.name}"
            lines = (at for at in entry.lines if is_gone or book.lines[at][1] in lacking)
            deletes = is_clean and not (book.revision.unplaced or any(is_skipped(at, whole) for at in lines))
            outcome = "so it is deleted" if deletes else "which stays. To delete it, strike it out or track the change"
            warn(entry, f"The file lacks {what}, {outcome}.", words)
            entry.is_struck = deletes and is_gone
            for each in lacking if deletes and not is_gone else ():
                each.edits.append((0, len(each.text), []))
        if version.table and not is_gone and entry.table_left_out != []:
            what = ", ".join(f"“{each}”" for each in entry.table_left_out or ()) or "all"
            warn(entry, f"The file lacks {what} of the table in {entry.name}, which stays. Track its deletion.", what)
        for child in () if is_gone else entry.children:
            visit(child, whole)

    def warn(entry: Entry, message: str, words: str) -> None:
        entry.node.checks.append(message)
        entry.credit(Excerpt(book.place, entry.name, f"[-{words}-]"))

    chosen = [book.entries[node] for address in in_full if (node := book.revision.find(address))]
    for entry in chosen:
        if any(at in printed for at in entry.lines) and not {*entry.ancestry()} & {*chosen} - {entry}:
            visit(entry, entry.lines)


def given_in_full(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Paragraph) and block.style == "Annexure Note" and block.text.startswith(IN_FULL):
            yield from dict.fromkeys(block.text.removeprefix(IN_FULL).split("; "))
