"""The characters that the Symbol font draws in place of letters. Taken as typed, its ≥ would be ³ and its ≤ £."""

_SYMBOL = str.maketrans(
    "ABCDEFGHIKLMNOPQRSTUWXYZabcdefghijklmnopqrstuwxyz-*\xa2\xa3\xa4\xa5\xac\xae\xb2\xb3\xb4\xb7\xb8\xb9\xba\xbb"
    "\xbc\xbe\xd2\xd3\xd4\xd5\xd6\xd7\xde\xe5",
    "ΑΒΧΔΕΦΓΗΙΚΛΜΝΟΠΘΡΣΤΥΩΞΨΖαβχδεφγηιϕκλμνοπθρστυωξψζ−∗′≤⁄∞←→″≥×•÷≠≡≈…—®©™∏√⋅⇒∑",
)
_AS_TYPED = frozenset(" !#%&()+,./0123456789:;<=>?[]_{|}°±")
_WINGDINGS = {0xFC: "✓", 0xFB: "✗", 0xFE: "☑", 0xA8: "☐", 0xA7: "▪", 0x6C: "●", 0x9F: "•", 0xE0: "→"}
UNKNOWN = "\ufffd"
WINDOWS_1252 = {code: bytes([code]).decode("cp1252", "replace") for code in range(0x80, 0xA0)}
"""Fields and old pages give quotes and dashes by these codes, which in Unicode are control characters."""


def is_symbol_font(font: str | None) -> bool:
    return (font or "").lower().startswith(("wingdings", "webdings")) or (font or "").lower() == "symbol"


def drawn(text: str, font: str) -> str:
    """What a symbol font shows for this text, with `UNKNOWN` for a character that is not known."""
    return "".join(_drawn(ord(character), font.lower()) for character in text)


def _drawn(code: int, font: str) -> str:
    code -= 0xF000 if 0xF000 <= code <= 0xF0FF else 0  # Word moves these fonts into the private use area.
    if code > 0xFF or chr(code).isspace() or (font == "symbol" and chr(code) in _AS_TYPED):
        return chr(code)
    if font == "symbol":
        return chr(_SYMBOL[code]) if code in _SYMBOL else UNKNOWN
    return _WINGDINGS.get(code, UNKNOWN) if font == "wingdings" else UNKNOWN
