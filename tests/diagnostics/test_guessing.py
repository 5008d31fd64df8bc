from rulefold.diagnostics import Guesser, phrases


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


def test_misspelt_names_in_formulas_share_one_allowance(rules, monkeypatch):
    monkeypatch.setattr(phrases, "_MOST_NAMES_READ", 1)
    rules.define("m.levy: 2\nm.a: levvy\nm.b: levvy\nn.c: levy")
    hints = [found.hint for found in rules.diagnostics()]
    # A name that lacks only its module needs no search, so it always has its hint.
    assert sorted(hints, key=str) == ["Did you mean levy?", "Did you mean m.levy?", None]
