circular: 9/2006
title: Single stock futures
issued: 2006-04-26
effective: 2006-04-28
changes:
  - amend: Rule 1100
    existing:
      heading: Stock Futures Contract
    amended:
      heading: Single Stock Futures Contract

  - amend: Rule 1101
    existing:
      heading: Contract Unit and Contract Value
    amended:
      heading: Contract Unit and Price

  - amend: Rule 1101.1
    note: Some of the earlier words are lost. What stands in their place may not be new.
    existing:
      text: >-
        {i:[Lost: opening words, and any heading]} contract by contract and
        as occasion requires, taking account of the broad lot in which the
        underlying stocks trade on the Underlying Market.
    amended:
      heading: Contract Unit
      text: >-
        One Single Stock Futures Contract is for {ssf.contract_unit} units of the
        underlying stocks. The Exchange may fix another number, contract by contract and
        as occasion requires, taking account of the board lot in which the
        underlying stocks trade on the Underlying Market. Where these Rules call
        for it, the contract unit is adjusted.
      define:
        ssf.contract_unit: 1000

  - amend: Rule 1101.2(a)
    note: Some of the earlier words are lost. What stands in their place may not be new.
    existing:
      text: >-
        {i:[Lost: opening words]} the price that the parties then agree
        {i:[Lost: some words]} Malaysian Ringgit.
    amended:
      text: >-
        When a Single Stock Futures Contract is made, it is worth the price that
        the parties then agree times the contract unit, in the Relevant Currency.

  - amend: Rule 1101.2(b)
    note: Some of the earlier words are lost. What stands in their place may not be new.
    existing:
      text: >-
        {i:[Lost: opening words]} the underlying stocks' final
        settlement price, as quoted {i:[Lost: closing words]}
    amended:
      text: >-
        On the Final Trading Day, it is worth the underlying stocks' final
        settlement value, as quoted by the Exchange for cash settlement, times the
        contract unit, in the Relevant Currency.

  - delete: Rule 1101.3
    existing:
      heading: Contract Multiplier
      text: >-
        The Exchange fixes each Stock Futures Contract's multiplier as occasion
        requires, taking account of the underlying stocks' broad lot.

  - insert:
      label: Rule 1101.3
      heading: Minimum Price
      text: >-
        A Single Stock Futures Contract may not trade below {ssf.minimum_price}. A
        trade is null and void, and the Exchange must cancel it on the Business Day
        on which it is made, if it comes from:
      provisions:
        - label: (a)
          text: >-
            an order that was matched at a price {i:[Lost: closing words]}
        - label: (b)
          text: a combination order, any one part of which was matched below that minimum.
      define:
        ssf.minimum_price: RM0.02
        ssf.trade_is_void:
          given:
            leg_prices:
              type: list of MYR
              means: the price at which the order, or each part of a combination order, was matched
          require:
            - count(leg_prices) > 0
            - min(leg_prices) ≥ 0
          formula: any(price < minimum_price for price in leg_prices)
          interpretation: Paragraph (a) is taken to end as (b) does, with a price below the minimum.
    after: Rule 1101.2

  - insert:
      label: Rule 1101.4
      heading: Minimum Price Fluctuation
      text: >-
        Prices of a Single Stock Futures Contract move in steps of {ssf.tick}, each
        worth that sum times the contract unit, unless the Exchange sets another step.
    after: Rule 1101.3

  - amend: Rule 1102
    note: Some of the earlier words are lost. What stands in their place may not be new.
    existing:
      text: >-
        {i:[Lost: opening words, and any heading]} the Contract matures. They
        are the spot month, the month after it and the {ssf._quarterly_count}
        nearest calendar {i:[Lost: closing words]}
    amended:
      heading: Contract Months
      text: >-
        A Single Stock Futures Contract's contract months are those designated as
        the months in which the Contract matures. They are the spot month, the
        month after it and the {ssf._quarterly_count} nearest calendar quarterly
        months that follow, unless the Exchange names others.

  - amend: Rule 1103
    note: The amended words are lost, so it is not known whether this Rule changed.
    existing:
      heading: Final Trading Day and Maturity Date
      text: >-
        {i:[Lost: opening words]} falls on the contract month's last Business
        Day, unless the Exchange names another day. The expiring month stops trading
        when the market closes on the Final Trading Day, unless the Exchange names
        another time.
    amended:
      closing: >-
        {i:[Lost: this Rule as circular 9/2006 left it. The earlier words stand
        above. [[Schedule 11 / Final Trading Day]] shows that the day is the same.]}

  - amend: Rule 1104
    existing:
      text: |
        A Client must deposit with its Trading Participant whatever margin that
        Participant considers adequate. This may never be less than the Clearing
        House requires for all the positions in Stock Futures Contracts.

        The deposit is due within the time that the Exchange allows after the day of
        the Margin Call, or sooner if the Trading Participant or Associate
        Participant demands it. Once trading has closed on a Business Day, every
        Open Position is marked to market at the Daily Closing Price.
    amended:
      text: |
        A Client must deposit with its Trading Participant whatever margin that
        Participant considers adequate. This may never be less than the Clearing
        House requires for all the positions in Single Stock Futures Contracts.

        The deposit is due within the time that the Exchange allows after the day of
        the Margin Call, or sooner if the Trading Participant or Associate
        Participant demands it. Once trading has closed on a Business Day, every
        Open Position is marked to market at the Daily Closing Price.

  - amend: Rule 1105
    note: >-
      The amended heading is lost, so the earlier one is kept.
    existing:
      heading: Final Settlement Day
      text: |
        Stock Futures Contracts settle in cash on the Final Settlement Day.

        If it considers that the public interest or unusual conditions require it,
        the Exchange has an absolute discretion to extend a Final Settlement Day or
        to put it off.
    amended:
      text: |
        Single Stock Futures Contracts settle in cash on the Final Trading Day,
        unless the Exchange lays down another method.

        If it considers that the public interest or unusual conditions require it,
        the Exchange has an absolute discretion to extend a Final Trading Day or
        to put it off.

        {i:[Lost: the heading as circular 9/2006 left it. The earlier one stands above.]}
      define:
        ssf.final_settlement_day: final_trading_day

  - amend: Rule 1106
    note: >-
      The amended heading is lost, so the earlier one is kept.
    existing:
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
    amended:
      text: |
        The Exchange announces a final settlement value for each Single Stock Futures
        Contract, and every Open Position in the Contract is marked to it on the
        Final Trading Day.

        That value is the Weighted Average Price at which the underlying stocks traded
        on the Underlying Market, over all of that day's sessions. It is rounded to the
        nearest {ssf._settlement_step} or, if it lies midway between two ticks, to the
        higher tick.

        If the stocks are suspended or barred from trading there, and the Final Trading
        Day yields no reference price, the Exchange must fix the value, in its absolute
        discretion. It may do so from the stock's weighted average price in all or part of:
      provisions:
        - label: 1)
          text: the morning session, if the suspension or bar is in the afternoon;
        - label: 2)
          text: the afternoon session, if it is in the morning; or
        - label: 3)
          text: >-
            the stock's previous trading day or a session of it, if the suspension or
            bar is on the Final Trading Day and neither (1) nor (2) applies.
      closing: |
        Unless it is manifestly wrong, the final settlement value that the Exchange
        declares on the Final Trading Day is conclusive and binding.

        The Exchange may form the view that something has arisen, or is arising, that
        could stop it declaring a final settlement value under this Rule, or that the
        interest of the Market calls for action. It may then do whatever it thinks
        necessary or desirable to put matters right, so that it can declare one for
        cash settlement, and may direct Participants to that end. What it decides is
        conclusive and binding.

        {i:[Lost: the heading as circular 9/2006 left it. The earlier one stands above.]}
      define:
        ssf._settlement_step: RM0.01
        ssf.final_settlement_value:
          given:
            prices: {type: list of MYR, means: the prices at which the stocks traded on the Final Trading Day}
            volumes: {type: list of integer, means: the number of units traded at each of those prices}
          require:
            - count(prices) > 0
            - count(volumes) = count(prices)
            - min(prices) > 0
            - min(volumes) > 0
          formula: round_nearest(round_nearest(average, _settlement_step), tick)
          where:
            average: sum(price × volume for price, volume in zip(prices, volumes)) / sum(volumes)
          interpretation: >-
            The Rule joins its two roundings with "or". They are read as made in turn: first to two
            decimal places, and then up, if that leaves the value between two ticks. So RM5.006
            becomes RM5.01 and then RM5.02. Read as alternatives, they would give RM5.01, which is
            not on a tick.

            The circular says "two decimal points" and names no currency. That is taken as the
            nearest sen. The formula does not cover a value that the Exchange fixes for a suspended
            stock.

  - amend: Rule 1107
    note: The circular deletes this Rule and puts a new one, on the same subject, in its place.
    existing:
      text: >-
        An order must stay within the daily price limits that these Rules set. If the
        Exchange's automated trading system matches one outside them, the Exchange
        must stop trading at once. Such a match is null and void, and the Exchange
        must reverse it.
    amended:
      text: Single Stock Futures Contracts have no price limits.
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
          formula: none
          interpretation: >-
            The circular leaves a blank where Schedule 11 had Daily Price Limits.
            In the light of this Rule, that item is taken to be removed.

  - amend: Rule 1108
    existing:
      heading: Approval of Underlying Stocks to be Used for Stock Futures Contract
      text: |
        The Exchange chooses each underlying stock, subject to the Commission's approval.

        If it decides that an approved stock falls short of the current requirements,
        or should lose its approval on some other ground, it must refrain from opening further
        Contracts of that Stock Futures Contract for trading.
    amended:
      heading: Approval of Underlying Stocks to be Used for Single Stock Futures Contract
      text: |
        The Exchange chooses each underlying stock for a Single Stock Futures
        Contract, in its absolute discretion.

        If it decides that an approved stock falls short of the current requirements,
        or should lose its approval on some other ground, it must take the steps it
        thinks fit, which include refraining from opening further Contracts of that
        Single Stock Futures Contract for trading.

  - amend: Rule 1109.1
    existing:
      text: >-
        When the issuer of the underlying stocks makes a bonus issue, splits or
        consolidates its stock, or takes some other such step, the Exchange may
        allow for it by adjusting either or both of:
    amended:
      heading: Adjustment Principles for Corporate Exercises
      text: >-
        When the issuer of the underlying stocks of a Single Stock Futures
        Contract makes a bonus issue, splits or consolidates its stock, or takes
        some other such step, the Exchange may allow for it by adjusting either
        or both of:

  - amend: Rule 1109.1(a)
    existing:
      text: the contract multiplier; and
    amended:
      text: the Open Position; and

  - delete: Rule 1109.2
    existing:
      text: Cash dividends do not lead to an adjustment.

  - amend: Rule 1109.3
    existing:
      text: >-
        An adjustment applies from the "ex" date. Exercise is barred on the
        last Business Day before that date.
    amended:
      heading: Effective Date of Adjustment
      text: An adjustment that the Exchange makes under this Chapter applies from the "ex" date.

  - amend: Rule 1109.4
    existing:
      text: >-
        A bonus issue, a rights issue, a stock split or a consolidation (a
        reverse split) leads to these adjustments:
      closing: |
        The adjustment factor is R = N{sub:o}/N{sub:n} × (1 − E/S{sub:o}) + E/S{sub:o}, in which:

        N{sub:o} is how many underlying shares there are before the capital change;

        N{sub:n} is how many underlying shares there are after it;

        E is the price at which a rights issue offers the new underlying shares,
        and is zero for a bonus issue, a split or a consolidation; and

        S{sub:o} is the price at which the underlying shares last closed before the change.
    amended:
      heading: Adjustments for Corporate Exercises
      text: >-
        A bonus issue, a rights issue, a stock split or a consolidation (a
        reverse split) by the issuer of a stock that underlies a Single Stock
        Futures Contract leads to these adjustments:
      closing: |
        The adjustment factor is R = N{sub:o}/N{sub:n} × (1 − E/S{sub:o}) + E/S{sub:o}, in which:

        N{sub:o} is how many underlying stocks there are before the capital change;

        N{sub:n} is how many underlying stocks there are after it;

        E is the price at which a rights issue offers the new underlying stocks,
        and is zero for a bonus issue, a split or a consolidation; and

        S{sub:o} is the price at which the underlying stocks last closed before the change.

  - amend: Rule 1109.4(a)
    existing:
      text: >-
        the contract multiplier is reset by dividing the previous contract
        multiplier by the adjustment factor; and
    amended:
      text: >-
        the value of existing Open Positions is reset on the basis of dividing the
        previous contract unit by the adjustment factor; and

  - amend: Rule 1109.4(b)
    existing:
      text: >-
        the Daily Closing Price for the day before the "ex" date becomes
        the product of that price before the adjustment factor.
    amended:
      text: >-
        the Daily Closing Price for the day before the "ex" date becomes
        the product of that price and the adjustment factor.

  - amend: Rule 1109.5
    existing:
      text: >-
        A reorganisation, recapitalisation, reclassification, distribution or
        like event may affect the underlying stocks without any adjustment being
        laid down for it. If the Exchange thinks that the case calls for one, it
        must make one, on terms that are in its discretion.
    amended:
      heading: Adjustments in Other Circumstances
      text: >-
        A reorganisation, recapitalisation, reclassification, distribution or
        like event may affect the underlying stocks without any adjustment being
        laid down for it in [[Rule 1109.4]]. If the Exchange thinks that the case
        calls for one, it must make one, on terms that are in its discretion.

  - insert:
      label: Rule 1110
      heading: De-List, Suspend or Cease Trading of Single Stock Futures Contracts
      text: >-
        The Exchange has an absolute discretion to take, or to order, any action
        that it thinks necessary and fitting:
      provisions:
        - label: (a)
          text: >-
            {i:[Lost: opening words]} futures contract is taken off the
            Underlying Market's list by the stock exchange concerned;
        - label: (b)
          text: >-
            if that stock exchange suspends or halts trading there in the stock that
            underlies a single stock futures contract; or
        - label: (c)
          text: in any other case in which the Exchange sees fit.
      closing: >-
        It may direct what is to be done with the Contract affected: among other
        things, that trading in it end or be suspended, that its final settlement
        value be fixed, or both. Its directions and actions are conclusive, and bind
        everyone whom they affect.
    after: Rule 1109

  - insert:
      label: Rule 1111
      heading: Definitions
      text: "In this Chapter:"
      provisions:
        - label: (a)
          term: Relevant Currency
          within: Rule 1100
          text: >-
            "Relevant Currency" is the currency of trading for the Single Stock
            Futures Contract on the underlying stocks in question; and
        - label: (b)
          term: underlying stocks
          within: Rule 1100
          text: >-
            "underlying stocks" are the securities on which a Single Stock Futures
            Contract is written.
    after: Rule 1110

  - insert:
      label: Schedule 3.1.1.10
      text: |
        In any one Single Stock Futures Contract, a Client or Participant may hold or
        control no more than {ssf._usual_position_limit} Contracts, net long or net
        short, whether in a single month or in all months together.

        The limit is {ssf._higher_position_limit} Contracts if, over the latest six
        months, the underlying stocks' Average Daily Trading Volume was above
        {ssf._high_volume} units.

        Another number may be set by the Commission, or by the Exchange with the
        Commission's approval, under Section 55 of the Futures Industry Act 1993.
      define:
        ssf._usual_position_limit: 1,350
        ssf._higher_position_limit: 2,300
        ssf._high_volume: 20,000,000
        ssf.position_limit:
          given:
            average_daily_volume: {type: number, means: the underlying stocks' Average Daily Trading Volume}
          require:
            - average_daily_volume ≥ 0
          formula: if average_daily_volume > _high_volume then _higher_position_limit else _usual_position_limit
        ssf.breaches_position_limit:
          given:
            net_positions:
              type: list of integer
              means: the net position in each contract month, positive if long and negative if short
            average_daily_volume: same as position_limit.average_daily_volume
          require:
            - average_daily_volume ≥ 0
          formula: any(abs(position) > limit for position in net_positions) or abs(sum(net_positions)) > limit
          where:
            limit: position_limit(average_daily_volume)
          interpretation: >-
            The limit binds each month and also their total, in which a long month
            offsets a short one.
    before: Schedule 3.1.4

  - insert_row: Schedule 3.1.4 / Levels
    note: >-
      In the Amended column, paragraph (b) is blank and is taken to be unchanged.
      The KLIBOR paragraph is lettered (d) there, which is taken to be a slip for (c).
    row: [{key: ssf, heading: (i) Each Single Stock Futures Contract}, 100]

  - amend: Schedule 3.1.4 / Failure to Report
    note: Some of the earlier words are lost. What stands in their place may not be new.
    existing:
      text: >-
        {i:[Lost: opening words]} get that report to the Exchange
        {i:[Lost: closing words]}
    amended:
      text: >-
        A Trading Participant or Associate Participant that does not get that report
        to the Exchange in time is liable to a fine of up to {positions.maximum_fine},
        to any other action that the Exchange thinks fitting, or to both.
      define:
        positions.maximum_fine: RM10,000

  - amend: Schedule 11
    existing:
      heading: Share Futures Contract
    amended:
      heading: Single Stock Futures Contract

  - amend: Schedule 11 / Contract
    existing:
      text: Share Futures Contract
    amended:
      text: Single Stock Futures Contract

  - amend: Schedule 11 / Contract Code
    existing:
      text: F, then three letters that stand for the underlying shares, as in F TNB.
    amended:
      text: F, then three letters that stand for the underlying stocks, as in F TNB.

  - amend: Schedule 11 / Underlying Shares
    existing:
      text: Shares that trade on Bursa Malaysia Securities Berhad.
    amended:
      heading: Underlying Stocks
      text: Securities that trade on any Underlying Market, as the Exchange decides.

  - delete: Schedule 11 / Selection of the Underlying Shares
    existing:
      text: The choice follows whatever guidelines the Exchange has laid down.

  - amend: Schedule 11 / Contract Unit
    note: Some of the earlier words are lost. What stands in their place may not be new.
    existing:
      text: >-
        {i:[Lost: opening words]} Share Futures Contract, taking account of the
        board lot in which the underlying shares trade on Bursa Malaysia Securities
        {i:[Lost: closing words]}
    amended:
      text: >-
        {ssf.contract_unit} units of the underlying stocks. The Exchange may fix
        another number for each Single Stock Futures Contract, taking account of the
        board lot in which the underlying stocks trade on the Underlying Market.

  - amend: Schedule 11 / Minimum Price Fluctuation
    existing:
      text: One tick is {ssf.tick}, and is worth that sum times the Contract Multiplier.
      define:
        ssf.tick: RM0.01
    amended:
      text: >-
        One tick is {ssf.tick}, and is worth that sum times the contract unit.
        The Exchange may set another tick.
      define:
        ssf.tick:
          formula: RM0.02
          interpretation: >-
            The Exchange gives the tick as a bare figure. It is taken to be in ringgit, as the
            minimum price is, though Rule 1111 allows for a contract in another currency.

  - delete: Schedule 11 / Daily Price Limits
    note: The Amended cell is blank. It is read as a deletion, since Rule 1107 abolishes the limits.
    existing:
      text: |
        Each contract month has a Price Limit of {ssf._price_limit} up or down, unless
        the Exchange sets another percentage.

        In the first session ({ssf._first_open} to {ssf._first_close}) it is measured
        from the Daily Closing Price of the Business Day before. In the second
        ({ssf._second_open} to {ssf._second_close}) it is measured from the price of the
        last trade in that day's first session.
      define:
        ssf._price_limit: 30%

  - amend: Schedule 11 / Trading Hours
    note: The opening time changes. The Exchange's power to set other hours may not be new.
    existing:
      text: |
        {i:[Lost: heading and opening words]} {ssf._second_close}.

        {i:[Editor: Daily Price Limits, above, gives the sessions as {ssf._first_open}
        to {ssf._first_close} and {ssf._second_open} to {ssf._second_close}.]}
      define:
        ssf._first_open: 09:30
    amended:
      text: >-
        In Malaysian time, {ssf._first_open} to {ssf._first_close} and
        {ssf._second_open} to {ssf._second_close}, unless the Exchange sets other hours.
      define:
        ssf._first_open: 08:45

  - amend: Schedule 11 / Final Trading Day
    note: Some of the earlier words are lost. What stands in their place may not be new.
    existing:
      text: >-
        The contract month's final Business Day, unless the Exchange
        {i:[Lost: closing words, and heading]}
    amended:
      text: The contract month's last Business Day, unless the Exchange names another day.

  - delete: Schedule 11 / Final Settlement Day
    existing:
      text: The first Business Day after the Final Trading Day.

  - amend: Schedule 11 / Final Settlement Method
    existing:
      text: In cash, by reference to the Final Settlement Price.
    amended:
      heading: Final Settlement
      text: >-
        In cash, by reference to the Final Settlement Value, unless the Exchange
        lays down another method.

  - insert:
      heading: Final Settlement Value
      text: |
        The Weighted Average Price at which the underlying stocks traded on the
        Underlying Market, over all the sessions of the Final Trading Day. It is
        rounded to the nearest {ssf._settlement_step} or, if it lies midway between
        two ticks, to the higher tick.

        If the stocks are suspended or barred from trading there, and the Final Trading
        Day yields no reference price, the Exchange must fix the value, in its absolute
        discretion. It may do so from the stock's weighted average price in all or part of:
      provisions:
        - label: 1)
          text: the morning session, if the suspension or bar is in the afternoon;
        - label: 2)
          text: the afternoon session, if it is in the morning; or
        - label: 3)
          text: >-
            the stock's previous trading day or a session of it, if the suspension or
            bar is on the Final Trading Day and neither (1) nor (2) applies.
    into: Schedule 11

  - amend_cell: Guideline 3.2.1
    note: The earlier general fee for 5-Year MGS futures is lost, so it may not have changed.
    row: general
    column: mgs_5y
    existing: unknown
    amended: RM2

  - insert_column: Guideline 3.2.1
    column: {key: ssf_tier_1, heading: Tier 1, group: Single Stock Futures Contract}
    cells: {general: RM1, market_maker: not applicable, local: RM0.50}

  - insert_column: Guideline 3.2.1
    column: {key: ssf_tier_2, heading: Tier 2, group: Single Stock Futures Contract}
    cells: {general: RM3, market_maker: not applicable, local: RM1.50}

  - insert_column: Guideline 3.2.1
    column: {key: ssf_tier_3, heading: Tier 3, group: Single Stock Futures Contract}
    cells: {general: RM5, market_maker: not applicable, local: RM2.50}

  - amend: Guideline 3.2.1
    amended:
      closing: |
        Note: it is for the Exchange to say which tier each Single Stock Futures Contract is in.

        {i:[Lost: each fee that is shown as unknown]}
      define:
        fees.trading_fee:
          given:
            payer: {type: row of trading_fees, means: the class of trader who pays}
            product: {type: column of trading_fees, means: the Contract}
          formula: lookup(trading_fees, payer, product)
          interpretation: >-
            A fee that is blank only in a circular's Amended column is unchanged. One
            that is lost from both columns is unknown, and is not filled in from a later table.

            In circular 9/2006, a figure that has strayed into the heading for 5-Year MGS
            futures is their general fee, and the blank for market makers in Tier 1 is
            "not applicable", as in the other tiers.
