"""Units, types, operators and the typed tree, as plain data."""
