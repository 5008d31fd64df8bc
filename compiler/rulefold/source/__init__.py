"""Reads YAML into text values with their file, line and column, and checks their shape against the schemas.

May import `diagnostics`.
"""

from rulefold.source.nodes import Entries, Items, Node, Text

__all__ = ["Entries", "Items", "Node", "Text"]
