"""What XML can hold."""

import re
from urllib.parse import quote

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    """A character that XML forbids shows as U+FFFD. Were it dropped, the digits on either side would read as one."""
    return _FORBIDDEN.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def encoded_url(url: str) -> str:
    """Percent-encodes what a browser forgives, but XML's `anyURI` and Word do not."""
    parts = re.sub("%(?![0-9A-Fa-f]{2})", "%25", url).split("#", 1)
    return "#".join(quote(part, safe="%/:?@!$&'()*+,;=") for part in parts)
