"""The public library. `rulefold.__all__` lists what is promised, and docs/library.md describes it.

It turns the compiler's results into plain values and its faults into documented exceptions. It never prints or exits.
"""

from rulefold.api.books import Book as Book
from rulefold.api.books import Rules as Rules
from rulefold.api.books import load as load
from rulefold.api.commencement import FollowUp as FollowUp
from rulefold.api.commencement import PendingChange as PendingChange
from rulefold.api.errors import Diagnostic as Diagnostic
from rulefold.api.errors import NotFound as NotFound
from rulefold.api.errors import ProjectError as ProjectError
from rulefold.api.provisions import Difference as Difference
from rulefold.api.provisions import Picture as Picture
from rulefold.api.provisions import Provision as Provision
from rulefold.api.provisions import Table as Table
from rulefold.api.provisions import Version as Version
from rulefold.evaluate.explanation import Explanation as Explanation
from rulefold.runtime.dates import Month as Month
from rulefold.runtime.errors import InvalidInput as InvalidInput
from rulefold.runtime.errors import NotInForce as NotInForce
from rulefold.runtime.errors import RuleError as RuleError
from rulefold.runtime.errors import Undetermined as Undetermined
from rulefold.runtime.figures import Money as Money
