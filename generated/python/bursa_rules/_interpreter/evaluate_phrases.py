"""The wording of a trace, apart from its operators. The JavaScript engine is given this same table."""

# isort: skip_file
from __future__ import annotations


PHRASES = {
    # The line that opens a step.
    "definition": "{name} ({provision}, {source})",
    "constant": "{name} = {shown} ({provision}, {source})",
    "repeat": "{name} = {shown} ({provision}, as above)",
    "input": "Given {name}{meaning} = {shown}",
    "default": "Given {name}{meaning} = {shown}, the default",
    "formula": "Formula: {text}",
    "interpretation": "Interpretation: {text}",
    "condition": "Condition: {text}",
    "override": "Overridden by {circular}: {text} in place of {replaces}",
    "branch": "The test is {met}, so the “{branch}” branch applies",
    "named branch": "As {name} is {shown}, the “{branch}” branch applies",
    "part": "Where {name} is {text}",
    "bare part": "Where {name}",
    "operation": "{text} = {shown}",
    "question": "{text} {shown}",
    "failed operation": "{text}",
    "table": "Table {name} ({provision}, {source})",
    "band": "{text} falls in the band “{row}”",
    "no band": "{text} falls in no band",
    "cell": "Row “{row}”, column “{column}” = {shown}",
    "unknown cell": "Row “{row}”, column “{column}” is unknown",
    "item": "For {text}",
    "excluded": "For {text}",
    "more": "And {shown} more in the same way",
    # The line that closes one.
    "after definition": "So {name} = {shown}",
    "after part": "So {name} = {shown}",
    "after condition": "The condition is {met}",
    "after item": "This gives {shown}",
    "after excluded": "This is left out",
    "after override": "Reason: {reason}",
    # The lines around the steps.
    "heading": "{title}, as at {on}",
    "no result": "There is no result: the working stops at the last step above.",
    "caveat": "Caveat on Circular {number}: {caveat}",
    "unused": "The rule in force on this date does not use {name}.",
    "result": "Result: {shown}",
    # Parts of lines.
    "base text": "base text",
    "amended": "as it stands after {circular}",
    "circular": "Circular {number} from {start}",
    "draft": "draft {circular}",
    "through": "{circular} through {through}",
    "met": "met",
    "not met": "not met",
    "yes": "yes",
    "no": "no",
    "more items": "and {count} more",
    "items above": "the items above",
    "date asked": "the date asked about",
    "as at": "{name} as at {day}",
    "keys": "The {axis} of the table",
    "portion": "The part of {amount} in the band {band}",
    "each band": "the band {band}",
    "calendar": " in the calendar {names}",
    "calendars": " in the calendars {names}",
}


def phrase(key: str, /, **words: object) -> str:
    return PHRASES[key].format_map(words)
