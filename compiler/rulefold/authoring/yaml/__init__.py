"""The model as YAML that a lawyer can edit, and that the loader reads back the same.

`forms` turns the model into plain mappings, lists and text; `layout` writes those out. A caller may add keys, changes
and comments between the two.
"""

from rulefold.authoring.yaml.forms import amend_form, circular_form, definition_form, provision_form, table_form
from rulefold.authoring.yaml.layout import Commented, Form, Inline, Prose, comment_text, yaml_text

__all__ = [
    "Commented",
    "Form",
    "Inline",
    "Prose",
    "amend_form",
    "circular_form",
    "comment_text",
    "definition_form",
    "provision_form",
    "table_form",
    "yaml_text",
]
