"""What each kind of change does to a `Transaction`. `reschedule` and `withdraw` change only dates: see `schedule`."""

from collections.abc import Callable
from typing import Any

from rulefold import model
from rulefold.fold.changes import amend, delete, insert, lines, move, override, substitute
from rulefold.fold.transaction import Transaction

KINDS: dict[type[model.Change], Callable[[Transaction, Any], None]] = {
    model.Amend: amend.amend,
    model.Substitute: substitute.substitute,
    model.Insert: insert.insert,
    model.Delete: delete.delete,
    model.Move: move.move,
    model.AmendCell: lines.amend_cell,
    model.InsertRow: lines.insert_row,
    model.InsertColumn: lines.insert_column,
    model.AmendHeader: lines.amend_header,
    model.DeleteLine: lines.delete_line,
    model.Override: override.override,
}
