"""One kind of fault, with its place, and the one place where faults are put into print.

Imports nothing else from rulefold.
"""

from rulefold.diagnostics.diagnostic import Acceptance, Diagnostic, Fault, Place, Related, Report
from rulefold.diagnostics.phrases import Guesser, did_you_mean, listed
from rulefold.diagnostics.progress import tracked

__all__ = [
    "Acceptance",
    "Diagnostic",
    "Fault",
    "Guesser",
    "Place",
    "Related",
    "Report",
    "did_you_mean",
    "listed",
    "tracked",
]
