"""The changes that a document gives, with all that an author had added to those in the draft."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import deepcopy
from typing import Any

from rulefold.authoring.yaml import Inline, Prose, provision_form, yaml_text
from rulefold.authoring.yaml.editing import content_of
from rulefold.diagnostics import Place, Report
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.figures import figures_in
from rulefold.importers.update.changes import Keys, around_of, name_of, own_keys, provisions_in, subject_of, verb_of
from rulefold.importers.update.markup import DraftMarkup
from rulefold.loader.definitions import read_definition
from rulefold.model import Definition, ProvisionVersion, address_key
from rulefold.source import Document, Entries, Text, parse_yaml

_UNPRINTED = ("kind", "term", "within", "numbering", "address", "picture")
"""Keys that a document may not show. The draft's stand unless the document gives others."""
_DATES = ("effective", "through")


class ChangeMerger:
    """`is_shown` says whether the document has a provision's own words. `from_document` are indexes in `old`."""

    def __init__(
        self,
        book: ExistingBook,
        old: Sequence[Keys],
        new: Sequence[Keys],
        is_shown: Callable[[ProvisionVersion], bool],
        from_document: set[int],
    ) -> None:
        self.book, self._old, self._is_printed = book, old, is_shown
        self.imported = deepcopy(list(new))
        """The document's changes, in order, as they are once merged."""
        self._new = list(self.imported)
        self._names = {name_of(each) for each in new}
        self._touched = {address_key(subject_of(each, book)) for each in new if verb_of(each) != "insert"}
        self._touched |= {address_key(address) for each in new for address, _ in provisions_in(each, book)}
        self.warnings: list[str] = []
        self.left_out: list[Keys] = []
        """Changes that the document undoes, and that hold something which it cannot give again."""
        self._partners: dict[int, Keys] = {}
        self._replaced = [i for i in self._in_order() if self._is_replaced(i, i in from_document)]
        self._from_document = from_document

    def merged(self) -> list[Keys]:
        """The draft's other changes stay before or after the document's, as they were."""
        replaced = [self._old[index] for index in sorted(self._replaced)]
        pairs = [pair for change in replaced for pair in self._provision_pairs(change)]
        self._carry_words_and_definitions(pairs)
        self._new = [change for change in self._new if change.get("amended", True) != {}]
        for index in sorted(self._replaced):
            self._carry_own_keys(index)
        for change in self._new if any(any(_dates(each)) for each in replaced) else ():
            if verb_of(change) and not any(_dates(change)) and not any(change is x for x in self._partners.values()):
                subject = subject_of(change, self.book)
                self.warnings.append(
                    f"The new change to {subject} has the circular's dates, though others have their own."
                )
        first = min(self._replaced, default=0)
        kept = [(index, change) for index, change in enumerate(self._old) if index not in self._replaced]
        for subject in dict.fromkeys(subject_of(change, self.book) for _, change in kept if verb_of(change)):
            self.warnings.append(f"The draft's change to {subject} is not in the file, and is kept as it was.")
        return [*(x for index, x in kept if index < first), *self._new, *(x for index, x in kept if index >= first)]

    def _in_order(self) -> list[int]:
        return sorted(range(len(self._old)), key=lambda index: any(key in self._old[index] for key in _DATES))

    def _is_replaced(self, index: int, is_imported: bool) -> bool:
        """A document shows one text, so a provision's further changes on other dates are kept."""
        change = self._old[index]
        if not (verb := verb_of(change)):
            return False
        name, dates = name_of(change), _dates(change)
        namesakes = [x for x in self._new if name_of(x) == name] if name in self._names else []
        free = [x for x in namesakes if not any(x is each for each in self._partners.values())]
        if free := sorted(free, key=lambda each: _dates(each) != dates):
            self._partners[index] = free[0]
            return True
        if any(dates) and any(name_of(x) == name and _dates(x) != dates for x in self._before(index)):
            return False
        if namesakes or is_imported:
            return True
        if verb == "insert":
            if partner := self._renamed(change):
                self._partners[index] = partner
            around = self.book.at(around_of(change, self.book) or "")
            return bool(partner) or (bool(around) and self._is_all_shown(around))
        held = self.book.at(subject_of(change, self.book))
        if held and _is_idle(change) and any(map(self._is_shown, self.book.walk(held))):
            return True
        if verb == "substitute" or (verb == "amend" and "provisions" in change["amended"]):
            return self._is_all_shown(held)
        if verb in ("amend", "delete", "move") or not (held and held.table):
            return self._is_shown(held)
        return address_key(held.address or "") in self._touched or self._is_printed(held)

    def _before(self, index: int) -> Iterator[Keys]:
        order = self._in_order()
        return (self._old[each] for each in order[: order.index(index)])

    def _renamed(self, change: Keys) -> Keys | None:
        """The document's new provision that has another label, and much the same words."""
        from rapidfuzz.fuzz import ratio

        def words(each: Keys) -> str:
            return " ".join(str(content_of(each["insert"].get(key, ""))) for key in ("heading", "text")).strip()

        taken = {name_of(each) for each in self._old}
        free = (x for x in self._new if "insert" in x and name_of(x) not in taken and x not in self._partners.values())
        best = max(free, key=lambda each: ratio(words(each), words(change)), default=None)
        return best if best and words(best) and ratio(words(best), words(change)) > 70 else None

    def _is_shown(self, held: ProvisionVersion | None) -> bool:
        """A heading alone may be there only to say where something else is."""
        if held is None or address_key(held.address or "") in self._touched - {""}:
            return held is not None
        children = () if held.text else (each for each in self.book.children(held) if not each.stub)
        return self._is_printed(held) and all(map(self._is_shown, children))

    def _is_all_shown(self, held: ProvisionVersion | None) -> bool:
        if held and any("delete" in x and self.book.at(subject_of(x, self.book)) is held for x in self._new):
            return True
        children = (each for each in self.book.children(held) if not each.stub)
        return self._is_shown(held) and all(map(self._is_all_shown, children))

    def _provision_pairs(self, change: Keys) -> Iterator[tuple[Keys, Keys, Keys | None, Keys]]:
        """For each provision that it spells out: its keys there, in the new changes, in `existing`, and in the book."""
        partner = next((x for i, x in self._partners.items() if self._old[i] is change), None)
        if partner and "amend_cell" in change:
            yield {"amended": change["amended"]}, partner, None, {}
        old = list(provisions_in(change, self.book))
        tops = (old[0][0], next(provisions_in(partner, self.book))[0]) if old and partner else ("", "")
        spelt = {address_key(at): (keys, x) for x in self._new for at, keys in provisions_in(x, self.book)}
        for address, keys in old:
            address = tops[1] + address.removeprefix(tops[0]) if address.startswith(tops[0]) else address
            held = self.book.at(address) if "amend" in change else None
            if held and address_key(address) not in spelt and not self._is_deleted(held):
                blank: Keys = {"amend": held.address, "existing": {}, "amended": {}}
                self._new.insert(0, blank)
                spelt[address_key(address)] = blank["amended"], blank
            if found := spelt.get(address_key(address)):
                new, owner = found
                is_partial = held and new is owner.get("amended")
                was = provision_form(self.book.quoter.provision(held, children=False)) if held else {}
                yield keys, new, owner.setdefault("existing", {}) if is_partial else None, was

    def _is_deleted(self, held: ProvisionVersion | None) -> bool:
        return bool(held) and (
            name_of({"delete": held and held.address}) in self._names
            or self._is_deleted(held and self.book.parent(held))
        )

    def _carry_words_and_definitions(self, pairs: Sequence[tuple[Keys, Keys, Keys | None, Keys]]) -> None:
        old, new = (self._definitions(side) for side in (self._old, self._new))
        markup = DraftMarkup(self.book, old, new)
        for keys, now, _, was in pairs:
            self._words(markup, keys, {**was, **now}, [])
        values = {name: self._value(name, markup, new, pairs) for name in {*old, *markup.figures.readings}}
        markup.figures.settled = {name: value for name, value in values.items() if value}
        for keys, now, existing, was in pairs:
            carried = self._words(markup, keys, {**was, **now}, self.warnings)
            carried |= {key: keys[key] for key in _UNPRINTED if key in keys and key not in now}
            if isinstance(keys.get("table"), dict) and isinstance(now.get("table"), dict):
                now["table"] = _table(keys["table"], now["table"], markup)
            for key, value in carried.items():
                if content_of(value) != content_of({**was, **now}.get(key, "deleted")):
                    now[key] = value
                    if existing is not None:
                        existing.setdefault(key, was.get(key, "deleted"))
            for name, form in keys["define"].items() if isinstance(keys.get("define"), dict) else ():
                before, value = was.get("define", {}).get(name), values.get(name)
                if value and value != old[name].shown:
                    form = _with_value(form, before if before and value == self.book.shown(name) else value)
                if existing is None or content_of(form) != content_of(before or "deleted"):
                    now.setdefault("define", {})[name] = form
                    if existing is not None and before:
                        existing.setdefault("define", {})[name] = before
        for change in self._new:
            if change.get("existing") == {}:
                del change["existing"]

    def _words(self, markup: DraftMarkup, old: Keys, new: Keys, checks: list[str]) -> Keys:
        keys = (key for key in ("text", "closing", "amended") if key in old and key in new)
        return {key: Prose(markup.carry(content_of(old[key]), content_of(new[key]), checks)) for key in keys}

    def _value(
        self,
        name: str,
        markup: DraftMarkup,
        new: Mapping[str, Definition],
        pairs: Sequence[tuple[Keys, Keys, Any, Keys]],
    ) -> str | None:
        """What the document makes a figure. None leaves it as the draft has it."""
        if name in new:
            return new[name].shown
        showing = [each for each in self.book.versions if name in figures_in(each)] if self.book.showings(name) else []
        if not all(map(self._is_shown, showing)):
            return None
        mark, said = f"{{{name}}}", markup.figures.readings.get(name, [])
        typed = sum(str(content_of({**x, "existing": ""})).count(mark) for x in self._old)
        restated = Counter(
            mark in str(content_of({**was, **now, "define": ""})) for _, now, _, was in pairs if mark in str(was)
        )
        is_lost = not showing or restated == {False: len(showing)}
        if said and said[0] and said == [said[0]] * typed and is_lost:
            return said[0]
        return self.book.shown(name) if showing else None

    def _definitions(self, changes: Sequence[Keys]) -> dict[str, Definition]:
        forms = (keys.get("define") for change in changes for _, keys in provisions_in(change, self.book))
        given = {name: form for each in forms if isinstance(each, dict) for name, form in each.items()}
        root = parse_yaml(Document("", yaml_text(given)), Report()) if given else None
        nodes = root.entries.items() if isinstance(root, Entries) else ()
        return {name: read_definition(Text(name, Place("")), x, self.book.units, Report()) for name, x in nodes}

    def _carry_own_keys(self, index: int) -> None:
        """Its dates go to each change that takes its place, and its other keys to the first."""
        change, partner = self._old[index], self._partners.get(index)
        keys, subject = own_keys(change), subject_of(change, self.book)
        held = self.book.at(subject) if verb_of(change) in ("amend", "substitute") else None
        is_whole = held and ("substitute" in change or "provisions" in change["amended"])
        family = self.book.walk(held) if held and is_whole else ()
        inside = {address_key(address) for address in (subject, *(each.address for each in family)) if address}
        taken = [x for i, x in self._partners.items() if i != index]

        def is_heir(new: Keys) -> bool:
            address = around_of(new, self.book) if "insert" in new and is_whole else subject_of(new, self.book)
            return bool(verb_of(new)) and address_key(address or "") in inside and new not in taken

        heirs = [partner] * bool(partner) + [
            x for x in self._new if x is not partner and (held or not partner) and is_heir(x)
        ]
        if not heirs and held and keys and "amend" in change:  # Its words may yet change.
            words = provision_form(self.book.quoter.provision(held, children=False))
            quoted = {key: words[key] for key in ("heading", "text") if key in words} or {"text": "deleted"}
            if "provisions" in change["amended"]:
                quoted = change.get("existing", quoted)
            self._new.append(heir := {"amend": held.address, "existing": quoted, "amended": quoted})
            heirs = [heir]
        for number, heir in enumerate(filter(None, heirs)):
            takes = {"stub": verb_of(heir) in ("delete", "move")}
            heir.update({key: x for key, x in keys.items() if takes.get(key, not number or key in _DATES)})
        is_idle = _is_idle(change)
        names = {name for name, each in self._definitions([change]).items() if each.shown is None}
        names |= self._definitions([change]).keys() - self.book.definitions.keys()
        is_lost = not is_idle and bool(names - self._definitions(self._new).keys() - self._unchanged(change))
        if not (heirs or is_idle) or is_lost:
            is_typed = is_lost or keys or ("insert" in change and index not in self._from_document)
            self.left_out += [change] * bool(is_typed)
            kept = " It is kept as a comment at the end." if is_typed else ""
            self.warnings.append(f"The file undoes the draft's change to {subject}.{kept}")

    def _unchanged(self, change: Keys) -> set[str]:
        own = self._definitions([change])
        return {name for name, (held, _) in self.book.definitions.items() if own.get(name) == held}


