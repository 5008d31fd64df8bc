"""Writes checked books as an npm package with no dependencies, around an engine that the site uses too."""
