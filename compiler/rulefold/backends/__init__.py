"""Takes checked books and gives files and text: Python, HTML, the terminal's listings, and writing them out.

May import `compare` and every stage before it.
"""
