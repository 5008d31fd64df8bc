"""Builds the site in memory on each save, and serves it on the loopback address."""

from rulefold.tools.preview.building import Preview, watch_folder
from rulefold.tools.preview.server import serving

__all__ = ["Preview", "serving", "watch_folder"]
