"""Names that are safe in a path and a URL."""

import re
import unicodedata
from collections import Counter

_LONGEST = 60
# Windows keeps these names for devices, whatever the extension.
_DEVICES = ("con", "prn", "aux", "nul", *(f"{port}{number}" for port in ("com", "lpt") for number in range(10)))


class Slugs:
    """Gives each name once, even on a file system that ignores letter case."""

    def __init__(self, *taken: str) -> None:
        self._uses = Counter((*taken, *_DEVICES))

    def new(self, words: str, otherwise: str = "provision") -> str:
        ascii_words = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode().lower()
        slug = "-".join(re.findall(r"[a-z0-9]+", ascii_words))[:_LONGEST] or otherwise
        self._uses[slug] += 1
        return slug if self._uses[slug] == 1 else f"{slug}_{self._uses[slug]}"
