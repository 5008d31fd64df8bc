"""Takes two texts and gives the words that differ. Imports nothing else from rulefold."""

from rulefold.redline.words import Mark, Segment, aligned, bracketed, marked, word_diff

__all__ = ["Mark", "Segment", "aligned", "bracketed", "marked", "word_diff"]
