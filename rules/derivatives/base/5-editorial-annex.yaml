label: Editorial Annex
heading: Methods of Calculation (not part of the Exchange's rules)
text: >-
  {i:[Editor: the whole of this Annex is ours. Several contracts are specified
  to one pattern, and the working for each pattern is set out here once. A method
  holds no contract's figures: each contract supplies its own. A circular that
  changes how one contract works amends that contract's formula, never this Annex.]}
provisions:
  - heading: Spot Month
    text: The present month is the spot month until its Final Trading Day is over. Then the next one is.
    define:
      _methods.spot_month:
        given:
          expiry: {type: date, means: the Final Trading Day of the present month}
        formula: if on ≤ expiry then month_of(on) else add_months(month_of(on), 1)

  - heading: Months by Count
    text: The spot month and the month after it are listed, and then so many months of a yearly cycle.
    define:
      _methods.two_months_then_cycle:
        given:
          spot: month
          how_many: integer
          cycle: >-
            list of one of January, February, March, April, May, June, July,
            August, September, October, November, December
        formula: >-
          [spot, second] + take((m for m in later if month_name(m) in cycle), how_many)
        where:
          second: add_months(spot, 1)
          later: (add_months(second, n) for n in 1 .. 12 × how_many)

  - heading: Months by Period
    text: >-
      The spot month and so many months after it are listed, and then each month of
      a yearly cycle that falls in a period beginning with the spot month.
    define:
      _methods.run_then_cycle:
        given:
          spot: month
          run: integer
          cycle: same as two_months_then_cycle.cycle
          period: integer
        formula: (add_months(spot, n) for n in 0 .. run) + (m for m in later if month_name(m) in cycle)
        where:
          later: (add_months(spot, n) for n in run + 1 .. period − 1)

  - heading: Sessions
    text: A session includes the moment at which it opens, but not that at which it closes.
    define:
      _methods.in_session:
        given:
          at: time
          opens: list of time
          closes: list of time
        formula: any(start ≤ at and at < end for start, end in zip(opens, closes))

  - heading: Cooling Off
    text: |
      Once a price limit is triggered, trading cools off, then pauses, and then goes
      on under a wider limit. Until the trigger, it is normal.

      A trigger late in a session brings neither cooling off nor a pause. The limit
      widens when that session closes, unless it is the last of the day.
    define:
      _methods.stage:
        given:
          at: time
          triggered_at: optional time
          closes: list of time
          cooling_off: minutes
          pause: minutes
          late: minutes
        formula: >-
          if triggered_at = none or at < triggered_at then "normal"
          else if close − triggered_at < late then after_late_trigger
          else if at < triggered_at + cooling_off then "cooling_off"
          else if at < triggered_at + cooling_off + pause then "paused"
          else "widened"
        where:
          close: min(end for end in closes if end > triggered_at)
          after_late_trigger: if at < close or close = max(closes) then "normal" else "widened"
