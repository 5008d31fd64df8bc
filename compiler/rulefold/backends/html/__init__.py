"""Takes folded books and gives the HTML rulebook: static pages with every version of every provision.

May import `compare` and every stage before it.
"""

from rulefold.backends.html.pages import SiteFiles, html_files

__all__ = ["SiteFiles", "html_files"]
