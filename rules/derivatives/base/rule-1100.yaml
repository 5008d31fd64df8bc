label: Rule 1100
heading: Stock Futures Contract
provisions:
  - label: Rule 1109
    heading: Adjustments
    provisions:
      - label: Rule 1109.1
        text: >-
          When the issuer of the underlying stocks makes a bonus issue, splits or
          consolidates its stock, or takes some other such step, the Exchange may
          allow for it by adjusting either or both of:
        provisions:
          - label: (a)
            text: the contract multiplier; and
          - label: (b)
            text: the Daily Closing Price for the day before the "ex" date.
        closing: Whatever else this Rule says, every adjustment needs the Clearing House's consent.

      - label: Rule 1109.2
        text: Cash dividends do not lead to an adjustment.

      - label: Rule 1109.3
        text: >-
          An adjustment applies from the "ex" date. Exercise is barred on the
          last Business Day before that date.

      - label: Rule 1109.4
        text: >-
          A bonus issue, a rights issue, a stock split or a consolidation (a
          reverse split) leads to these adjustments:
        provisions:
          - label: (a)
            text: >-
              the contract multiplier is reset by dividing the previous contract
              multiplier by the adjustment factor; and
            define:
              ssf.adjusted_unit:
                given:
                  unit:
                    type: number
                    means: the size of one contract before the adjustment
                  No: same as adjustment_factor.No
                  Nn: same as adjustment_factor.Nn
                  E: same as adjustment_factor.E
                  So: same as adjustment_factor.So
                require:
                  - unit > 0
                formula: unit / adjustment_factor(No, Nn, E, So)
                unrounded: true
          - label: (b)
            text: >-
              the Daily Closing Price for the day before the "ex" date becomes
              the product of that price before the adjustment factor.
            define:
              ssf.adjusted_closing_price:
                given:
                  price:
                    type: MYR
                    means: the Daily Closing Price for the day before the "ex" date
                  No: same as adjustment_factor.No
                  Nn: same as adjustment_factor.Nn
                  E: same as adjustment_factor.E
                  So: same as adjustment_factor.So
                require:
                  - price > 0
                formula: price × adjustment_factor(No, Nn, E, So)
                unrounded: true
                interpretation: >-
                  The price is multiplied by the factor. Wording that speaks of the
                  product of the price "before" the factor is read as a slip for "and".
        closing: |
          The adjustment factor is R = N{sub:o}/N{sub:n} × (1 − E/S{sub:o}) + E/S{sub:o}, in which:

          N{sub:o} is how many underlying shares there are before the capital change;

          N{sub:n} is how many underlying shares there are after it;

          E is the price at which a rights issue offers the new underlying shares,
          and is zero for a bonus issue, a split or a consolidation; and

          S{sub:o} is the price at which the underlying shares last closed before the change.
        define:
          ssf.adjustment_factor:
            given:
              No: {type: number, means: the number held before the capital change}
              Nn: {type: number, means: the number held after the capital change}
              E: {type: MYR, means: the offer price in a rights issue and otherwise zero}
              So: {type: MYR, means: the last closing price before the capital change}
            require:
              - No > 0
              - Nn > 0
              - E ≥ 0
              - So > 0
            formula: No / Nn × (1 − E / So) + E / So
            unrounded: true

      - label: Rule 1109.5
        text: >-
          A reorganisation, recapitalisation, reclassification, distribution or
          like event may affect the underlying stocks without any adjustment being
          laid down for it. If the Exchange thinks that the case calls for one, it
          must make one, on terms that are in its discretion.
