label: Rule 1100
heading: Stock Futures Contract
provisions:
  - label: Rule 1101
    heading: Contract Unit and Contract Value
    provisions:
      - label: Rule 1101.1
        text: >-
          {i:[Lost: opening words, and any heading]} contract by contract and
          as occasion requires, taking account of the broad lot in which the
          underlying stocks trade on the Underlying Market.
        define:
          ssf.contract_unit: undetermined("the words that fixed the size of a contract are lost")

      - label: Rule 1101.2
        provisions:
          - label: (a)
            text: >-
              {i:[Lost: opening words]} the price that the parties then agree
              {i:[Lost: some words]} Malaysian Ringgit.
            define:
              ssf.contract_value:
                given:
                  price: {type: MYR, means: the price of one unit of the underlying stocks}
                require:
                  - price > 0
                formula: price × contract_unit
          - label: (b)
            text: >-
              {i:[Lost: opening words]} the underlying stocks' final
              settlement price, as quoted {i:[Lost: closing words]}

      - label: Rule 1101.3
        heading: Contract Multiplier
        text: >-
          The Exchange fixes each Stock Futures Contract's multiplier as occasion
          requires, taking account of the underlying stocks' broad lot.

  - label: Rule 1102
    text: >-
      {i:[Lost: opening words, and any heading]} the Contract matures. They
      are the spot month, the month after it and the {ssf._quarterly_count}
      nearest calendar {i:[Lost: closing words]}

  - label: Rule 1103
    heading: Final Trading Day and Maturity Date
    text: >-
      {i:[Lost: opening words]} falls on the contract month's last Business
      Day, unless the Exchange names another day. The expiring month stops trading
      when the market closes on the Final Trading Day, unless the Exchange names
      another time.

  - label: Rule 1104
    heading: Margins
    text: |
      A Client must deposit with its Trading Participant whatever margin that
      Participant considers adequate. This may never be less than the Clearing
      House requires for all the positions in Stock Futures Contracts.

      The deposit is due within the time that the Exchange allows after the day of
      the Margin Call, or sooner if the Trading Participant or Associate
      Participant demands it. Once trading has closed on a Business Day, every
      Open Position is marked to market at the Daily Closing Price.

  - label: Rule 1105
    heading: Final Settlement Day
    text: |
      Stock Futures Contracts settle in cash on the Final Settlement Day.

      If it considers that the public interest or unusual conditions require it,
      the Exchange has an absolute discretion to extend a Final Settlement Day or
      to put it off.

  - label: Rule 1106
    heading: Final Settlement Price
    text: >-
      The Exchange announces a final settlement price for each Stock Futures
      Contract, and every Open Position in the Contract is marked to it on the
      Final Settlement Day.
    closing: |
      Unless it is manifestly wrong, the final settlement price that the Exchange
      declares on the Final Settlement Day is conclusive and binding.

      The Exchange may form the view that something has arisen, or is arising, that
      could stop it declaring a final settlement price under this Rule, or that the
      interest of the Market calls for action. It may then do whatever it thinks
      necessary or desirable to put matters right, so that it can declare one for
      cash settlement, and may direct Participants to that end. What it decides is
      conclusive and binding.

  - label: Rule 1107
    heading: Price Limits
    text: >-
      An order must stay within the daily price limits that these Rules set. If the
      Exchange's automated trading system matches one outside them, the Exchange
      must stop trading at once. Such a match is null and void, and the Exchange
      must reverse it.
    define:
      ssf.price_limits:
        given:
          reference_price:
            type: MYR
            means: >-
              the previous Business Day's Daily Closing Price or, in the second
              session, the price of the first session's last trade
        require:
          - reference_price > 0
        formula:
          lower: reference_price × (1 − _price_limit)
          upper: reference_price × (1 + _price_limit)
        interpretation: Nothing says that a limit is rounded to a tick, so it is not.

  - label: Rule 1108
    heading: Approval of Underlying Stocks to be Used for Stock Futures Contract
    text: |
      The Exchange chooses each underlying stock, subject to the Commission's approval.

      If it decides that an approved stock falls short of the current requirements,
      or should lose its approval on some other ground, it must refrain from opening further
      Contracts of that Stock Futures Contract for trading.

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
                interpretation: >-
                  Until circular 9/2006 this paragraph adjusts the contract multiplier. From then it
                  adjusts the value of existing Open Positions, on the basis of the same quotient,
                  and does not say whether the size of a contract or the number held changes. Under
                  both wordings the result is that quotient, read as the new size of one contract.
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
              - Nn ≥ No or E = 0
              - So > 0
            formula: No / Nn × (1 − E / So) + E / So
            unrounded: true
            interpretation: >-
              A change that leaves fewer shares than before is a consolidation, so E must be zero. A
              rights issue that comes with a consolidation is two changes, each with its own factor.
              Nothing says that the factor, or what is adjusted by it, is rounded, so neither is.

      - label: Rule 1109.5
        text: >-
          A reorganisation, recapitalisation, reclassification, distribution or
          like event may affect the underlying stocks without any adjustment being
          laid down for it. If the Exchange thinks that the case calls for one, it
          must make one, on terms that are in its discretion.
