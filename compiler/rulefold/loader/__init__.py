"""Loads a rules project into the model, and reports every error that can be found without folding.

Takes a folder or a mapping of files. Returns a `Project` without its invalid parts; `Book.unread` holds their text.
The stages that it may import are listed in pyproject.toml.
"""

from rulefold.loader.cache import FileCache
from rulefold.loader.project import has_drafts, load_project

__all__ = ["FileCache", "has_drafts", "load_project"]
