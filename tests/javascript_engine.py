"""Asks the JavaScript engine many questions about a scratch project, in one process."""

import json
from pathlib import Path

from rulefold.backends import javascript
from rulefold.backends.javascript.data import book_data
from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules

ENGINE = Path(javascript.__file__).parent / "engine"

SCRIPT = """
import { openBook, explain } from %s;
const book = openBook(given), on = "2020-06-01";
const call = (name, inputs) => book.function(name)({ on, ...inputs });
const outcome = (question) => {
  try { return { result: question() }; }
  catch (error) { return { ...error, error: error.name, message: error.message }; }
};
console.log(JSON.stringify([%s].map(outcome)));
"""


def outcomes(node, rules, questions):
    """For each expression, its `result`, or else its `error` with the message and fields."""
    report = Report()
    programs = compile_rules(rules.folder, report).programs
    errors = [f"{found.place}: {found.message}" for found in report if found.severity == "error"]
    assert not errors, errors
    questions = list(questions)
    script = SCRIPT % (json.dumps((ENGINE / "index.js").as_uri()), ",\n".join(f"() => {each}" for each in questions))
    return dict(zip(questions, node(script, given=book_data(programs[0])), strict=True))
