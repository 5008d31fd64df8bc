"""What each kind of change does to a `Transaction`. `reschedule` and `withdraw` change only dates: see `schedule`."""

from collections.abc import Callable
from typing import Any

from rulefold import model
from rulefold.fold.changes import amend, delete, insert, move, override, substitute, table_edits, waive
from rulefold.fold.transaction import Transaction

KINDS: dict[type[model.Change], Callable[[Transaction, Any], None]] = {
    model.Amend: amend.amend,
    model.Substitute: substitute.substitute,
    model.Insert: insert.insert,
    model.Delete: delete.delete,
    model.Move: move.move,
    model.AmendCell: table_edits.amend_cell,
    model.InsertRow: table_edits.insert_row,
    model.InsertColumn: table_edits.insert_column,
    model.AmendHeader: table_edits.amend_header,
    model.DeleteLine: table_edits.delete_line,
    model.Override: override.apply_override,
    model.Waive: waive.waive,
}
