"""What a provision's keys say about it, as sentences: its kind, the term that it defines, and how it is cited.

`importers/outliner/exported.py` reads these sentences back from a Word file.
"""

from collections.abc import Iterable, Iterator

from rulefold.compare.content import Content, Prose, Span, Trait, prose
from rulefold.diagnostics import listed
from rulefold.model import ProvisionVersion
from rulefold.model.provisions import Kind


def traits_of(version: ProvisionVersion, within: Span | None) -> Iterator[Trait]:
    """`within` is the link to the provision to which its term is limited."""
    if version.kind != "rule":
        yield kind_trait(version.kind)
    if version.terms:
        yield Trait("term", prose(f"Defines {listed([f'“{term}”' for term in version.terms], 'or')}."), version.terms)
    if within:
        yield Trait("within", (Span("The definition applies only in "), within, Span(".")), (within.text,))
    if version.own_address:
        yield Trait("address", prose(f"Cited as {version.address}."))
    if version.numbering:
        yield Trait("numbering", prose("The numbering under it is local."))


def kind_trait(kind: Kind) -> Trait:
    return Trait("kind", prose("Rule, binding." if kind == "rule" else f"{kind.capitalize()}, not binding."))


def traits_in_place(content: Content, around: Kind, *, numbering: bool = False) -> Prose:
    """For a provision that is printed inside one of the kind `around`, whose kind it need not repeat.

    Local numbering is plain to see there, so it is mentioned only if `numbering` asks for that.
    """
    if not content.traits and content.kind == around:
        return ()
    own = [each for each in content.traits if each.key != "kind" and (numbering or each.key != "numbering")]
    return sentences(own if content.kind == around else [kind_trait(content.kind), *own])


def sentences(traits: Iterable[Trait]) -> Prose:
    return tuple([span for trait in traits for span in (Span(" "), *trait.words)][1:])
