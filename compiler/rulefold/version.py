"""The version of rulefold."""

__version__ = "0.1.0"
