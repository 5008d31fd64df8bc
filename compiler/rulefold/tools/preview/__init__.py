"""Compiles the rules on each save, and serves the site from memory on the loopback address."""

from rulefold.tools.preview.building import Preview
from rulefold.tools.preview.server import serving

__all__ = ["Preview", "serving"]
