"""Word in and out: annexures and books as documents, and documents as draft circulars and new books.

May import `emit` and every stage before it, and `pipeline` to try what it has written.
"""
