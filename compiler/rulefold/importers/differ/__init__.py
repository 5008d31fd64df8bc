"""From the book on a day, and its text as it is to read, to the smallest changes that a lawyer would write."""
