"""Finds where a figure in the working meets an edge, as one input moves and the others stay."""

from collections.abc import Callable, Hashable
from fractions import Fraction
from math import gcd, lcm
from typing import TypeAlias

from rulefold.backends.cases.observations import EdgeKind, Exact, Measurement, Observation, sign
from rulefold.backends.cases.variations import Axis, replaced
from rulefold.evaluate.given import FieldValues

InputRun: TypeAlias = tuple[FieldValues, Observation]
Gap: TypeAlias = Callable[[int], Exact | None]
"""The figure less the edge, after so many steps. None if the working does not get that far."""

_MOST_JUMPS = 6
_MOST_NARROWINGS = 80
_STRIDES = (1, 16, 256, 4096, 65_536)
_DECIMAL_STEPS = tuple(Fraction(1, 10**places) for places in (4, 6, 8, 10, 12))
"""How far a case lies from its edge. A finer step is taken only if the edge has so many places itself."""
_DECIMAL_PROBES = (_DECIMAL_STEPS[0], -_DECIMAL_STEPS[0], 1, 1000)
_WHOLE_PROBES = (1, -1, 32, -32)


class Traverse:
    """The runs that differ from `given` along one axis. A shift is a distance from `given`."""

    def __init__(self, run: Callable[[FieldValues], Observation | None], given: FieldValues, axis: Axis) -> None:
        self._run, self._given, self._axis = run, given, axis
        self._runs: dict[Exact, InputRun | None] = {}

    def slope(self, site: Hashable, value: Exact) -> Exact | None:
        """How fast the figure at a site moves from `value`. None if it does not."""
        for shift in _WHOLE_PROBES if self._axis.is_whole else _DECIMAL_PROBES:
            if (moved := self._figure(site, shift)) is not None and moved != value:
                slope = Fraction(moved - value, shift)
                return slope.numerator if slope.denominator == 1 else slope
        return None

    def moving_terms(self, site: Hashable, measured: Measurement) -> set[int]:
        """The terms that the least shift changes."""
        for shift in (_WHOLE_PROBES if self._axis.is_whole else _DECIMAL_PROBES)[:2]:
            if (run := self._at(shift)) and (moved := run[1].measurements.get(site)):
                return {index for index, term in enumerate(measured.terms) if term != moved.terms[index]}
        return set()

    def runs_around(
        self, site: Hashable, measured: Measurement, slope: Exact, edge: Exact
    ) -> tuple[list[InputRun], bool]:
        """The runs on and beside an edge, and whether one is exactly on it while all get as far as the site."""
        step, target = self._step_and_target(measured, slope, edge)

        def gap(steps: int) -> Exact | None:
            value = self._figure(site, steps * step)
            return None if value is None else value - target

        around = _steps_around_edge(gap, slope * step)
        runs = [run for steps in around if (run := self._at(steps * step))]
        return runs, any(gap(each) == 0 for each in around) and all(gap(each) is not None for each in around)

    def _step_and_target(self, measured: Measurement, slope: Exact, edge: Exact) -> tuple[Exact, Exact]:
        """The coarsest step that can meet the edge exactly, if the figure moves in a straight line."""
        steps = (1,) if self._axis.is_whole else _DECIMAL_STEPS
        if measured.kind is not EdgeKind.ROUNDING:
            shift = Fraction(edge - measured.value, slope)
            return next((step for step in steps if len(steps) == 1 or not shift % step), steps[0]), edge
        for step in steps:
            if targets := _recurrences(measured.value, slope * step, edge):
                # At one of the two edges, a place is preferred where a port that works in floats falls short.
                missed = (x for x in targets if edge < 1 and self._is_short_in_floats(measured, slope, x))
                return step, next(missed, targets[0])
        beyond = edge + 2 * (measured.value // 2) + (-2 if measured.value < 0 else 2)
        return steps[0], beyond

    def _is_short_in_floats(self, measured: Measurement, slope: Exact, target: Exact) -> bool:
        """Whether `(input × rate + rest) / step` is below the target in floats, where it is exactly the target."""
        (step,) = measured.terms
        assert isinstance(step, Fraction | int)
        place = self._axis.start + Fraction(target - measured.value, slope)
        try:
            return (float(place) * float(slope * step) + float((target - place * slope) * step)) / float(step) < target
        except ArithmeticError:  # No float is so large, or so small.
            return False

    def _figure(self, site: Hashable, shift: Exact) -> Exact | None:
        run = self._at(shift)
        measured = run and run[1].measurements.get(site)
        return measured.value if measured else None

    def _at(self, shift: Exact) -> InputRun | None:
        if shift not in self._runs:
            axis, self._runs[shift] = self._axis, None
            if axis.low <= (place := axis.start + shift) <= axis.high:
                given = replaced(self._given, axis.path, axis.value_at(place))
                if seen := self._run(given):
                    self._runs[shift] = given, seen
        return self._runs[shift]


def _steps_around_edge(gap: Gap, slope: Exact) -> list[int]:
    """The steps nearest to the edge on each side, and any at which it is met. Empty if it is not found."""
    near, near_gap = 0, gap(0)
    for _ in range(_MOST_JUMPS):
        if not near_gap:
            return [] if near_gap is None else _around_zero(gap, near)
        jump = round(Fraction(-near_gap, slope)) or -sign(near_gap) * sign(slope)
        if (far_gap := gap(near + jump)) is None and abs(jump) > 1:
            far_gap = gap(near + (jump := jump // 2))
        if far_gap is None:
            return []
        if sign(far_gap) == -sign(near_gap):
            return _narrowed(gap, near, near_gap, near + jump, far_gap)
        slope = Fraction(far_gap - near_gap, jump) or Fraction(slope, 4)
        near, near_gap = near + jump, far_gap
    return []


def _narrowed(gap: Gap, one: int, one_gap: Exact, other: int, other_gap: Exact) -> list[int]:
    """Interpolates, which is exact for a straight line, and bisects in turn, which is sure for any other."""
    for turn in range(_MOST_NARROWINGS):
        low, high = sorted((one, other))
        if high - low == 1:
            return [low, high]
        share = Fraction(1, 2) if turn % 3 == 2 else Fraction(one_gap, one_gap - other_gap)
        middle = min(max(one + round(share * (other - one)), low + 1), high - 1)
        if not (found := gap(middle)):
            return [] if found is None else _around_zero(gap, middle)
        if sign(found) == sign(one_gap):
            one, one_gap = middle, found
        else:
            other, other_gap = middle, found
    return []


def _around_zero(gap: Gap, zero: int) -> list[int]:
    """A rounded figure stays on the edge for many steps, so both ends of that stretch are found."""
    found = {zero}
    for direction in (-1, 1):
        inside = zero
        for stride in _STRIDES:
            if gap(outside := zero + direction * stride) != 0:
                while abs(outside - inside) > 1:
                    middle = (inside + outside) // 2
                    inside, outside = (middle, outside) if gap(middle) == 0 else (inside, middle)
                found |= {inside, outside}
                break
            inside = outside
    return sorted(found)


def _recurrences(value: Exact, slope: Exact, edge: Exact) -> list[Exact]:
    """The nearest few of `edge`, `edge ± 2`, … that whole steps of `slope` reach from `value`, without passing zero."""
    rate, distance = Fraction(slope, 2), Fraction(edge - value, 2)
    modulus = lcm(rate.denominator, distance.denominator)
    factor, wanted = int(rate * modulus), int(distance * modulus)
    if wanted % (common := gcd(factor, modulus)):
        return []
    cycle = modulus // common
    steps = wanted // common * pow(factor // common, -1, cycle) % cycle
    reached = (value + slope * each for each in sorted((steps + n * cycle for n in range(-6, 6)), key=abs))
    found = [each for each in reached if each and (each < 0) == (value < 0)]
    return found[:1] + [each for each in found[1:] if 2 * abs(Fraction(each - value)) <= abs(Fraction(value))]
