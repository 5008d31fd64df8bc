"""Rewrites the words of a draft circular from a document, and keeps all else that was written in the draft."""
