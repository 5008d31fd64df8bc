"""Errors and warnings with their places, the report that collects them, and their renderings.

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
