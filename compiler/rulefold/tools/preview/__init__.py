"""The site, kept in memory, rebuilt on each save and served to this computer alone.

Takes a rules folder; gives pages over HTTP. May import `pipeline` and every stage before it.
"""

from rulefold.tools.preview.building import Preview, watch_folder
from rulefold.tools.preview.server import serving

__all__ = ["Preview", "serving", "watch_folder"]
