"""The public library. `rulefold.__all__` lists what is promised, and docs/library.md describes it.

It turns the compiler's results into plain values and its faults into documented exceptions. It never prints or exits.
"""

from rulefold.api.books import Book, Rules, load
from rulefold.api.commencement import FollowUp, PendingChange
from rulefold.api.errors import Diagnostic, NotFound, ProjectError
from rulefold.api.provisions import Difference, Picture, Provision, Table, Version
from rulefold.evaluate.explanation import Explanation
from rulefold.runtime.dates import Month
from rulefold.runtime.errors import InvalidInput, NotInForce, RuleError, Undetermined
from rulefold.runtime.figures import Money

__all__ = [
    "Book",
    "Diagnostic",
    "Difference",
    "Explanation",
    "FollowUp",
    "InvalidInput",
    "Money",
    "Month",
    "NotFound",
    "NotInForce",
    "PendingChange",
    "Picture",
    "ProjectError",
    "Provision",
    "RuleError",
    "Rules",
    "Table",
    "Undetermined",
    "Version",
    "load",
]
