"""A book on a date as Akoma Ntoso."""
