"""Every version of every provision, as JSON Lines in the shape of schema/export.json."""

import json
from collections.abc import Iterable, Iterator
from typing import Any
from urllib.parse import quote, urlencode

from rulefold.api.provisions import json_data, provision_of
from rulefold.backends.akoma_ntoso.identifiers import Identities
from rulefold.compare import Reader


def json_lines(readers: Iterable[Reader]) -> bytes:
    """Oldest first. The file is ASCII, so no character of the text can be taken for the end of a line."""
    records = sorted((record for reader in readers for record in _records(reader)), key=lambda record: record["from"])
    return "".join(f"{json.dumps(record)}\n" for record in records).encode()


def _records(reader: Reader) -> Iterator[dict[str, Any]]:
    book, identities = reader.folded.book.name, Identities(reader.folded)
    for provision in sorted(reader.folded.versions):
        for period in reader.editions(provision):
            edition = period.value
            cited = next((each.address for each in reader.ancestry(provision, period.start) if each.address), None)
            query = urlencode({"at": cited, "on": period.start} if cited else {"view": "all", "on": period.start})
            own = json_data(provision_of(edition))
            del own["provisions"]
            yield {
                "book": book,
                "id": f"{book}/{identities.of(provision).eid}",
                "parent": None if edition.parent is None else f"{book}/{identities.of(edition.parent).eid}",
                "from": json_data(period.start),
                "through": json_data(period.through),
                **own,
                "complete_through": json_data(reader.folded.book.complete_through),
                "url": f"{quote(book)}/index.html?{query}",
            }
