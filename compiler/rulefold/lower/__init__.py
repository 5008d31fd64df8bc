"""Decides, once and as plain data, what every back end and the interpreter must do alike."""
