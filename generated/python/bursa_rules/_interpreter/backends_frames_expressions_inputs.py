# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Reads and checks input columns as the plain function would. A row that is not plainly valid is declined."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, TypeVar, cast

import polars as pl

from . import backends_frames_expressions_figures as figures, backends_frames_expressions_integers as integers, backends_frames_expressions_values as values
from .backends_frames_expressions_distinct import outcome
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_integers import Integers
from .backends_frames_expressions_rows import (
    Mask, Rows, Unanswerable, both, either, inverse, nulls, settled
)
from .backends_frames_expressions_values import (
    DAYS, LONGEST_LIST, MICROSECOND, Amounts, Lists, Texts, Value, expect
)
from .lower_inputs import (EachField, EachItem, InputCheck, MoneyIn, NoneOr, OneOf, Scalar)
from .._runtime import inputs

T = TypeVar("T")

_ISO_DATE = r"\A[0-9]{4}-[0-9]{2}-[0-9]{2}\z"
_TIME = r"\A([01]?[0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]{1,6})?)?\z"
_LONGEST_FIGURE = 38
_FEW_PLACES, _MANY_PLACES = 4, 8
_FEW_WORDS = 4
_SAMPLE = 200


class ColumnReader:
    """All the figures of a column share one scale, and one row with many decimal places would make every row large.
    Likewise one long list would give every row's list as many places.

    So unless `keeps_all_places`, such a row is declined and noted in `postponed`, to be worked with others like it.
    """

    def __init__(self, rows: Rows, *, keeps_all_places: bool) -> None:
        self.rows, self.keeps_all_places = rows, keeps_all_places
        self.postponed: Mask = False
        self._known: dict[object, tuple[pl.Series, Any, Mask]] = {}

    def read(self, series: pl.Series, check: InputCheck, default: Sequence[Any] = ()) -> Value:
        """A null takes the value in `default`, if there is one."""
        missing = nulls(series)
        if not default:
            self.rows.decline(missing)
        work = partial(self._present, series, check)
        present = self.rows.only(inverse(missing), partial(self._once, series, repr(check), work))
        absent = values.listed(default) if default and missing is not False else None
        value: Value | None = values.choose(self.rows, missing, absent, present)
        return self.rows.use(value)

    def _present(self, series: pl.Series, check: InputCheck) -> Value:
        rows, dtype = self.rows, series.dtype
        match check:
            case NoneOr(inner):
                return self._present(series, inner)
            case Scalar.DECIMAL:
                return self._figures(series)
            case Scalar.INTEGER:
                return Figures(figures.exactly_whole(rows, self._figures(series)))
            case Scalar.BOOLEAN if dtype == pl.Boolean:
                return series.fill_null(False)
            case Scalar.DATE if dtype == pl.Date:
                return Figures(integers.within(rows, integers.of_series(rows, series.to_physical()), *DAYS))
            case Scalar.TIME if dtype == pl.Time:
                nanoseconds = Figures(integers.of_series(rows, series.to_physical()), Fraction(1, 1000))
                return Figures(figures.exactly_whole(rows, nanoseconds), MICROSECOND)
            case Scalar.TEXT:
                return self._texts(series)
            case Scalar.TIME if _is_text(series):
                return self._times(series.cast(pl.String))
            case Scalar.DATE | Scalar.MONTH:
                return self._parsed(self._texts(series), check)
            case OneOf(choices, other_dates):
                return self._choices(series, choices, other_dates)
            case MoneyIn(currencies) if _field_names(series) == {"amount", "currency"}:
                amount = self._figures(series.struct.field("amount"))
                return Amounts(amount, self._choices(series.struct.field("currency"), currencies))
            case EachField() if dtype == pl.Struct:
                return self._record(series, check)
            case EachItem(item) if dtype == pl.List:
                return self._list(series, item)
        raise Unanswerable

    def _texts(self, series: pl.Series, words: Sequence[str] = ()) -> Texts:
        """`words` are all that matter, if they are known."""
        if not _is_text(series):
            raise Unanswerable
        if isinstance(series.dtype, pl.Enum):
            words = series.dtype.categories.to_list()
        elif not (words := words or series.unique().drop_nulls().to_list()):
            raise Unanswerable
        codes = _codes_of_few(series, words) or integers.of_series(
            self.rows, series.cast(pl.Enum(words), strict=False).to_physical()
        )
        return Texts(codes, tuple(words))

    def _choices(self, series: pl.Series, choices: Sequence[str], others: Iterable[str] = ()) -> Texts:
        words = (*choices, *others)
        texts = self._once(series, frozenset(words), partial(self._texts, series, words))
        if not set(texts.words) <= set(choices):
            self.rows.decline(integers.less(values.codes_in(texts, choices), integers.ZERO))
        return texts

    def _parsed(self, texts: Texts, check: Scalar) -> Value:
        """Reads each distinct date or month once."""
        words = pl.Series(texts.words)
        if check is Scalar.DATE and words.str.contains(_ISO_DATE).all():
            days = words.str.to_date("%Y-%m-%d", strict=False)
            return self._present(texts.codes.gather(days), check)
        parse = partial(getattr(inputs, check.value), name="")
        return values.pick(self.rows, [outcome(parse, word) for word in texts.words], texts.codes)

    def _times(self, series: pl.Series) -> Figures:
        """A day has too many times to read each distinct one, so `12:30:15.5` is read as the figure 123015.5."""
        rows, hundred = self.rows, integers.constant(100)
        rows.decline(~series.str.contains(_TIME).fill_null(False))
        digits = series.str.replace_all(":", "", literal=True)
        length = integers.of_series(rows, digits.str.len_bytes())
        if length.high <= len("123015"):
            written = Figures(integers.of_series(rows, digits.cast(pl.Int64, strict=False)))
        else:
            written = self._figures(digits.cast(pl.Decimal(12, 6), strict=False))
        lacks_seconds = settled(integers.less(length, integers.constant(len("93015"))))
        written = figures.choose(rows, lacks_seconds, figures.multiply(rows, written, Figures(hundred)), written)
        hundreds = integers.floor_divide(figures.whole(rows, written), hundred)
        hours = integers.floor_divide(hundreds, hundred)
        minutes = integers.subtract(rows, hundreds, integers.multiply(rows, hours, integers.constant(100 - 60)))
        seconds = figures.subtract(rows, written, Figures(hundreds, Fraction(100)))
        return figures.add(rows, Figures(minutes), figures.divide(rows, seconds, figures.constant(60)))

    def _record(self, series: pl.Series, check: EachField) -> Value:
        names, defaults = _field_names(series), dict(check.record.defaults)
        if defaults and not names <= set(check.known):
            raise Unanswerable  # The plain function decides whether the name is a misspelling.
        record = {}
        for (name, _), inner in zip(check.record.fields, check.checks, strict=True):
            column = series.struct.field(name) if name in names else pl.Series([None])
            record[name] = self.read(column, inner, [defaults[name]] if name in defaults else [])
        return record

    def _list(self, series: pl.Series, check: InputCheck) -> Lists:
        """The items of all the rows are read as one column, from which each place then gathers its own."""
        rows, counts = self.rows, series.list.len()
        lengths = self._at_most_usual(integers.within(rows, integers.of_series(rows, counts), 0, LONGEST_LIST))
        if (kept := settled(both((counts > 0).fill_null(False), inverse(rows.declined)))) is False:
            return Lists(())
        lengths = integers.choose(kept, lengths, integers.ZERO).measure()
        column = (series if kept is True else series.filter(kept)).explode()
        reader = ColumnReader(Rows(), keeps_all_places=self.keeps_all_places)
        default = [None] if isinstance(check, NoneOr) else []
        items, declined = reader.rows.apart(partial(reader.read, column, check, default))
        postponed = both(declined, reader.postponed)
        ends = lengths.series() if lengths.data is not None else pl.repeat(lengths.low, len(series), eager=True)
        starts, places = integers.subtract(rows, Integers(0, len(column), ends.cum_sum()), lengths), []
        for index in map(integers.constant, range(lengths.high)):
            has = integers.less(index, lengths)
            gather = integers.choose(has, integers.add(rows, starts, index), integers.ZERO).gather
            self._postpone(both(has, values.moved(postponed, gather)))
            rows.decline(both(has, values.moved(declined, gather)))
            if items is not None:
                places.append((has, values.moved(items, gather)))
        return Lists(tuple(places))

    def _figures(self, series: pl.Series) -> Figures:
        if series.dtype.is_integer():
            return Figures(integers.of_series(self.rows, series))
        if isinstance(series.dtype, pl.Decimal):
            return self._decimals(integers.of_series(self.rows, series.to_physical()), series.dtype.scale)
        if _is_text(series):
            return self._written(series.cast(pl.String))
        raise Unanswerable

    def _decimals(self, digits: Integers, scale: int) -> Figures:
        """Drops the trailing zeros that a generous scale puts on every row."""
        places = scale
        if scale > _FEW_PLACES and not self.keeps_all_places:
            zeros = [len(text) - len(text.rstrip("0")) for text in map(str, filter(None, _sample(digits.series())))]
            places = _usual([max(scale - count, 0) for count in zeros] or [0])
        if places < scale:
            divisor = integers.constant(10 ** (scale - places))
            shorter = integers.floor_divide(digits, divisor)
            self._postpone(inverse(integers.equal(integers.multiply(self.rows, shorter, divisor), digits)))
            digits = shorter
        return Figures(digits, Fraction(1, 10**places))

    def _written(self, series: pl.Series) -> Figures:
        """Digits with an optional sign and point. Polars' own cast to a decimal would round."""
        rows = self.rows
        length = integers.within(rows, integers.of_series(rows, series.str.len_bytes()), 1, _LONGEST_FIGURE)
        dtype = pl.Int64 if length.measure().high <= 18 else pl.Int128
        digits = integers.of_series(rows, series.str.replace(".", "", literal=True).cast(dtype, strict=False))
        last = integers.subtract(rows, length, integers.ONE)
        found = series.str.find(".", literal=True)
        point = integers.choose(nulls(found), last, integers.of_series(rows, found.fill_null(1)))
        # Without its point, ".-5" would pass for a number.
        rows.decline(both(inverse(nulls(found)), integers.equal(point, integers.ZERO)))
        typed = integers.within(rows, integers.subtract(rows, last, point), 0, _LONGEST_FIGURE)
        typed = self._at_most_usual(typed)
        places = typed.high
        padding = [10 ** (places - count) for count in range(places + 1)]
        factor = figures.whole(rows, expect(Figures, values.pick(rows, padding, typed)))
        return Figures(integers.multiply(rows, digits, factor), Fraction(1, 10**places))

    def _at_most_usual(self, places: Integers) -> Integers:
        if places.measure().high <= _FEW_PLACES or self.keeps_all_places:
            return places
        most = _usual(_sample(places.series()))
        self._postpone(integers.less(integers.constant(most), places))
        return integers.within(self.rows, places, 0, most).measure()

    def _once(self, series: pl.Series, purpose: object, read: Callable[[], T]) -> T:
        """Text is slow to read, and each version of a definition asks for its inputs again."""
        if (key := (id(series), purpose)) not in self._known:
            self._known[key] = series, *self.rows.apart(read)  # The series is kept, so that its id is not used again.
        _, value, declined = self._known[key]
        return self.rows.use(cast("T | None", value), declined)

    def _postpone(self, mask: Mask) -> None:
        self.postponed = either(self.postponed, mask)
        self.rows.decline(mask)


