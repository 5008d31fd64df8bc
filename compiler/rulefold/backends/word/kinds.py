"""The paragraph styles that set guidance, notes and examples apart from rules. `import` reads the kind from them."""

from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.paragraphs import add
from rulefold.model.provisions import Kind

_COLOURS = {"guidance": ("5B84B1", "EDF3FA"), "note": ("8590A0", "F3F4F6"), "example": ("8A74B0", "F4F0FA")}
"""Of the line in the margin, and of the shading."""


def style_for(document: WordDocument, kind: Kind, base: str | None = None) -> str | None:
    """`base` for a rule, and otherwise a style such as `Guidance Text` or `Guidance Heading 2`."""
    if kind == "rule":
        return base
    name = f"{kind.capitalize()} {base or 'Text'}"
    if (properties := document.derived_style(name, base or "Normal")) is not None:
        line, shading = _COLOURS[kind]
        add(add(properties, "pBdr"), "left", val="single", sz=18, space=6, color=line)
        add(properties, "shd", val="clear", color="auto", fill=shading)
    return name
