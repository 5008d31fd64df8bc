"""What formulas call: exact figures, dates, tables, input checks and the errors.

Uses the standard library only, because a copy of it is part of every generated package.
"""
