"""Which names an author may choose. They become Python names as they stand."""

import keyword
import re

from rulefold.diagnostics import Fault, Place

RESERVED = frozenset({"if", "then", "else", "for", "in", "or", "and", "not", "true", "false", "none", "on"})
LONGEST_NAME = 100


def check_name(name: str, what: str, place: Place) -> None:
    """Raises a fault unless this can name `what`: a module, a definition, an input, a part or a field."""
    if not re.fullmatch(r"_?[A-Za-z][A-Za-z0-9_]*", name) or len(name) > LONGEST_NAME:
        hint = f"Use up to {LONGEST_NAME} letters from a to z, digits and `_`, and start with a letter."
        raise Fault("bad-name", f"`{name}` cannot be the name of {what}.", place, hint)
    if name in RESERVED or keyword.iskeyword(name):
        owner = "formulas" if name in RESERVED else "Python"
        message = f"`{name}` cannot be the name of {what}, because it has a meaning of its own in {owner}."
        raise Fault("bad-name", message, place, f"Choose another, such as `{name}_value`.")


def check_full_name(name: str, what: str, place: Place) -> None:
    """The same for `module.name`."""
    parts = name.split(".")
    if len(parts) != 2:
        hint = "The module groups related names, as in `fees.minimum`."
        message = f"The name of {what} has the form `module.name`, which `{name}` does not."
        raise Fault("bad-name", message, place, hint, bare_name=name)
    check_name(parts[0], "a module", place)
    check_name(parts[1], what, place)
