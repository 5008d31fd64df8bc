"""Footnotes, and the URLs of links out. Each stands beside a sentence, and is compared and printed apart from it."""

from collections.abc import Iterator

from rulefold.compare.content import Prose, Span, has_asides

# Unicode reserves these two for a program's own use.
_FOOTNOTE, _URL = "\ufdd0", "\ufdd1"


def anchored(spans: Prose) -> Prose:
    """Gives each aside one character of text, so that a word diff takes it as a word."""
    return tuple([span._replace(text=_URL if span.url else _FOOTNOTE) if span.aside else span for span in spans])


def asides(spans: Prose) -> Iterator[Prose]:
    return (span.aside for span in spans if span.aside)


def footnoted(spans: Prose) -> tuple[Prose, list[Prose]]:
    """The words with each footnote's number as its text, and the footnotes in order."""
    numbered: list[Span] = []
    notes: list[Prose] = []
    for span in spans:
        if span.is_footnote:
            notes.append(span.aside)
        numbered.append(span._replace(text=str(len(notes))) if span.is_footnote else span)
    return tuple(numbered), notes


def written_out(spans: Prose) -> Prose:
    """For plain text: a URL follows its link, and each footnote is a paragraph at the end."""
    if not has_asides(spans):
        return spans
    words: list[Span] = []
    below: list[Span] = []
    for span in footnoted(spans)[0]:
        if span.is_footnote:
            words.append(Span(f"[footnote {span.text}]", mark=span.mark))
            below += Span("\n"), *_enclosed(f"[Footnote {span.text}: ", span, "]")
        else:
            words += _enclosed(" <", span, ">") if span.aside else (span,)
    return (*words, *below)


def _enclosed(opening: str, span: Span, closing: str) -> Prose:
    return Span(opening, mark=span.mark), *written_out(span.aside), Span(closing, mark=span.mark)
