"""Says what one state of a rules project does, compared with another, in Markdown for a pull request.

Takes a rules folder and a git ref. May import `pipeline` and every stage before it.
"""

from rulefold.tools.review.comparison import Review, review_rules
from rulefold.tools.review.markdown import as_markdown

__all__ = ["Review", "as_markdown", "review_rules"]
