from rulefold.diagnostics import Guesser


def test_a_few_names_are_guessed_among_however_often():
    guess = Guesser()
    assert {guess("levvy", lambda: ["levy", "rate"]) for _ in range(1000)} == {"Did you mean levy?"}


def test_guessing_stops_once_half_a_million_names_have_been_read():
    guess, readings = Guesser(), []

    def known():
        readings.append(None)
        return ["levy", *["rate"] * 99_999]

    assert [guess("levvy", known) for _ in range(7)] == ["Did you mean levy?"] * 5 + [None] * 2
    assert len(readings) == 5
