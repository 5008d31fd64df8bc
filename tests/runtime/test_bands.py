"""The interpreter and the generated code share the search for a band, so it is held here to a scan of intervals."""

from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulefold.runtime.errors import Undetermined
from rulefold.runtime.tables import UNKNOWN, Band, BandTable

CLOSED = {(True, True): "both", (True, False): "left", (False, True): "right", (False, False): "neither"}


@st.composite
def bands(draw):
    """Bands with no gap or overlap. Each ends just below or just above a figure, so some hold that figure alone."""
    cuts = sorted(draw(st.sets(st.tuples(st.integers(-3, 3), st.booleans()), min_size=2, max_size=8)))
    cuts = [(None, False)] * draw(st.booleans()) + cuts + [(None, False)] * draw(st.booleans())
    return [
        Band(f"band {at}", low, high, not starts_above, ends_above)
        for at, ((low, starts_above), (high, ends_above)) in enumerate(pairwise(cuts))
    ]


def interval(band):
    low, high = -99 if band.low is None else band.low, 99 if band.high is None else band.high
    return pd.Interval(low, high, CLOSED[band.includes_low, band.includes_high])


@given(bands(), st.integers(0, 12), st.sampled_from([Decimal, Fraction]))
def test_a_value_finds_the_one_band_that_holds_it(rows, unknown, figure):
    cells = {band: [at, UNKNOWN if at == unknown else -at] for at, band in enumerate(rows)}
    table = BandTable("Rule 1", ["Fee", "Rebate"], cells)
    for halves in range(-8, 9):
        holders = [band for band in rows if halves / 2 in interval(band)]
        assert len(holders) <= 1
        for column, index in (None, 0), ("Fee", 0), ("Rebate", 1):
            if holders and cells[holders[0]][index] is not UNKNOWN:
                assert table.band_cell(figure(halves) / 2, column) == cells[holders[0]][index]
            else:
                with pytest.raises(Undetermined, match="is unknown" if holders else "outside the bands"):
                    table.band_cell(figure(halves) / 2, column)
