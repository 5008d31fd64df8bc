"""Says what one state of a rules project does, compared with another, in Markdown for a pull request.

Takes a rules folder and a git ref. May import `pipeline` and every stage before it.
"""

from rulefold.tools.review.document import markdown
from rulefold.tools.review.reviewing import Review, review_rules

__all__ = ["Review", "markdown", "review_rules"]
