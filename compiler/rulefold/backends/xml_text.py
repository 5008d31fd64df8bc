"""What XML can hold."""

import re

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    """A character that XML forbids shows as U+FFFD. Were it dropped, the digits on either side would read as one."""
    return _FORBIDDEN.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)
