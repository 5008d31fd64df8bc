"""Makes in the book the changes that our own marked extract shows, wherever the book still has its old words."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from rulefold.authoring.yaml import Form
from rulefold.diagnostics import Place
from rulefold.importers.annexure.remarks import add_other_changes, row_remarks, split_overrides
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.matching import Comparand, match_siblings
from rulefold.importers.differ.revision import Excerpt, RevisedProvision, Revision
from rulefold.importers.differ.words import printed
from rulefold.importers.edition.printed import STUB
from rulefold.importers.marked.paper import MarkedPaper, MarkedProvision
from rulefold.importers.marked.readings import MarkedReading
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook.provisions import picture_name
from rulefold.importers.rulebook.wording import Wording, plain_line
from rulefold.model import Link, Provision, ProvisionVersion, address_key, plain_words
from rulefold.model.provisions import Kind, Picture

_PARTS = ("heading", "text", "table", "picture", "closing")
_DATES = ("effective", "through")
_CAPTION = re.compile(r"\[Picture .+?: (.*)\]")
_GONE = "It changes a provision that the permanent book does not have on {on}."
_REWORDED = "Its old words are not those of the permanent book on {on}. Those are: “{words}”"
_NOT_SHOWN = "It deletes a provision, and does not show all that the permanent book has in it on {on}."
_UNMARKED = "The file has other words than the book, with no marks, so the book's stay. The file's are: “{words}”"


def read_marked(paper: MarkedPaper, book: ExistingBook, omissions: Omissions) -> Revision:
    merge = _MarkedMerge(paper, book, Place(omissions.path))
    for run in paper.runs:
        merge.run(run)
    overrides, outside = split_overrides(paper.others)
    outside = [*paper.strays, *outside]
    add_other_changes(merge.revision, overrides, outside, book, paper.particulars, omissions, "the provisions")
    return merge.revision


@dataclass(eq=False)
class _Shown:
    """A provision of the paper. A side is None if it is not there at all."""

    source: MarkedProvision
    old: Provision | None
    new: Provision | None
    children: list[_Shown]
    held: ProvisionVersion | None = None
    """The provision or stub of the book that it is, or that it was before it moved."""
    change_keys: dict[str, Form] = field(default_factory=dict)

    @cached_property
    def was_live(self) -> bool:
        return _is_live(self.old)

    @cached_property
    def is_live(self) -> bool:
        return _is_live(self.new)

    def walk(self) -> Iterator[_Shown]:
        yield self
        for child in self.children:
            yield from child.walk()


def _is_live(side: Provision | None) -> bool:
    return bool(side and not (side.text and (side.label or side.heading) and STUB.fullmatch(plain_words(side.text))))


class _MarkedMerge:
    def __init__(self, paper: MarkedPaper, book: ExistingBook, place: Place) -> None:
        self.paper, self.book, self.place, self.revision = paper, book, place, book.revision()
        self.revision.is_exact = True
        self._nodes = {node.original.id: node for node in self.revision.root.walk() if node.original}
        self._wording = Wording(place, lambda *_: ())

    def run(self, root: MarkedProvision) -> None:
        dates = row_remarks(root.notes, self.paper.particulars).change_keys
        tops = [self._shown(each, dates) for each in root.children]
        self._locate(tops, self.book.children(None))
        everything = [each for top in tops for each in top.walk()]
        self._origins = {each.held.id: each for each in everything if each.held and each.was_live}
        self._leaving = {key: each for key, each in self._origins.items() if not each.is_live}
        self._follow_moves(everything)
        families = [(None, tops), *((each.held.id, each.children) for each in everything if each.held)]
        self._names = {(key, self._name(x.new)) for key, family in families for x in family if x.new}
        self._children(tops, self.revision.root, "rule")
        for each in self._leaving.values():
            assert each.held
            if each.held.parent not in self._leaving:
                self._delete(each, self._nodes[each.held.id])

    # The paper's provisions, and those of the book that they are.

    def _shown(self, source: MarkedProvision, dates: dict[str, Form]) -> _Shown:
        children = [self._shown(each, dates) for each in source.children]
        old = self._side(source, self.paper.old, any(each.old for each in children))
        new = self._side(source, self.paper.new, any(each.new for each in children))
        keys = dates | row_remarks(source.notes, self.paper.particulars).change_keys
        return _Shown(source, old, new, children, change_keys=keys)

    def _side(self, source: MarkedProvision, reading: MarkedReading, has_children: bool) -> Provision | None:
        label, heading = (
            plain_line(piece for each in reading.paragraphs(part) for piece in each.pieces) or None
            for part in (source.label, source.heading)
        )
        text, closing = (
            self._wording.words(words) if (words := reading.paragraphs(part)) else None
            for part in (source.text, source.closing)
        )
        table = next((self._wording.table(x) for each in source.tables if (x := reading.table(each))), None)
        picture = None
        for each, caption in source.pictures:
            if found := _CAPTION.fullmatch(reading.text([caption])):
                picture = Picture(picture_name(each.data), found[1], self.place)
        if not (label or heading or text or table or picture or closing or has_children):
            return None
        keys = row_remarks([reading.text(source.keys)], self.paper.particulars).keys
        return Provision(
            *(self.place, label, heading, text, table, (), closing),
            terms=keys.terms,
            within=Link(keys.within, None, self.place) if keys.within else None,
            numbering="local" if keys.is_local else None,
            address=keys.address,
            picture=picture,
        )

    def _locate(self, siblings: Sequence[_Shown], versions: Sequence[ProvisionVersion]) -> None:
        """By label or heading, and a paragraph with neither by its words. Several alike go in order."""
        names, start = [self._name(each) for each in versions], 0
        for each in siblings:
            if each.old and (name := self._name(each.old)) in names:
                start = names.index(name, start if name in names[start:] else 0) + 1
                if not ((held := versions[start - 1]).stub and each.was_live):
                    each.held = held
                    self._locate(each.children, self.book.children(held))

    def _name(self, own: Provision | ProvisionVersion) -> str:
        return address_key(own.label or own.heading or "") or _unspaced(self._words(own, ("text", "table", "picture")))

    def _follow_moves(self, everything: Sequence[_Shown]) -> None:
        """A remark says where a provision was. Those that came with it are known by their words."""
        for each in everything:
            held = self.book.at(each.source.moved_from or "")
            if held and self._leaving.pop(held.id, None):
                each.held = held
        for each in (each for each in everything if each.held and each.is_live and not each.was_live):
            assert each.held
            left = [x for x in self.book.children(each.held) if x.id in self._leaving]
            come = [x for x in each.children if x.is_live and not (x.held or x.source.moved_from)]
            found = match_siblings(left, [self._whole(x) for x in come], self.book)
            for child, held in zip(come, found, strict=True):
                if held and self._leaving.pop(held.id):
                    child.held = held

    def _whole(self, shown: _Shown) -> Provision:
        assert shown.new
        return replace(shown.new, children=tuple(self._whole(each) for each in shown.children if each.is_live))

    # The changes.

    def _children(self, siblings: Sequence[_Shown], parent: RevisedProvision, around: Kind) -> None:
        """The paper shows what a new provision follows, so one that follows nothing comes first."""
        previous: RevisedProvision | None = None
        is_lost = False
        for each in siblings:
            held = each.held if each.held and not each.held.stub else None
            arrives = each.is_live and not each.was_live
            if (each.was_live or each.source.moved_from) and not held:
                self._refuse(each, _GONE)
                is_lost = True
            elif not each.is_live:
                if each.held:
                    previous = self._before(each.held, parent, previous)
            else:
                node = self._nodes[held.id] if held else RevisedProvision(None)
                if arrives:
                    self._place(node, parent, previous)
                    node.checks += ["The book lacks the provision that this follows. Check its place."] * is_lost
                was = self._origins[held.id] if held else None
                kind = self._reword(node, each, was.old if was else None, around)
                if arrives or node.wording:
                    self._describe(node, each)
                self._children(each.children, node, kind)
                previous, is_lost = node, False

    def _before(
        self, gone: ProvisionVersion, parent: RevisedProvision, previous: RevisedProvision | None
    ) -> RevisedProvision | None:
        """The last provision before a stub, or before one that leaves. It may be one that the paper skips."""
        versions = self.book.children(self.book.parent(gone))
        earlier = {previous, *(self._nodes[x.id] for x in versions[: versions.index(gone)] if self._is_skipped(x))}
        return next((node for node in reversed(parent.children) if node in earlier), None)

    def _is_skipped(self, version: ProvisionVersion) -> bool:
        return not (version.stub or version.id in self._origins)

    def _place(self, node: RevisedProvision, parent: RevisedProvision, after: RevisedProvision | None) -> None:
        if node.original and (source := self.revision.parent_of(node)):
            source.children.remove(node)
        parent.children.insert(parent.children.index(after) + 1 if after in parent.children else 0, node)

    def _reword(self, node: RevisedProvision, shown: _Shown, old: Provision | None, around: Kind) -> Kind:
        """Returns the kind that it is to have."""
        new, held, kind = shown.new, node.original, shown.source.kind
        assert new
        own_kind = None if kind == around else kind
        if not (held and old):
            node.wording = replace(new, kind=own_kind)
        else:
            differing = self._differing(old, held)
            keys = ("label", "terms", "within", "numbering", "address", *_PARTS)
            changed = {key for key in keys if getattr(old, key) != getattr(new, key)}
            if differing & changed:
                self._refuse(shown, _REWORDED, held)
                changed -= {*_PARTS}
            elif differing:
                node.excerpt = self._excerpt(shown)
                node.checks.append(_UNMARKED.format(words=" ".join(self._part(new, key) for key in sorted(differing))))
            # A paragraph break that comes or goes leaves no mark on any word.
            unmarked = (key for key in ("text", "closing") if getattr(old, key) and getattr(new, key))
            changed |= {x for x in unmarked if not differing and self._part(new, x) != self._part(held, x)}
            wording = {key: getattr(new, key) for key in changed}
            is_restated = self.paper.old.text(shown.source.keys) != self.paper.new.text(shown.source.keys)
            if (held.own_kind or around) != kind and (is_restated or not shown.was_live):
                wording["kind"] = own_kind
            if wording:
                node.wording = replace(node.wording or printed(self.book, held), **wording)
        if node.wording and (picture := node.wording.picture) and picture is new.picture:
            if held and held.picture and old and old.picture and old.picture.file == picture.file:
                node.wording = replace(node.wording, picture=replace(held.picture, alt=picture.alt))
            else:
                self.revision.pictures[picture.file] = shown.source.pictures[-1][0].data
        return (node.wording.kind if node.wording else held and held.own_kind) or around

    def _differing(self, old: Provision, held: ProvisionVersion, *, is_whole: bool = False) -> set[str]:
        """The parts that the paper quotes wrongly. Unless it `is_whole`, one that it lacks may be skipped."""
        parts = (key for key in _PARTS if is_whole or getattr(old, key))
        return {key for key in parts if _unspaced(self._part(old, key)) != _unspaced(self._part(held, key))}

    def _part(self, own: Provision | ProvisionVersion, key: str) -> str:
        return self._words(own, [key])

    def _words(self, own: Provision | ProvisionVersion, keys: Sequence[str]) -> str:
        return Comparand(Provision(self.place, **{key: getattr(own, key) for key in keys}), self.book).whole

    def _describe(self, node: RevisedProvision, shown: _Shown) -> None:
        if node.change_keys and any(node.change_keys.get(x) != shown.change_keys.get(x) for x in _DATES):
            node.checks.append("The file changes this on different days. The draft makes it all one change.")
        node.excerpt, node.change_keys = self._excerpt(shown), dict(shown.change_keys)
        if node.original and (node.original.parent, self._name(node.original)) not in self._names:
            node.change_keys["stub"] = False

    def _delete(self, shown: _Shown, node: RevisedProvision) -> None:
        held = [each.original for each in node.walk() if each.original]
        olds = [self._origins[each.id].old if each.id in self._leaving else None for each in held]
        if any(not old or self._differing(old, each, is_whole=True) for old, each in zip(olds, held, strict=True)):
            self._refuse(shown, _NOT_SHOWN)
        else:
            self._describe(node, shown)
            self.revision.delete(node)

    def _refuse(self, shown: _Shown, reason: str, held: ProvisionVersion | None = None) -> None:
        if any(each.old != each.new for each in shown.walk()):
            why = reason.format(on=self.book.on, words=self.book.all_words(held) if held else "")
            self.revision.unplaced.append((self._excerpt(shown, is_whole=not held), why))

    def _excerpt(self, shown: _Shown, *, is_whole: bool = False) -> Excerpt:
        own, lines = shown.new or shown.old, list[str]()
        for each in shown.walk() if is_whole else [shown]:
            for title, side in (("Existing", each.old), ("Amended", each.new)):
                lines += [f"{title}: {side.label or ''} {Comparand(side, self.book).whole}"] if side else []
        name = (shown.held and shown.held.address) or (own and (own.label or own.heading))
        return Excerpt(self.place, name or "a paragraph", "\n".join(lines))


def _unspaced(words: str) -> str:
    return "".join(words.split())
