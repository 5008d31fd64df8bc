"""The interpreter and its trace."""
