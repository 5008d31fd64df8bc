"""Writes rules files for an author to edit: drafts, calendars and a new project."""
