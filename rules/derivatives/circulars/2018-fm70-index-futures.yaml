circular: FM70
title: Mini FTSE Bursa Malaysia Mid 70 Index futures
issued: 2018-08-27
effective: 2018-08-27
assumed: [issued, effective]
caveat: The annexure has no number or date, so its date is assumed.
changes:
  - insert_row: Schedule 25
    row: [{key: fm70, heading: 2504}, Mini FTSE Bursa Malaysia Mid 70 Index Futures Contract, FM70]

  - insert:
      label: Item 2504
      heading: Contract Specifications for Mini FTSE Bursa Malaysia Mid 70 Index Futures Contract
      provisions:
        - heading: Contract
          text: Mini FTSE Bursa Malaysia Mid 70 Index Futures Contract

        - heading: Contract Code
          text: FM70

        - heading: Underlying Instrument
          term: FBM Mid 70
          text: The FTSE Bursa Malaysia Mid 70 Index, called "FBM Mid 70" below.

        - heading: Contract Multiplier
          text: "{fm70.contract_multiplier} of the index."
          define:
            fm70.contract_multiplier: RM2.00 per point

        - heading: Contract Unit
          text: The level of the FBM Mid 70 times the Contract Multiplier.
          define:
            fm70.contract_value:
              given:
                index: {type: point, means: the level of the index}
              require:
                - index > 0
              formula: index × contract_multiplier

        - heading: Minimum Price Fluctuation
          text: One tick is {fm70.tick} of the index, valued at {fm70.contract_multiplier}.
          define:
            fm70.tick: 1 point
            fm70.tick_value: tick × contract_multiplier

        - heading: Price Limits
          text: |
            Each contract month has a price limit of {fm70._price_limit} up or down, unless
            the Exchange sets another percentage.

            In the first session it is measured from the Daily Settlement Price of the
            Business Day before. In the second it is measured from the price of the last
            trade in that day's first session.

            There is no limit for:
          provisions:
            - label: (a)
              text: the spot month; and
            - label: (b)
              text: >-
                the second contract month, on the last {fm70._unlimited_days} Business Days
                before the spot month's Final Trading Day.
              define:
                fm70._unlimited_days: 5
          define:
            fm70._price_limit: 20%
            fm70.price_limits:
              given:
                reference:
                  type: point
                  means: >-
                    the previous Business Day's Daily Settlement Price or, in the second
                    session, the price of the first session's last trade
                month: {type: month, means: the contract month that is traded}
              require:
                - reference > 0
                - month in contract_months
              formula: >-
                if month = spot or (month = add_months(spot, 1) and on in unlimited_days)
                then none else limits
              where:
                spot: first(contract_months)
                unlimited_days: (add_business_days(final_trading_day(spot), −n, "bursa") for n in 1 .. _unlimited_days)
                limits:
                  lower: reference × (1 − _price_limit)
                  upper: reference × (1 + _price_limit)
              interpretation: >-
                The five Business Days before the Final Trading Day are read as leaving that day
                out. So the second month, free of limits for five days, has them again on the Final
                Trading Day itself. The Exchange may have meant the freedom to last through that
                day.

                Nothing says that a limit is rounded to a tick, so it is not.

        - heading: Contract Months
          text: >-
            The spot month, the month after it, and the {fm70._quarterly_count} calendar
            quarterly months that come next. The quarterly months are {fm70._quarterly_months}.
          define:
            fm70._quarterly_count: 2
            fm70._quarterly_months: '["March", "June", "September", "December"]'
            fm70.contract_months:
              formula: _methods.two_months_then_cycle(spot, _quarterly_count, _quarterly_months)
              where:
                spot: _methods.spot_month(final_trading_day(month_of(on)))
              interpretation: >-
                A month is the spot month until the end of its Final Trading Day. The
                quarterly months are counted from the end of the second month.

        - heading: Trading Hours
          text: >-
            In Malaysian time, a first session from {fm70._first_open} to
            {fm70._first_close} and a second from {fm70._second_open} to {fm70._second_close}.
          define:
            fm70._first_open: 08:45
            fm70._first_close: 12:45
            fm70._second_open: 14:30
            fm70._second_close: 17:15
            fm70.is_trading_time:
              given:
                at: {type: time, means: the time in Malaysia on a Business Day}
              formula: _methods.in_session(at, [_first_open, _second_open], [_first_close, _second_close])
              interpretation: >-
                A session includes the moment at which it opens, but not that at which it closes.

                The hours are those of a full day. Half days, and other hours that the Exchange
                sets, are not known to this book. The date is not checked to be a Business Day.

        - heading: Final Trading Day
          provisions:
            - label: "1."
              text: This is the contract month's last Business Day.
              define:
                fm70.final_trading_day:
                  given:
                    month: {type: month, means: the contract month}
                  formula: business_day_on_or_before(last_day(month), "bursa")
            - label: "2."
              text: The expiring month stops trading at {fm70.final_trading_time} Malaysian time that day.
              define:
                fm70.final_trading_time: 17:15

        - heading: Settlement Method
          text: In cash, by reference to the Final Settlement Value.

        - heading: Final Settlement Value
          provisions:
            - label: "1."
              text: |
                On the Final Trading Day, the FBM Mid 70 is read every 15 seconds (unless the
                Exchange sets another interval) from 15:45:30 to 16:45:15, and once more
                after 17:00.

                The {fm70._highest_dropped} highest and {fm70._lowest_dropped} lowest readings
                are set aside. The value is the average of the rest, rounded to the nearest
                {fm70._settlement_step}, and up if it lies midway.
              define:
                fm70._highest_dropped: 3
                fm70._lowest_dropped: 3
                fm70._settlement_step: 1 point
                fm70.final_settlement_value:
                  given:
                    values: {type: list of point, means: all of the readings of the index}
                  require:
                    - count(values) > _highest_dropped + _lowest_dropped
                    - min(values) > 0
                  formula: round_nearest(mean(kept), _settlement_step)
                  where:
                    kept: drop_last(drop_first(sorted(values), _lowest_dropped), _highest_dropped)
                  interpretation: >-
                    A normal day gives 241 readings. The Exchange may change the interval, so
                    any number is accepted that leaves one to average. Equal readings count
                    separately.
            - label: "2."
              text: >-
                The Exchange determines the value, and every Open Position in the Contract
                is marked to it on the Final Trading Day.

        - heading: Attribution / Disclaimer
          text: >-
            FTSE International Limited ("FTSE") calculates the FBM Mid 70, and it and Bursa
            Malaysia Berhad own all the intellectual property in the index. The London
            Stock Exchange Plc and The Financial Times Limited own the trade marks "FTSE®",
            "FT-SE®" and "Footsie®", which FTSE uses under {i:[Lost: closing words]}
    into: Schedule 25
