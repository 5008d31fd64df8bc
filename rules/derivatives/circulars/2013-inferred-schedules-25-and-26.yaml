circular: Inferred Schedules 25 and 26
title: Equity and metal contracts as they stood before the gold and FM70 amendments
issued: 2013-10-07
effective: 2013-10-07
assumed: [issued, effective]
caveat: >-
  We do not have this circular, and its date is assumed. It is inferred from the
  words that the undated gold and FM70 annexures strike out or leave alone. The
  two Schedules may have begun on different dates, and changed in between.
changes:
  - insert:
      label: Schedule 25
      heading: Equity Contracts
      table:
        columns: [Item No., Contract, Contract Code]
        rows:
          - [{key: index_futures, heading: 2501},
             FTSE Bursa Malaysia Kuala Lumpur Composite Index Futures Contract, FKLI]
          - [{key: index_options, heading: 2501A},
             Option on FTSE Bursa Malaysia KLCI Futures, OKLI]
          - [{key: ssf, heading: 2502},
             Single Stock Futures Contract, "F, then three letters for the underlying stocks"]
          - [{key: stock_options, heading: 2503A},
             Stock Option Contract, "C O or P O, then three letters for the underlying share"]
      closing: >-
        {i:[Editor: we do not have the specifications in Items 2501 to 2503A.]}
    after: Schedule 13A

  - insert:
      label: Schedule 26
      heading: Metal Contracts
      table:
        columns: [Item No., Contract, Contract Code]
        rows:
          - [{key: gold, heading: 2601}, Gold Futures Contract, FGLD]
      provisions:
        - label: Item 2601
          heading: Contract Specifications for Gold Futures Contract
          provisions:
            - heading: Contract
              text: Gold Futures Contract

            - heading: Contract Code
              text: FGLD

            - heading: Underlying Instrument
              text: >-
                Gold of an assayed fineness of at least 995, or of whatever other
                technical specification lies behind the {gold.benchmark} at the time.
              define:
                gold.benchmark: {text: London Gold AM Fixing}

            - heading: Contract Unit
              text: "{gold.contract_unit}"
              define:
                gold.contract_unit: 100 grams
                gold.contract_value:
                  given:
                    price: {type: MYR per gram, means: the agreed price}
                  require:
                    - price > 0
                  formula: price × contract_unit

            - heading: Minimum Price Fluctuation
              text: "{gold.tick}"
              define:
                gold.tick: RM0.05 per gram

            - heading: Price Limits
              text: >-
                No month may trade more than {gold._price_limit} above or below its
                settlement price of the Business Day before ("the {gold._price_limit}
                Limit"), except as follows.
              provisions:
                - label: (a)
                  text: >-
                    When the spot month trades at that Limit, the Exchange announces a
                    Cooling Off Period of {gold._cooling_off}, during which every month,
                    the spot month too, trades only within it.
                  define:
                    gold._cooling_off: 10 minutes
                - label: (b)
                  text: >-
                    Every month is then specified as reserved for {gold._reservation}.
                    After that, the limit for every month is {gold._wider_price_limit}
                    above or below the same settlement prices ("the
                    {gold._wider_price_limit} Limit").
                  define:
                    gold._reservation: 5 minutes
                    gold._wider_price_limit: 20%
                - label: (c)
                  text: >-
                    If the spot month trades at the {gold._price_limit} Limit with less
                    than {gold._late_trigger} of the first session left, that Limit holds
                    for every month until the session ends, and the
                    {gold._wider_price_limit} Limit applies in the second.
                  define:
                    gold._late_trigger: 30 minutes
                - label: (d)
                  text: >-
                    If it does so with less than {gold._late_trigger} of the second session
                    left, the {gold._price_limit} Limit holds for every month until the
                    Business Day ends.
                - label: (e)
                  text: >-
                    These limits bind every month on every Business Day, except that the
                    spot month is free of them on its Final Trading Day.
              define:
                gold._price_limit: 10%
                gold.price_limit:
                  given:
                    at: {type: time, means: the time in Malaysia on a Business Day}
                    triggered_at:
                      type: optional time
                      means: when the spot month first traded at the limit that day, if it has
                    spot_month: {type: boolean, means: whether the trade is in the spot month, default: false}
                  require:
                    - triggered_at = none or _in_session(triggered_at)
                  formula: >-
                    if spot_month and on = final_trading_day(month_of(on)) then none
                    else if _stage(at, triggered_at) = "widened" then _wider_price_limit
                    else _price_limit
                  interpretation: >-
                    The periods run from the moment of the trigger, and a trigger later than the
                    time asked about is ignored. Between the sessions, the limit is the one under
                    which trading will resume.

                    Only the spot month can trigger the limit, yet on its Final Trading Day it has
                    none. A trigger given for that day is accepted, and widens the limit for the
                    other months. On another reading there can be no trigger that day, and the first
                    limit holds throughout: for that, give none.

                    The hours are those of a full day. Half days, and other hours that the Exchange
                    sets, are not known to this book. The date is not checked to be a Business Day.
                gold.price_limits:
                  given:
                    reference: {type: MYR per gram, means: the month's settlement price of the Business Day before}
                    at: same as price_limit.at
                    triggered_at: same as price_limit.triggered_at
                    spot_month: {type: same as price_limit.spot_month, default: false}
                  require:
                    - reference > 0
                    - triggered_at = none or _in_session(triggered_at)
                  formula: if limit = none then none else limits
                  where:
                    limit: price_limit(at, triggered_at, spot_month)
                    limits:
                      lower: reference × (1 − limit)
                      upper: reference × (1 + limit)
                  interpretation: >-
                    The percentage is that of price_limit, and rests on its readings. Nothing says
                    that a limit is rounded to a tick, so it is not.
                gold.phase:
                  given:
                    at: same as price_limit.at
                    triggered_at: same as price_limit.triggered_at
                  require:
                    - triggered_at = none or _in_session(triggered_at)
                  formula: >-
                    if not _in_session(at) then "closed"
                    else if stage = "cooling_off" then "cooling_off"
                    else if stage = "paused" then "reserved"
                    else "open"
                  where:
                    stage: _stage(at, triggered_at)
                  interpretation: >-
                    After a late trigger in either session the market stays open: paragraphs (c) and
                    (d) are read as replacing (a) and (b). They speak only of the limit, so on
                    another reading the Cooling Off Period and the reserved period still follow.

                    On the spot month's Final Trading Day, a trigger that is given is accepted as on
                    any other day, though that month then has no limit to trade at.

                    A session includes the moment at which it opens, but not that at which it
                    closes. The hours are those of a full day. Half days, and other hours that the
                    Exchange sets, are not known to this book. The date is not checked to be a
                    Business Day.
                gold._stage:
                  given: {at: time, triggered_at: optional time}
                  formula: >-
                    _methods.stage(at, triggered_at, [_first_close, _second_close],
                    _cooling_off, _reservation, _late_trigger)

            - heading: Contract Months
              text: |
                The spot month, the {gold._month_run} months after it, and each of
                {gold._month_cycle} that falls in the {gold._month_period} months beginning
                with the spot month. Appendix F sets them out.

                {i:[Editor: we do not have Appendix F.]}
              define:
                gold._month_run: 3
                gold._month_cycle: '["February", "April", "June", "August", "October", "December"]'
                gold._month_period: 12
                gold.contract_months:
                  formula: _methods.run_then_cycle(spot, _month_run, _month_cycle, _month_period)
                  where:
                    spot: _methods.spot_month(final_trading_day(month_of(on)))
                  interpretation: A month is the spot month until the end of its Final Trading Day.

            - heading: Trading Hours
              text: >-
                In Malaysian time, a first session from {gold._first_open} to
                {gold._first_close} and a second from {gold._second_open} to {gold._second_close}.
              define:
                gold._first_open: 09:00
                gold._first_close: 12:30
                gold._second_open: 14:30
                gold._second_close: 19:00
                gold._in_session:
                  given: {at: time}
                  formula: _methods.in_session(at, [_first_open, _second_open], [_first_close, _second_close])

            - heading: Final Trading Day
              text: >-
                The contract month's last Business Day or, if London is on holiday then,
                the latest Business Day before it on which London is not. The expiring
                month stops trading at {gold.final_trading_time} Malaysian time that day.
              define:
                gold.final_trading_time: 19:00
                gold.final_trading_day:
                  given:
                    month: {type: month, means: the contract month}
                  formula: business_day_on_or_before(last_day(month), "bursa", "london")
                  interpretation: A holiday in London is a bank holiday in England.

            - heading: Settlement Method
              text: In cash, by reference to the final settlement value.

            - heading: Final Settlement Value
              provisions:
                - label: "1."
                  text: >-
                    The value is worked out from a reference price, in US dollars per troy
                    ounce, which is the Final Trading Day's {gold.benchmark} of The London
                    Gold Market Fixing Limited.
                - label: "2."
                  text: "The working takes two conversions:"
                  provisions:
                    - label: (a)
                      heading: Conversion from USD to RM
                      text: >-
                        the {gold.benchmark} is turned into Ringgit Malaysia at Bank
                        Negara Malaysia's USD/MYR mid rate for 17:00 Malaysian time
                        on the Final Trading Day, the result being rounded to the nearest
                        {gold._settlement_step}, and up if it lies midway between two ticks; and
                      define:
                        gold._settlement_step: RM0.05
                    - label: (b)
                      heading: Conversion from Troy Ounce to Grams
                      text: troy ounces are turned into grams at {gold._troy_ounce}.
                      define:
                        gold._troy_ounce: 31.1034768 grams per ounce
                - label: "3."
                  text: >-
                    The Exchange determines the value, and every Open Position in the
                    Contract is marked to it on the Final Trading Day.
              define:
                gold.final_settlement_value:
                  given:
                    usd_per_ounce: {type: USD per ounce, means: the reference price of a troy ounce}
                    myr_per_usd: {type: MYR per USD, means: the mid rate}
                  require:
                    - usd_per_ounce > 0
                    - myr_per_usd > 0
                  formula: round_nearest(usd_per_ounce × myr_per_usd / _troy_ounce, _settlement_step / 1 gram)
                  interpretation: >-
                    The text mentions rounding before it turns ounces into grams, but a tick is a
                    price per gram. So both conversions are made first, and the price of a gram is
                    rounded once.

            - heading: Attribution / Disclaimer
              text: >-
                The London Gold Market Fixing Limited has permitted the references to its
                London Gold AM Fixing prices. Neither it nor Bursa Malaysia Derivatives Bhd
                is liable or responsible for whether those prices are accurate, or for the
                underlying product to which they may be referenced.
    after: Schedule 25
