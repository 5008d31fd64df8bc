"""Writes Word files: a circular's annexure, and a book on a date."""
