"""Compares the rules in the working tree with those of a Git commit, and reports in Markdown or JSON."""

from rulefold.tools.review.comparison import Review, review_rules
from rulefold.tools.review.json_output import as_json
from rulefold.tools.review.markdown import as_markdown

__all__ = ["Review", "as_json", "as_markdown", "review_rules"]
