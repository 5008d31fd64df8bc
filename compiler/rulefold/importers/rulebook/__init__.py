"""From the paragraphs of a whole rulebook to provisions: `lines`, then `outline`, then `provisions`."""
