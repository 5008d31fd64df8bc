"""The words that the engine writes in a trace and reads in a typed input, as data."""

from __future__ import annotations

from rulefold.evaluate.phrases import PHRASES
from rulefold.evaluate.trace_text import MOST_ITEMS, SIGNS, WORDINGS
from rulefold.syntax.printed import SCALES


def wording_data() -> dict[str, object]:
    return {
        "phrases": PHRASES,
        "operators": {operator.name: words for operator, words in WORDINGS.items()},
        "signs": SIGNS,
        "most_items": MOST_ITEMS,
        "scales": SCALES,
    }
