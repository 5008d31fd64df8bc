"""Edits a YAML file to hold a new form. What is unchanged keeps its lines, and no comment is lost."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import yaml

from rulefold.authoring.yaml.layout import Commented, Form, Inline, Prose, comment_text, yaml_text
from rulefold.source import Entries, Items, YamlNode


def form_of(node: YamlNode) -> Any:
    """A `Form` that is written much as the node was typed."""
    if isinstance(node, Entries):
        return {key: form_of(value) for key, value in node.entries.items()}
    if isinstance(node, Items):
        items = list(map(form_of, node.items))
        is_flat = all(
            isinstance(x, str) or (isinstance(x, dict) and "heading" in x and "label" not in x) for x in items
        )
        return Inline(items) if node.inline and is_flat else items
    if node.raw in ("true", "false"):
        return node.raw == "true"
    return Prose(node.value) if node.raw.startswith(">") else node.value


def content_of(form: Form) -> Any:
    """As plain strings, lists and dictionaries, without its layout."""
    if isinstance(form, Commented):
        return content_of(form.value)
    if isinstance(form, Mapping):
        return {key: content_of(value) for key, value in form.items()}
    if isinstance(form, list | Inline):
        return list(map(content_of, form if isinstance(form, list) else form.items))
    return form.text if isinstance(form, Prose) else str(form).lower() if isinstance(form, bool) else form


def comments_in(text: str) -> dict[int, str]:
    """Each comment from its `#`, by the index of its line."""
    outside = list(text)
    for token in yaml.scan(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
        if isinstance(token, yaml.ScalarToken) and token.start_mark and token.end_mark:
            start, end = token.start_mark.index, token.end_mark.index
            for index in range(text.find("\n", start) if token.style in (">", "|") else start, min(end, len(text))):
                outside[index] = " " if text[index] == "#" else text[index]
    pairs = enumerate(zip(text.split("\n"), "".join(outside).split("\n"), strict=True))
    return {number: line[masked.index("#") :].rstrip() for number, (line, masked) in pairs if "#" in masked}


class YamlEditor:
    """`name` tells which item of a list an edited item continues, given its content."""

    def __init__(self, text: str, name: Callable[[Any], Hashable]) -> None:
        self._lines, self._comments, self._name = text.rstrip("\n").split("\n"), comments_in(text), name

    def edited(self, root: Entries, form: Mapping[str, Form]) -> str:
        body = self._inside(root, form, range(len(self._lines))) if self._is_block(root) else None
        lines = body or self._rewritten(form, 0, range(len(self._lines)))
        return "".join(f"{line}\n" for line in lines)

    def _is_block(self, node: YamlNode) -> bool:
        if isinstance(node, Entries):
            return bool(node.entries) and self._lines[node.place.line - 1][node.place.column - 1 :][:1] != "{"
        return isinstance(node, Items) and not node.inline

    def _inside(self, node: YamlNode, form: Form, span: range) -> list[str] | None:
        """The lines of a block mapping or list. None if it has become something else."""
        if isinstance(node, Entries) and isinstance(form, Mapping) and form:
            return list(self._mapping(node, form, span))
        return (
            list(self._list(node, form, span)) if isinstance(node, Items) and isinstance(form, list) and form else None
        )

    def _mapping(self, node: Entries, form: Mapping[str, Form], span: range) -> Iterator[str]:
        indent, starts = min(x.column for x in node.keys.values()) - 1, [node.keys[x].line - 1 for x in node.entries]
        *extents, tail = self._extents(starts, span)
        old = dict(zip(node.entries, zip(starts, extents, strict=True), strict=True))
        for key in (key for key in old if key not in form):
            yield from self._comments_of(old[key][1], indent)
        for key, value in form.items():
            if key not in old:
                yield from self._rewritten({key: value}, indent, range(0))
                continue
            (start, extent), held = old[key], node.entries[key]
            if content_of(form_of(held)) == content_of(value) and not _has_comments(value):
                yield from self._copied(extent)
            elif self._is_block(held) and (inner := self._inside(held, value, range(start + 1, extent.stop))):
                yield from (*self._copied(range(extent.start, start + 1)), *inner)
            else:
                yield from self._rewritten({key: value}, indent, extent)
        yield from self._copied(tail)

    def _list(self, node: Items, form: Sequence[Form], span: range) -> Iterator[str]:
        starts = [self._dash_line(item) for item in node.items]
        indent = self._lines[starts[0]].index("-")
        *extents, tail = self._extents(starts, span)
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for index, item in enumerate(node.items):
            waiting[self._name(content_of(form_of(item)))].append(index)
        for value in form:
            if not (namesakes := waiting[self._name(content_of(value))]):
                yield from self._rewritten([value], indent, range(0))
                continue
            index, comment = namesakes.popleft(), ""
            item, start, extent = node.items[index], starts[index], extents[index]
            while isinstance(value, Commented):
                comment, value = f"{comment}\n{value.comment}", value.value
            yield from self._copied(range(extent.start, start))
            yield from comment_text(comment, " " * indent).splitlines()
            yield from self._item(item, value, indent, range(start, extent.stop))
        for index in sorted(index for left in waiting.values() for index in left):
            yield from self._comments_of(extents[index], indent)
        yield from self._copied(tail)

    def _item(self, item: YamlNode, value: Form, indent: int, span: range) -> list[str]:
        if content_of(form_of(item)) == content_of(value):
            return self._copied(span)
        if not (isinstance(item, Entries) and self._is_block(item) and isinstance(value, Mapping) and value):
            return self._rewritten([value], indent, span)
        self._lines[span.start] = self._lines[span.start].replace("-", " ", 1)
        lines = list(self._mapping(item, value, span))
        first = next(index for index, line in enumerate(lines) if line.strip()[:1] not in ("", "#"))
        lines[first] = f"{' ' * indent}-{lines[first][indent + 1 :]}"
        return lines

    def _dash_line(self, item: YamlNode) -> int:
        number = item.place.line - 1
        if not self._lines[number][: item.place.column - 1].strip():
            number = next(each for each in range(number - 1, -1, -1) if self._lines[each].lstrip().startswith("-"))
        return number

    def _extents(self, starts: Sequence[int], span: range) -> list[range]:
        """The lines of each entry, with the comments above it, and then the comments that follow the last."""

        def with_comments(start: int) -> int:
            while start > span.start and self._lines[start - 1].strip() == self._comments.get(start - 1, ""):
                start -= 1
            return start

        edges = [span.start, *map(with_comments, (*starts[1:], span.stop)), span.stop]
        return [range(*pair) for pair in pairwise(edges)]

    def _copied(self, span: range) -> list[str]:
        return self._lines[span.start : span.stop]

    def _comments_of(self, span: range, indent: int) -> list[str]:
        return [" " * indent + self._comments[number] for number in span if number in self._comments]

    def _rewritten(self, form: Form, indent: int, span: range) -> list[str]:
        lines = yaml_text(form, " " * indent).splitlines()
        return [*self._comments_of(span, indent), *lines]


def _has_comments(form: Form) -> bool:
    return isinstance(form, list) and any(isinstance(each, Commented) for each in form)
