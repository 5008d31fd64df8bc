"""Finds the circular that each corrigendum corrects, and gives the corrigendum its dates."""

from dataclasses import replace

from rulefold.diagnostics import Guesser, Report
from rulefold.loader.source_file import normalised_name
from rulefold.model import CircularSource, Unread


def date_corrigenda(circulars: dict[str, CircularSource], unread: Unread, report: Report) -> list[CircularSource]:
    """`circulars` is by normalised number. The corrigenda that lead to no circular are removed from it and returned."""
    originals: dict[CircularSource, CircularSource | None] = {}
    guess = Guesser()
    for last in circulars.values():
        chain: dict[CircularSource, None] = {}
        circular: CircularSource | None = last
        while circular and (number := circular.corrects) and circular not in originals:
            chain[circular] = None
            other = circulars.get(normalised_name(number.value))
            if other is None and not unread.may_hold(number.value):
                hint = guess(number.value, lambda: (each.number for each in circulars.values() if not each.corrects))
                message = f"This book has no circular {number.value} to correct."
                report.error("unknown-circular", message, number.place, hint or "Give the number that its file gives.")
            elif other and other in chain:
                ring = list(chain)[list(chain).index(other) :]
                names = ", which corrects ".join(each.number for each in ring)
                message = f"Circular {circular.number} corrects {names}, so there is no original to give the dates."
                report.error("corrects-cycle", message, number.place, "Only the later circular says `corrects`.")
                other = None
            circular = other
        originals |= dict.fromkeys(chain, circular and originals.get(circular, circular))
    for corrigendum, original in originals.items():
        if original and (number := corrigendum.corrects):
            corrected = circulars[normalised_name(number.value)]
            if corrected.issued > corrigendum.issued and not corrected.draft:
                message = f"This was issued on {corrigendum.issued}, before circular {corrected.number} was."
                report.error("dates-out-of-order", message, number.place, "Check the number and both dates of issue.")
    for corrigendum, original in originals.items():
        key = normalised_name(corrigendum.number)
        if original:
            circulars[key] = replace(corrigendum, effective=original.effective, through=original.through)
        else:
            del circulars[key]
    return [corrigendum for corrigendum, original in originals.items() if original is None]
