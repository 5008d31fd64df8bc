"""Evaluates a definition over the rows of a data frame."""
