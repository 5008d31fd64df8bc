"""Makes the changes that an extract's table shows. Rows and columns that it leaves out stay as they are."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rulefold.importers.blocks import Paragraph, Piece, SourceCell, SourceTable
from rulefold.importers.extract.edits import BookText, Collation, MisfitError
from rulefold.importers.extract.letters import (
    Letters,
    after,
    before,
    is_marked,
    is_skip,
    letters_of,
    paragraph_letters,
    pieces_of,
    shown,
    text_of,
    words_of,
)
from rulefold.importers.extract.marks import paragraphs_of
from rulefold.importers.extract.printed_book import PrintedBook, pieces_in
from rulefold.model import Header, Row, Table, Words, plain_words, typed_words


def cells_of(table: SourceTable) -> list[list[Letters]]:
    """Without the rows of skips, and those that only head a group."""
    width = max(sum(cell.span for cell in row.cells) for row in table.rows)
    rows: list[list[Letters]] = []
    for row in table.rows:
        cells: list[Letters] = []
        for cell in row.cells:
            above = rows[-1][len(cells) : len(cells) + 1] if rows and cell.merged_above else []
            cells += (above or [_letters(cell)]) * cell.span
        is_band = len(row.cells) == 1 < width and not is_marked(cells[0])
        if not is_band and not is_skip(" ".join(map(text_of, cells))):
            rows.append(cells + [[]] * (width - len(cells)))
    return rows


def _letters(cell: SourceCell) -> Letters:
    return [x for each in paragraphs_of(cell.blocks) for x in (Piece("\n"), *paragraph_letters(each))][1:]


def _key(words: Words | Letters) -> str:
    return "".join(words_of(plain_words(words) if isinstance(words, Words) else text_of(before(words))))


def names_shared(rows: list[list[Letters]], table: Table) -> int:
    """How many of the table's columns and rows the extract names."""
    names = {_key(each.heading) for each in (*table.columns, *(row.header for row in table.rows))} - {""}
    return len(names & {_key(cell) for at, row in enumerate(rows) for cell in (row if at < 2 else row[:1])})


