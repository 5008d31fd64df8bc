"""Runs the worked examples on the interpreter and on the emitted code, and holds both to what is expected.

Also answers `calc`: one result (`calculating`), its working (`explaining`), or a file of rows (`batch`).

May import every stage up to `emit`.
"""

from rulefold.verify.examples import verify_examples

__all__ = ["verify_examples"]
