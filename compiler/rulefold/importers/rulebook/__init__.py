"""From a whole rulebook to provisions. `document.py` runs the steps."""
