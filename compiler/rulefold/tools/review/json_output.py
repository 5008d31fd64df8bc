"""A review as JSON, in the shape of `schema/review.json`."""

import json
from datetime import date
from typing import Any

from rulefold.diagnostics import Diagnostic
from rulefold.model import CircularSource, Period
from rulefold.tools.review.comparison import ProjectChanges, Review
from rulefold.tools.review.metadata import CircularChange, awaits_date
from rulefold.tools.review.periods import union
from rulefold.tools.review.results import PrintedOutcome, ResultChange


def as_json(review: Review, today: date) -> str:
    """Days before `today` are past."""
    record = {
        "commit": None if isinstance(review.subject, CircularSource) else review.subject.id,
        "today": today,
        "circulars": [_circular(each) for each in review.circulars],
        "changes": review.comparison and _changes(review.comparison, today),
        "commit_faults": [_fault(each) for each in review.old_faults],
        "draft_changes": review.if_adopted and _changes(review.if_adopted, today),
        "draft_faults": [_fault(each) for each in review.draft_faults],
    }
    return json.dumps(record, indent=2, default=date.isoformat) + "\n"


def _circular(change: CircularChange) -> dict[str, object]:
    circular = change.circular
    about = {"book": change.book, "number": circular.number, "change": change.kind, "draft": circular.draft}
    return {**about, "corrects": circular.corrects and circular.corrects.value, "awaits_date": awaits_date(circular)}


def _changes(changes: ProjectChanges, today: date) -> dict[str, object]:
    return {
        "past": [_dates(each) for each in union(period for _, found in changes.past(today) for period in found)],
        "breaking": changes.is_breaking,
        "provisions": [
            {"book": each.book.name, "address": period.value.where, "change": period.value.kind, **_dates(period)}
            for each in changes.books
            for timeline in each.text_changes
            for period in timeline
        ],
        "results": [_result(each.book.name, result) for each in changes.books for result in each.results],
        "signatures": [
            {"book": each.book.name, "name": change.name, "breaking": change.breaks, "description": change.what}
            for each in changes.books
            for change in each.signatures
        ],
        "notes": changes.notes,
    }


def _result(book: str, result: ResultChange) -> dict[str, object]:
    return {
        "book": book,
        "name": result.name,
        "address": result.address,
        "periods": [_dates(period) for period in union(result.causes)],
        "samples": [
            {
                "on": sample.on or period.start,
                "inputs": sample.inputs or {},
                "before": _outcome(sample.before),
                "after": _outcome(sample.after),
            }
            for period in result.samples
            for sample in period.value
        ],
    }


def _outcome(outcome: PrintedOutcome) -> dict[str, str | None]:
    return {"value": outcome.value, "refusal": outcome.refusal}


def _dates(period: Period[Any]) -> dict[str, date | None]:
    return {"from": period.start, "through": period.through}


def _fault(fault: Diagnostic) -> dict[str, object]:
    path, line = (fault.place.path, fault.place.line or None) if fault.place else (None, None)
    return {"code": fault.code, "message": fault.message, "path": path, "line": line}