class TableEditor:
    def __init__(self, book: PrintedBook, table: Table, *, is_clean: bool) -> None:
        self.book, self.table, self.is_clean = book, table, is_clean
        self.checks: list[str] = []
        self.left_out: list[str] = []

    def edited(self, rows: list[list[Letters]]) -> Table | None:
        """None if all of it is struck out. Raises `MisfitError` if a change has no place."""
        table, names = self.table, [_key(column.heading) for column in self.table.columns]
        found = [sum(_key(cell) in names for cell in row if _key(cell)) for row in rows[:2]]
        top = max(range(len(found)), key=lambda at: (found[at], at * (rows[0][0] == rows[-1][0] or at == 0)))
        header, rows = (rows[top], rows[top + 1 :]) if found[top] else (None, rows)
        if not header and len(rows[0]) != len(names):
            raise MisfitError("Its table has no headings, and not as many columns as the book's.")
        places = self._places(header, names) if header else list(range(len(names)))
        if places[0] != 0:
            raise MisfitError("Its table does not begin with the book's first column, which names the rows.")
        grid = [[each.heading for each in table.columns], *([row.header.heading, *row.cells] for row in table.rows)]
        headers: list[Header | None] = [None, *(row.header for row in table.rows)]
        lines = self._places([row[0] for row in rows], [_key(row[0]) for row in grid[1:]], rows, grid[1:], places)
        columns = _merged_order(len(names), places, header or [])
        self.left_out = [plain_words(row[0]) for n, row in enumerate(grid[1:]) if n not in lines]
        self.left_out += (plain_words(name) for n, name in enumerate(grid[0]) if n not in places)
        if not any(shown(after(cell)) for row in (header or [], *rows) for cell in row):
            if not self.left_out:
                return None
            if header:
                raise MisfitError(f"Its headings are struck out, but it leaves out “{self.left_out[0]}”.")
        given = dict(enumerate(rows)) | ({-1: header} if header else {})
        made: list[list[Words]] = []
        order = [(0, -1 if header else None)]
        struck = [[letter for cell in row for letter in cell] for row in rows]
        order += [(None if old is None else old + 1, new) for old, new in _merged_order(len(grid) - 1, lines, struck)]  # type: ignore[misc]
        for old, new in order:
            held = [None if old is None or was is None else grid[old][was] for was, _ in columns]
            cells = [None if new is None or now is None else given[new][now] for _, now in columns]
            made.append([self._cell(*pair) for pair in zip(held, cells, strict=True)])
        tops = [None if was is None else table.columns[was] for was, _ in columns]
        new_rows: list[Row] = []
        for (old, _), (name, *cells_) in zip(order[1:], made[1:], strict=True):
            group = new_rows[-1].header.group if new_rows else None
            new_rows.append(Row(self._header(None if old is None else headers[old], name, group), tuple(cells_)))
        return replace(table, columns=tuple(map(self._header, tops, made[0])), rows=tuple(new_rows))

    def _places(
        self,
        names: Sequence[Letters],
        known: list[str],
        rows: Sequence[list[Letters]] = (),
        grid: Sequence[list[Words]] = (),
        columns: Sequence[int | None] = (),
    ) -> list[int | None]:
        """The book's row or column for each of the extract's. None if it is new."""
        places: list[int | None] = []
        keys, done = [_key(name) for name in names], 0
        for at, (name, key) in enumerate(zip(names, keys, strict=True)):
            free = [n for n in (*range(done, len(known)), *range(done)) if n not in places]
            same = [n for n in free if known[n] == key and (key or not is_marked(name))]
            if rows and (len(same) > 1 or not (same or (is_marked(name) and not key))):  # The other cells may tell.
                cells = [(_key(cell), n) for cell, n in zip(rows[at], columns, strict=True) if n]
                alike = [n for n in same or free if cells and all(own == _key(grid[n][m]) for own, m in cells)]
                same = [n for n in alike if known[n] == key or known[n] not in keys][:1] or same
            elif not (same or rows) and key and len(names) == len(known) and known[at] not in keys:
                same = [at]
            if not same and key and not self.is_clean:
                raise MisfitError(f"The book's table has no row or column “{shown(before(name))}”.")
            if not same and key:
                self.checks.append(f"“{shown(name)}” is taken to be new. If it replaces a row or column, delete that.")
            places.append(same[0] if same else None)
            done = same[0] + 1 if same else done
        return places

    def _cell(self, held: Words | None, letters: Letters | None) -> Words:
        if letters is None or (held and is_skip(text_of(letters))):
            return held or Words((), self.book.place)
        if held is None:
            return self.book.wording.words([Paragraph(pieces_of(after(letters)))])
        texts = [BookText(list(pieces_in(runs))) for runs in held.paragraphs] or [BookText([])]
        collation = Collation(letters, texts)
        if not self.is_clean:
            differences = collation.differences(is_exact=self.book.is_exact)
            self.checks += (f"In the table, {each}. The book's words stay." for each in differences)
        if not collation.is_done:
            collation.edit(is_clean=self.is_clean)
        edited = (Paragraph(pieces_of(each.edited() if each.edits else letters_of(each.pieces))) for each in texts)
        return self.book.wording.words(edited) if any(each.edits for each in texts) else held

    def _header(self, held: Header | None, words: Words, group: str | None = None) -> Header:
        if held and held.heading == words:
            return held
        return Header(typed_words(words).replace("\n", " "), words, held.group if held else group, self.book.place)


def _merged_order(
    count: int, places: Sequence[int | None], given: Sequence[Letters]
) -> list[tuple[int | None, int | None]]:
    """The positions in the book and in the extract of each row or column that is to stand."""
    order: list[tuple[int | None, int | None]] = [(n, places.index(n) if n in places else None) for n in range(count)]
    for at, place in enumerate(places):
        if place is None:
            shown_at = {new: n for n, (_, new) in enumerate(order) if new is not None}
            ahead = min((n for new, n in shown_at.items() if new > at), default=len(order))
            order.insert(shown_at[at - 1] + 1 if at else ahead, (None, at))
    return [(old, new) for old, new in order if new is None or not given or shown(after(given[new])) or not given[new]]
