"""Compares the rules with those of a Git commit, or with themselves without one circular."""

from rulefold.tools.review.circular import review_circular
from rulefold.tools.review.comparison import Review, review_rules
from rulefold.tools.review.json_output import as_json
from rulefold.tools.review.sections import as_document
from rulefold.tools.review.truncation import as_markdown

__all__ = ["Review", "as_document", "as_json", "as_markdown", "review_circular", "review_rules"]
