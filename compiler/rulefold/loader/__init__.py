"""Reads a rules folder into the model, and reports every fault that one file or one circular shows by itself.

Takes the folder. Gives a `Project` without the pieces that are broken; `Book.unread` holds their text.
May import `diagnostics`, `source`, `language` and `model`.
"""

from rulefold.loader.project import has_drafts, load_project

__all__ = ["has_drafts", "load_project"]
