"""How a provision gets its address, and when two spellings are one address."""

import re
from functools import lru_cache

_JOINING = re.compile(r"(\(.+\))|(\w+(?:\.\w+)*)\s*[.)]")
_QUOTED = re.compile(r"""(?<![^/])(["'])(.+?)\1(?=$|[/(])""")
_NUMBERED = re.compile(r"([^0-9/(]*)([0-9].*)", re.DOTALL)
_STYLES = str.maketrans(
    dict.fromkeys("“”„‟″", '"') | dict.fromkeys("‘’‚‛′", "'") | dict.fromkeys("‐‑‒–—―−", "-") | {"\u00ad": None}
)


def evened(text: str) -> str:
    """The text with one style of quote and of dash."""
    return text if text.isascii() else text.translate(_STYLES)


def name_key(name: str) -> str:
    """The form in which names are compared: it ignores letter case, spacing and the style of quotes and dashes."""
    return "".join(evened(name).casefold().split())


@lru_cache(maxsize=2**14)
def address_key(address: str) -> str:
    """What all spellings of an address share. Quotes count only round a heading that holds a slash."""
    key = name_key(address)
    if '"' not in key and "'" not in key:
        return key
    return _QUOTED.sub(lambda found: f'"{found[2]}"' if "/" in found[2] else found[2], key)


def split_number(key: str) -> tuple[str, str]:
    """`rule` and `7.1(a)`, for the key of `Rule 7.1(a)`. With no word before a number, the first is empty."""
    found = _NUMBERED.fullmatch(key)
    return (found[1], found[2]) if found else ("", key)


def bracketed_label(label: str) -> str | None:
    """`(1)` for a label written `(1)`, `1.` or `1)`. None for a label that is an address by itself."""
    found = _JOINING.fullmatch(label.strip())
    return (found[1] or f"({found[2]})") if found else None


def address_of(label: str | None, heading: str | None, around: str | None, local: str | None = None) -> str | None:
    """A provision's address, given that of the nearest provision around it that has one.

    `local` is the address of the nearest provision around it that has `numbering: local`.
    """
    if label:
        if around and (bracketed := bracketed_label(label)):
            return around + bracketed
        return _inside(local, label) if local else label
    return _inside(around, heading) if heading else None


def _inside(around: str | None, name: str) -> str:
    part = f'"{name}"' if "/" in name else name
    return f"{around} / {part}" if around else part


def readdressed(address: str, old: str, new: str) -> str:
    """`Rule 9 / Alternate` for `Rule 7 / Alternate`, once `Rule 7` has become `Rule 9`."""
    rest = _after(address, old)
    return address if rest is None or old == new else new + rest


def renumbered(label: str, old: str, new: str) -> str:
    """`Rule 202.1` or `202.1` once `Rule 202` has become `Rule 205`. Any other label stays as it is."""
    if old == new or bracketed_label(old) or bracketed_label(label):
        return label
    for before, after in ((old, new), (old.split()[-1], new.split()[-1])):
        rest = _after(label, before)
        if rest is not None and (before == old or before[0].isdigit()):
            return after + rest
    return label


def _after(label: str, stem: str) -> str | None:
    """What follows the stem in the label. `Rule 2021` is no child of `Rule 202`, but `Rule 202A` may be."""
    wanted, seen = name_key(stem), ""
    for index, character in enumerate(label):
        seen += name_key(character)
        if seen == wanted:
            joint = character + label[index + 1 : index + 2]
            return None if len(joint) == 2 and (joint.isdigit() or joint.isalpha()) else label[index + 1 :]
        if not wanted.startswith(seen):
            break
    return None


def natural(address: str) -> list[str | int]:
    """A key that puts `Rule 9` before `Rule 10`."""
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]+)", address_key(address)))]
