label: Schedule 11
heading: Share Futures Contract
provisions:
  - heading: Contract
    text: Share Futures Contract

  - heading: Contract Code
    text: F, then three letters that stand for the underlying shares, as in F TNB.

  - heading: Underlying Shares
    text: Shares that trade on Bursa Malaysia Securities Berhad.

  - heading: Selection of the Underlying Shares
    text: The choice follows whatever guidelines the Exchange has laid down.

  - heading: Contract Unit
    text: >-
      {i:[Lost: opening words]} Share Futures Contract, taking account of the
      board lot in which the underlying shares trade on Bursa Malaysia Securities
      {i:[Lost: closing words]}

  - heading: Minimum Price Fluctuation
    text: One tick is {ssf.tick}, and is worth that sum times the Contract Multiplier.
    define:
      ssf.tick:
        formula: RM0.01
        interpretation: >-
          The Exchange gives the tick as a bare figure. It is taken to be in ringgit, as a
          contract's value is.
      ssf.tick_value: tick × contract_unit

  - heading: Daily Price Limits
    text: |
      Each contract month has a Price Limit of {ssf._price_limit} up or down, unless
      the Exchange sets another percentage.

      In the first session ({ssf._first_open} to {ssf._first_close}) it is measured
      from the Daily Closing Price of the Business Day before. In the second
      ({ssf._second_open} to {ssf._second_close}) it is measured from the price of the
      last trade in that day's first session.
    define:
      ssf._price_limit: 30%

  - heading: Contract Months
    text: >-
      The spot month, the month after it, and the {ssf._quarterly_count} calendar
      quarterly months that come next. The quarterly months are {ssf._quarterly_months}.
    define:
      ssf._quarterly_count: 2
      ssf._quarterly_months: '["March", "June", "September", "December"]'
      ssf.contract_months:
        formula: _methods.two_months_then_cycle(spot, _quarterly_count, _quarterly_months)
        where:
          spot: _methods.spot_month(final_trading_day(month_of(on)))
        interpretation: >-
          A month is the spot month until the end of its Final Trading Day. The
          quarterly months are counted from the end of the second month.

  - heading: Trading Hours
    text: |
      {i:[Lost: heading and opening words]} {ssf._second_close}.

      {i:[Editor: Daily Price Limits, above, gives the sessions as {ssf._first_open}
      to {ssf._first_close} and {ssf._second_open} to {ssf._second_close}.]}
    define:
      ssf._first_open: 09:30
      ssf._first_close: 12:45
      ssf._second_open: 14:30
      ssf._second_close: 17:15
      ssf.is_trading_time:
        given:
          at: {type: time, means: the time in Malaysia on a Business Day}
        formula: _methods.in_session(at, [_first_open, _second_open], [_first_close, _second_close])
        interpretation: >-
          A session includes the moment at which it opens, but not that at which it closes.

          The hours are those of a full day. Half days, and other hours that the Exchange sets, are
          not known to this book. The date is not checked to be a Business Day.

  - heading: Final Trading Day
    text: >-
      The contract month's final Business Day, unless the Exchange
      {i:[Lost: closing words, and heading]}
    define:
      ssf.final_trading_day:
        given:
          month: {type: month, means: the contract month}
        formula: business_day_on_or_before(last_day(month), "bursa")

  - heading: Final Settlement Day
    text: The first Business Day after the Final Trading Day.
    define:
      ssf.final_settlement_day:
        given:
          month: same as final_trading_day.month
        formula: add_business_days(final_trading_day(month), 1, "bursa")

  - heading: Final Settlement Method
    text: In cash, by reference to the Final Settlement Price.
