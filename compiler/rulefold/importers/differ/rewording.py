"""What changes in each provision's own words, table and figures."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from rulefold.authoring.yaml import Form, Prose, table_form
from rulefold.authoring.yaml.forms import definition_form
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.figures import FigureReadings, figures_in
from rulefold.importers.differ.links import RevisionLinker
from rulefold.importers.differ.revision import RevisedProvision, Revision
from rulefold.importers.differ.tables import TableComparison
from rulefold.importers.differ.words import Retyper
from rulefold.model import Provision, ProvisionVersion, typed_words


@dataclass
class Reworded:
    provision: Provision
    """Its `wording` with the text, table and closing as they are to be typed, and the book's definitions."""
    existing: dict[str, Form] = field(default_factory=dict)
    amended: dict[str, Form] = field(default_factory=dict)
    """Those of `text`, `table`, `closing` and `define` that change, as keys of an `amend`. Empty if it is new."""
    table_changes: list[dict[str, Form]] = field(default_factory=list)
    """Whole changes to cells, rows and columns, by the address that it has in the book."""
    checks: list[str] = field(default_factory=list)


def reword(
    book: ExistingBook, revision: Revision, readdressed: Callable[[str], str] = str, *, is_exact: bool = False
) -> dict[RevisedProvision, Reworded]:
    """Has each provision with a `wording`, and each that defines a figure which changes.

    `readdressed` gives the new address for an old one. `is_exact` says that the document cannot have lost a footnote,
    a group or a paragraph break, or changed a quotation mark.
    """
    nodes = list(revision.root.walk())
    figures, linker = FigureReadings(book, is_exact=is_exact), RevisionLinker(book, revision, readdressed)
    found = {node: _reworded(Retyper(book, figures, linker, node)) for node in nodes if node.wording}
    figures.settle(node.original for node in nodes if node.original)
    for node in nodes if figures.settled else ():
        if not (held := node.original):
            continue
        if node.wording and not figures.settled.keys().isdisjoint(figures_in(held)):
            found[node] = _reworded(Retyper(book, figures, linker, node))
        if changed := {name: figures.definition(name) for name in held.definitions if name in figures.settled}:
            own = found.setdefault(node, Reworded(book.quoter.provision(held, children=False)))
            own.existing["define"] = {name: definition_form(held.definitions[name]) for name in changed}
            own.amended["define"] = {name: definition_form(each) for name, each in changed.items()}
            own.provision = replace(own.provision, definitions={**own.provision.definitions, **changed})
    for parent in nodes:
        for node in (node for node in parent.children if node in found and node.original):
            own, held = found[node], node.original
            is_reshaped = "table" in own.amended or any("amend_cell" not in each for each in own.table_changes)
            if held and (is_reshaped or own.amended.keys() & {"text", "closing"}):
                own.checks += formula_checks(book, held)
                # A lettered paragraph is part of the sentence that its parent's formula puts into code.
                if parent.original and (not held.label or held.label != held.address):
                    own.checks += formula_checks(book, parent.original, held.address)
            own.checks = list(dict.fromkeys(own.checks))
    return found


def formula_checks(book: ExistingBook, holder: ProvisionVersion, changed: str | None = None) -> list[str]:
    """For a provision whose words change, or that gains or loses a lettered paragraph."""
    names = ", ".join(name for name in holder.definitions if not book.showings(name))
    return [f"CHECK THE FORMULA: the words of {changed or holder.address} change, but not {names}."] if names else []


def _reworded(retyper: Retyper) -> Reworded:
    held, new, quoter = retyper.node.original, retyper.node.wording, retyper.book.quoter
    assert new
    own, typed = Reworded(new, checks=retyper.checks), {}
    for key in ("text", "closing"):
        old, words = getattr(held, key, None), getattr(new, key)
        changed = retyper.changed(old, words) if old or words else None
        typed[key] = (changed if changed.paragraphs else None) if changed else old and retyper.unchanged(old)
        if held and changed:
            own.existing[key] = Prose(typed_words(quoter.words(old))) if old else "deleted"
            own.amended[key] = Prose(typed_words(changed)) if changed.paragraphs else "deleted"
    before = quoter.provision(held, children=False) if held else Provision(new.place)
    compared = new.table and TableComparison(held.table if held else None, new.table, retyper)
    table = compared.table if compared else None
    if held and (table or before.table):
        changes = compared.changes(held.address or "") if compared and before.table else None
        if changes is None or (changes and not held.address):
            for side, each in ((own.existing, before.table), (own.amended, table)):
                side["table"] = table_form(each) if each else "deleted"
        else:
            own.table_changes = changes
    own.provision = replace(
        new, text=typed["text"], table=table, closing=typed["closing"], children=(), definitions=before.definitions
    )
    return own
