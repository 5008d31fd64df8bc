"""The comments of an updated draft: the importer's are renewed, and each of a reviewer's is written once."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from rulefold.authoring.yaml.editing import comments_in
from rulefold.importers.readers.word_comments import MarginComment

FROM_DOCUMENT = "Inserted by the imported file."
"""Marks an `insert` that the next update takes out if its file lacks it."""
_CHECK = re.compile(r"# CHECK THE [A-Z]+: ")
_NOT_PLACED = re.compile(r"# NOT (?:PLACED \(|IMPORTED\b)")
_WIDTH = 100


def without_import_comments(text: str) -> str:
    """A check runs to the end of its paragraph, and what was not placed runs to the next blank line."""
    lines, comments, kept = text.split("\n"), comments_in(text), list[str]()
    in_check = in_block = False
    for number, line in enumerate(lines):
        is_comment = comments.get(number) == line.strip()
        wraps = is_comment and len(lines[number - 1]) + len(line.strip()[2:].partition(" ")[0]) >= _WIDTH
        in_check = is_comment and bool(_CHECK.match(line.strip()) or (in_check and wraps))
        in_block = is_comment and bool(_NOT_PLACED.match(line) or in_block)
        if in_check and line[0] == "#" and kept[-2:-1] == [""] and kept[-1].endswith(":"):
            del kept[-2:]  # The name of the part of the document that it is about.
        if not (in_check or in_block or line.strip() == f"# {FROM_DOCUMENT}"):
            kept.append(line)
    return "\n".join(kept).rstrip("\n") + "\n"


class WrittenComments:
    """Those in a draft, however they are wrapped."""

    def __init__(self, text: str) -> None:
        self._all = "".join("".join(comment[1:].split()) for comment in comments_in(text).values())

    def count(self, words: str) -> int:
        return self._all.count("".join(words.split()))

    def unwritten(self, comments: Sequence[MarginComment]) -> Iterator[MarginComment]:
        seen: Counter[str] = Counter()
        for comment in comments:
            seen[comment.quoted] += 1
            if seen[comment.quoted] > self.count(comment.quoted):
                yield comment
