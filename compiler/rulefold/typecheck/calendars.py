"""Calendars that run out while the rules still count days by them."""

from datetime import date

from rulefold.diagnostics import Related, Report
from rulefold.ir.tree import Apply, descend
from rulefold.typecheck.program import Program


def check_calendars(program: Program, report: Report) -> None:
    last = max(program.folded.changes, key=lambda scheduled: scheduled.effective, default=None)
    for calendar in program.project.calendars.values():
        if last and calendar.last < last.effective and (user := _user(program, calendar.name, last.effective)):
            message = (
                f"The calendar {calendar.name} ends on {calendar.last}, before circular {last.circular.number} "
                f"takes effect on {last.effective}. {user} has no answer for the days that it lacks."
            )
            hint = "Add the later holidays and move “through” on, or write the file again with `rulefold calendar`."
            related = Related(last.circular.place, "This is the circular.")
            report.warning("calendar-ends", message, calendar.last_place or calendar.place, hint, related)


def _user(program: Program, calendar: str, day: date) -> str | None:
    """A definition that counts by this calendar on this day. A calendar that the book has given up may end."""
    for name, timeline in program.routines.items():
        nodes = descend(routine.body) if (routine := timeline.at(day)) else ()
        if any(isinstance(node, Apply) and calendar in node.calendars for node in nodes):
            return name
    return None
