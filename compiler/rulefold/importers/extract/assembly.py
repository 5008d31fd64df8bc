"""Turns what an extract has done to the book's entries into a revision."""

from rulefold.importers.differ.revision import Revision
from rulefold.importers.extract.letters import words_of
from rulefold.importers.extract.printed_book import Entry, PrintedBook
from rulefold.model.addresses import name_key


def assemble(book: PrintedBook, *, is_clean: bool) -> Revision:
    for entry in list(book.root.walk()):
        _settle_labels(book, entry, is_clean)
    for entry in book.root.walk():
        node, version = entry.node, entry.node.original
        is_edited = entry.table or entry.loses_table or any(each.edits for each in entry.texts)
        if version and (is_edited or entry.label != version.label):
            node.wording = book.own_wording(entry)
    _prune(book, book.root, is_clean)
    return book.revision


def _settle_labels(book: PrintedBook, parent: Entry, is_clean: bool) -> None:
    """Decides between children that have come to have one label."""
    holders: dict[str, Entry] = {}
    for child in sorted(parent.children, key=lambda each: not each.node.original):
        if child not in parent.children:
            continue
        key = name_key(child.label or "")
        other = holders.setdefault(key, child)
        if other is child or not key or not (_has_moved(child) or _has_moved(other)):
            continue
        if other.is_struck and not child.node.original and not other.is_shown:
            # Struck out and given afresh, so links and formulas stay with it.
            other.node.wording, other.texts, other.is_struck = child.node.wording, [], False
            for each in other.children:
                each.is_struck = True
            for each in child.children:
                each.parent = other
            other.children += child.children
            parent.children.remove(child)
        elif other.is_struck or child.is_struck:
            holders[key] = child if other.is_struck else other
        elif not child.node.original:
            parent.children = [x for x in parent.children if x.node.original or x.node.excerpt != child.node.excerpt]
            if child.node.excerpt:
                book.revision.unplaced.append((child.node.excerpt, f"The book has {other.name} already."))
        elif is_clean and (gone := [each for each in (other, child) if not (each.is_shown or _has_moved(each))]):
            gone[0].is_struck, gone[0].node.excerpt = True, child.node.excerpt or other.node.excerpt
            gone[0].node.checks.append("The extract leaves it out and gives its label to another, so it is deleted.")


def _has_moved(entry: Entry) -> bool:
    return not entry.node.original or entry.label != entry.node.original.label


def _prune(book: PrintedBook, parent: Entry, is_clean: bool) -> None:
    """Takes out what is struck out. Anything under it that the extract keeps takes its place."""
    parent.node.children = []
    waiting = parent.children[::-1]
    while waiting:
        child = waiting.pop()
        if not child.is_struck or child.is_shown:
            _prune(book, child, is_clean)
            parent.node.children.append(child.node)
            continue
        kept = [each for each in child.children if any(x.is_shown or not x.node.original for x in each.walk())]
        waiting += reversed(kept)
        unseen = [each.name for each in child.walk() if not (each.is_struck or kept) and each.label]
        has_words = any(
            words_of(each.text) and not each.edits for each in child.texts if each.field in ("text", "closing")
        )
        if (unseen or has_words) and not is_clean:
            child.node.checks.append("All of it is deleted, though the extract strikes out only part of it.")
        child.node.wording, child.node.children = None, [each.node for each in child.children if each not in kept]
        book.revision.deleted.append(child.node)
