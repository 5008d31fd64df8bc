"""The ways in which lists count: 4, d, iv."""

_ROMAN = tuple(
    zip(
        (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1),
        ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"],
        strict=True,
    )
)
LARGEST = 3999
"""Past this, letters and Roman numerals give way to digits."""


def roman(number: int) -> str:
    if not 0 < number <= LARGEST:
        return str(number)
    numeral = ""
    for value, letters in _ROMAN:
        times, number = divmod(number, value)
        numeral += letters * times
    return numeral


def lettered(number: int) -> str:
    """As Word counts: z, aa, bb."""
    if not 0 < number <= LARGEST:
        return str(number)
    rounds, index = divmod(number - 1, 26)
    return chr(ord("a") + index) * (rounds + 1)
