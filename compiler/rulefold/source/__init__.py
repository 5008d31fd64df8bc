"""Reads YAML from disk or memory into nodes that keep their file, line and column, and validates them.

The steps are `source_root`, `read_text`, `parse_yaml` and `check_shape`. The nodes are `Text`, `Items` and `Entries`.
May import `diagnostics` and `runtime`.
"""

from rulefold.source.dates import read_date
from rulefold.source.decoding import decode, read_text
from rulefold.source.files import SourcePath, Sources, display_path, read_bytes, source_root
from rulefold.source.nodes import Document, Entries, Items, Text, YamlNode
from rulefold.source.parsing import parse_yaml
from rulefold.source.schemas import schema_folder
from rulefold.source.validation import check_shape

__all__ = [
    "Document",
    "Entries",
    "Items",
    "SourcePath",
    "Sources",
    "Text",
    "YamlNode",
    "check_shape",
    "decode",
    "display_path",
    "parse_yaml",
    "read_bytes",
    "read_date",
    "read_text",
    "schema_folder",
    "source_root",
]
