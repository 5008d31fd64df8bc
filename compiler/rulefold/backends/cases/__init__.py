"""The cases back end: calls and their outcomes, against which a port to any language can be tested."""

from rulefold.backends.cases.lines import cases_text

__all__ = ["cases_text"]