def _is_idle(change: Keys) -> bool:
    """Whether it only quotes a provision, as `draft` writes it."""
    return "amend" in change and bool(content_of(change["amended"]) == content_of(change.get("existing", {})))


def _dates(change: Keys) -> list[Any]:
    return [content_of(change.get(key, "")) for key in _DATES]


def _with_value(form: Any, value: Any) -> Any:
    """The definition keeps its interpretation. `value` is a figure, or another definition of it."""
    if not isinstance(form, dict):
        return value
    key = "text" if "text" in form else "formula"
    return {**form, key: value.get(key, form[key]) if isinstance(value, dict) else value}


def _table(old: Keys, new: Keys, markup: DraftMarkup) -> Keys:
    """The document's table with the draft's name, keys and links."""

    def heading(header: Any) -> Any:
        return header.get("heading") if isinstance(header, dict) else header

    def line(now: Any, was: Any) -> Any:
        if not isinstance(now, str) or not isinstance(was, str):
            return was if heading(now) == heading(was) else now
        return markup.carry(was, now, [])

    before, after = content_of(old), content_of(new)
    columns = {heading(each): each for each in before.get("columns", ())}
    rows = {heading(row[0]): row for row in before.get("rows", ())}
    merged: Keys = {key: before[key] for key in ("name", "values", "bands") if key in before} | after
    merged["columns"] = Inline([columns.get(heading(each), each) for each in after["columns"]])
    merged["rows"] = []
    for row in after["rows"]:
        was = rows.get(heading(row[0]), row)
        merged["rows"].append(Inline(list(map(line, row, was if len(was) == len(row) else [was[0], *row[1:]]))))
    return merged
