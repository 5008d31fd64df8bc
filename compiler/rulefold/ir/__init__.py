"""The typed tree and its types, as plain data."""
