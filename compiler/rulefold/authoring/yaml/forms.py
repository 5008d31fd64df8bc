"""Each part of the model in the keys that an author would type: the reverse of the loader."""

from collections.abc import Mapping, Sequence
from datetime import date

from rulefold.authoring.yaml.layout import Form, Inline, Prose
from rulefold.model import TO_BE_NOTIFIED, CircularSource, Definition, Header, Provision, Table, typed_words
from rulefold.syntax import nodes as syntax


def circular_form(circular: CircularSource, changes: Sequence[Form]) -> dict[str, Form]:
    """The circular's own keys, and then these changes in place of its own."""
    follows = [number.value for number in circular.follows]
    head = _without_empty(
        circular=circular.number,
        title=circular.title,
        issued=circular.issued.isoformat(),
        **(
            {"corrects": circular.corrects.value} if circular.corrects else _dates(circular.effective, circular.through)
        ),
        parts={part.name: _dates(part.effective, part.through) for part in circular.parts},
        follows=Inline(follows) if len(follows) > 1 else next(iter(follows), None),
        assumed=Inline(list(circular.assumed)) if circular.assumed else None,
        caveat=circular.caveat,
        draft=circular.draft,
        to=list(circular.to) if len(circular.to) > 1 else next(iter(circular.to), None),
        authority=circular.authority,
        source=circular.source,
        letter=Prose(typed_words(circular.letter)) if circular.letter else None,
    )
    return {**head, "changes": list(changes)}


def _dates(effective: date, through: date | None) -> dict[str, Form]:
    first = "to be notified" if effective == TO_BE_NOTIFIED else effective.isoformat()
    return _without_empty(effective=first, through=through.isoformat() if through else None)


def amend_form(address: str, existing: Provision, amended: Provision) -> dict[str, Form]:
    """Only the keys that each side has are written, so a key that `amended` lacks stays as it is."""
    return _without_empty(amend=address, existing=provision_form(existing), amended=provision_form(amended))


def provision_form(provision: Provision) -> dict[str, Form]:
    return _without_empty(
        label=provision.label,
        was=provision.was,
        address=provision.address,
        heading=provision.heading,
        kind=provision.kind,
        numbering=provision.numbering,
        term=Inline(list(provision.terms)) if len(provision.terms) > 1 else next(iter(provision.terms), None),
        within=provision.within.address if provision.within else None,
        text=Prose(typed_words(provision.text)) if provision.text else None,
        picture={"file": picture.file, "alt": picture.alt} if (picture := provision.picture) else None,
        table=table_form(provision.table) if provision.table else None,
        provisions=[provision_form(child) for child in provision.children],
        closing=Prose(typed_words(provision.closing)) if provision.closing else None,
        define={name: definition_form(definition) for name, definition in provision.definitions.items()},
    )


def table_form(table: Table) -> dict[str, Form]:
    columns = [header_form(column) for column in table.columns]
    are_plain = all(isinstance(column, str) for column in columns)
    rows: list[Form] = [Inline([header_form(row.header), *map(typed_words, row.cells)]) for row in table.rows]
    head = _without_empty(
        name=table.name, values=table.values, bands={True: "true", False: "false", None: None}[table.bands]
    )
    return {**head, "columns": Inline(columns) if are_plain else list(columns), "rows": rows}


def definition_form(definition: Definition) -> Form:
    function = definition.function
    if function is None:
        raise ValueError(f"{definition.name} has a fault, so it cannot be written.")
    if definition.is_text:
        return _without_empty(text=definition.shown, interpretation=definition.interpretation)
    if function.is_record:
        fields = {each.name: _input(each) for each in function.given}
        return _without_empty(fields=fields, interpretation=definition.interpretation)
    formula = _formula(function.formula.tree)
    keys = _without_empty(
        given={each.name: _input(each) for each in function.given},
        require=[_formula(condition.tree) for condition in function.require],
        formula=formula,
        where={name: _formula(part.tree) for name, part in function.where.items()},
        unrounded=function.unrounded,
        interpretation=definition.interpretation,
    )
    return formula if len(keys) == 1 and isinstance(formula, str) else keys


def _without_empty(**keys: "Form | None") -> dict[str, Form]:
    return {key: value for key, value in keys.items() if value}


def header_form(header: Header) -> str | Mapping[str, str]:
    heading = typed_words(header.heading)
    key = None if header.key == heading.replace("\n", " ") else header.key
    keys = {name: value for name, value in (("key", key), ("heading", heading), ("group", header.group)) if value}
    return keys if key or header.group else heading


def _formula(tree: syntax.Expression) -> Form:
    """A record or a list that was made in YAML has no typed text of its own."""
    if isinstance(tree, syntax.Fields):
        return {name: _formula(value) for name, value in tree.fields}
    if isinstance(tree, syntax.Listing) and not tree.span.text.value:
        return [_formula(item) for item in tree.items]
    return tree.span.text.value


def _input(given: syntax.Input) -> Form:
    keys = _without_empty(type=given.type.typed, means=given.means)
    if given.default is not None:
        keys["default"] = _default(given.default)
    return keys if len(keys) > 1 else given.type.typed


def _default(default: syntax.Default) -> Form:
    return [_default(item) for item in default] if isinstance(default, tuple) else default.value