def _is_text(series: pl.Series) -> bool:
    return isinstance(series.dtype, pl.String | pl.Categorical | pl.Enum)


def _codes_of_few(series: pl.Series, words: Sequence[str]) -> Integers | None:
    """A few comparisons are quicker than hashing each row. None if the column holds more than a few of the words."""
    if series.dtype != pl.String or series.null_count():
        return None
    seen = set(_sample(series))
    if len(seen) > _FEW_WORDS or not seen.issubset(words):
        return None
    codes = integers.constant(words.index(min(seen)))
    found: Mask = False
    for word in seen:
        matches = series == pl.Series([word])
        codes, found = integers.choose(matches, integers.constant(words.index(word)), codes), either(found, matches)
    return codes if settled(found) is True else None


def _field_names(series: pl.Series) -> set[str]:
    return set(series.struct.fields) if series.dtype == pl.Struct else set()


def _sample(data: pl.Series) -> list[Any]:
    return data.gather_every(len(data) // _SAMPLE + 1).to_list()


def _usual(places: list[int]) -> int:
    """Enough places for nearly all of these, or for half of them if that would be many."""
    ordered = sorted(places)
    half, most = ordered[len(places) // 2], ordered[len(places) * 19 // 20]
    return max([half if most > _MANY_PLACES else most, *(count for count in places if count <= _FEW_PLACES)])
