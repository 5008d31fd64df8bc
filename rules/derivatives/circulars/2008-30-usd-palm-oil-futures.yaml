circular: 30/2008
title: US dollar crude palm oil futures (FUPO)
issued: 2008-07-18
effective: 2008-09-05
to: Trading Participants
letter: >-
  {i:[Editor: this letter is restated in our own words.]}

  On 5 September 2008 the Exchange launches a crude palm oil futures contract
  priced in United States dollars, the FUPO Contract. Its terms are in [[Schedule 13A]].

  {b:Changes to the Rules.} The annexure shows the amendments that the launch calls for.
  They apply from the same day, and Rule 601.1 obliges every Trading Participant to
  follow them from then. The Exchange also publishes them on its website.

  {b:Fees waived.} For the first three months, ending on 5 December 2008, two fees on the
  FUPO Contract are not charged. One is the trading fee of USD0.60 in [[Guideline 3.2.1]].
  The other is the clearing fee of USD0.30, which Bursa Malaysia Derivatives Clearing Berhad
  both sets and waives in its Clearing Circular 28/2008.
changes:
  - amend: Rule 1301.2(a)
    existing:
      text: >-
        When a Contract is made, its "contract value" is the price that the
        parties then agree times a contract multiplier of
        {fcpo.contract_multiplier} (metric tons), in Ringgit Malaysia.
    amended:
      text: >-
        When a Contract is made, its "contract value" is the price that the
        parties then agree times a contract multiplier of
        {fcpo.contract_multiplier} (metric tons), in Ringgit Malaysia or another
        currency that the Exchange chooses.

  - amend: Rule 1301.2(b)
    existing:
      text: >-
        On the Final Settlement Day, a Contract is worth the final settlement
        value that the Exchange quotes for the underlying Crude Palm Oil
        Futures Contract for physical delivery, times a contract multiplier of
        {fcpo.contract_multiplier}, in Ringgit Malaysia.
    amended:
      text: >-
        On the Final Settlement Day, a Contract that the Exchange has designated for
        cash settlement is worth the final settlement value that the Exchange quotes
        for the underlying Crude Palm Oil Futures Contract in that Contract's
        case, times a contract multiplier of {fcpo.contract_multiplier}, in the
        currency that the Exchange chooses.

  - amend: Rule 1301.3
    existing:
      heading: Minimum Fluctuation
      text: Prices are quoted in Ringgit Malaysia per tonne, and move in steps of {fcpo.tick}.
    amended:
      heading: Minimum Price Fluctuation
      text: >-
        Prices are quoted in Ringgit Malaysia per tonne, and move in steps of
        {fcpo.tick}. The Exchange may choose another currency or another step.

  - amend: Rule 1302
    existing:
      text: |
        The contract months are those designated as the months in which the Contract
        matures. The Exchange chooses them, and none may ever be more than
        {fcpo._furthest_month} months ahead.

        Trading takes place only in the delivery months that the Exchange has chosen.
    amended:
      text: >-
        The contract months of the Crude Palm Oil Futures Contract are those
        designated as the months in which the Contract trades and matures. The
        Exchange chooses and may vary them, and none may ever be more than
        {fcpo._furthest_month} months ahead.

  - insert:
      label: Rule 1303A
      heading: Contract Settlement
      provisions:
        - label: Rule 1303A.1
          text: >-
            The Exchange decides whether Crude Palm Oil Futures Contracts settle in
            cash or by physical delivery.
        - label: Rule 1303A.2
          text: Rules 1304 to 1319 do not apply to those that it has decided are to settle in cash.
    after: Rule 1302

  - move: {from: Rule 1317, to: Rule 1318}
    to: Rule 1303B
    after: Rule 1303A

  - amend: Rule 1303B.1
    existing:
      text: |
        A Crude Palm Oil Contract that is still open when the Final Trading Day
        ends is settled by delivery on the Final Settlement Day. Delivery is due
        by day {fcpo._delivery_day} of the month or, if that is not a Business
        Day, by the Business Day before.

        If it considers that the public interest or unusual conditions require it,
        the Exchange has an absolute discretion to extend a Final Settlement Day or
        to put it off.
      define:
        fcpo._delivery_day: 20
    amended:
      text: |
        A Crude Palm Oil Futures Contract that is still open when the Final Trading Day
        ends is settled by physical delivery or in cash, whichever applies, on the
        Final Settlement Day. The Clearing House prescribes how.

        If it considers that the public interest or unusual conditions require it,
        the Exchange has an absolute discretion to extend a Final Settlement Day or
        to put it off.
      define:
        fcpo._delivery_day: deleted
        fcpo.final_settlement_day:
          given:
            month: same as final_trading_day.month
          formula: undetermined("the Rules no longer fix the day, and leave settlement to the Clearing House")

  - amend: Rule 1303B.2
    existing:
      text: Tender and delivery follow the rules of the Clearing House.
    amended:
      text: >-
        Tender and delivery, for Contracts that are to settle by physical delivery,
        follow the procedure prescribed by the Exchange and the Clearing House.

  - amend: Schedule 3.1.1.5(2)
    existing:
      text: "{fcpo._month_position_limit} contracts in any other single delivery month; and"
    amended:
      text: "{fcpo._month_position_limit} contracts in any other single contract month; and"

  - insert_row: Schedule 3.1.4 / Levels
    note: The circular does not amend this table. The row is ours, and reads paragraph (d) as covering FUPO.
    row: [{key: fupo, heading: "{i:[Editor: FUPO, read as within (d)]}"}, 100]
    after: fcpo

  - amend: Schedule 3.1.4 / Levels
    amended:
      define:
        positions.is_reportable:
          given:
            product: {type: row of reportable_levels, means: the Contract}
            long: {type: integer, means: the number of open contracts held long}
            short: {type: integer, means: the number of open contracts held short}
          require:
            - long ≥ 0
            - short ≥ 0
          formula: max(long, short) ≥ lookup(reportable_levels, product)
          interpretation: >-
            A position at or above the level is reportable. The long and short
            sides are each tested alone, and are neither netted nor added.

            FUPO is read as a CPO Futures Contract, so it has the level in (d). Nothing says
            whether FCPO and FUPO positions count together. To test them so, add them first.

  - amend: Schedule 13
    existing:
      heading: Crude Palm Oil Futures Contract
    amended:
      heading: Ringgit Malaysia Denominated Crude Palm Oil Futures Contract

  - substitute: triggered for any quoted month other than the current one
    with: triggered, other than for the current month
    in: Schedule 13 / Price Limits
    times: 1

  - amend: Schedule 13 / Contract Months
    existing:
      provisions:
        - label: (a)
          text: >-
            The Board decides and approves how far the delivery periods run, which may
            never be more than {fcpo._furthest_month} months ahead.
        - label: (b)
          text: >-
            Trading takes place only in the delivery months shown in [[Appendix A]],
            which the Exchange may vary.
    amended:
      text: Those shown in [[Appendix A]].
      provisions: deleted
      define:
        fcpo.contract_months:
          formula: _appendix_a.months(spot)
          where:
            spot: _methods.spot_month(final_trading_day(month_of(on)))
          interpretation: >-
            Our copy of Appendix A is garbled, so the months follow the pattern that
            the editor's note there gives. A month is the spot month until the end of
            its Final Trading Day.

  - insert:
      heading: Contract Settlement
      text: By physical delivery.
    after: Schedule 13 / Contract Months

  - amend: Schedule 13 / Final Trading Day
    existing:
      text: >-
        The current delivery month last trades on day {fcpo._expiry_day} of that month
        or, if the market is shut then, on the business day before. It stops at
        {fcpo.final_trading_time} that day, unless another time is set by the Palm Oil
        Sub-Committee and approved by the Board.
    amended:
      text: >-
        The current delivery month last trades on day {fcpo._expiry_day} of that month
        or, if the market is shut then, on the business day before. It stops at
        {fcpo.final_trading_time} Malaysian time that day, unless another time is set
        and approved by the Exchange.

  - insert:
      label: Schedule 13A
      heading: United States Dollars Denominated Crude Palm Oil Futures Contract
      provisions:
        - heading: Contract
          text: USD Crude Palm Oil Futures Contract

        - heading: Contract Code
          text: FUPO

        - heading: Underlying Instrument
          text: Crude Palm Oil

        - heading: Contract Unit
          text: >-
            {fupo.contract_unit} (metric tons, each of 1,000 kilogrammes), unless the
            Exchange fixes another quantity. Bids and offers may be accepted for
            {fupo.contract_unit} or any multiple of that.
          define:
            fupo.contract_unit: 25 tonnes
            fupo.contract_value:
              given:
                price: {type: USD per tonne, means: the agreed price}
              require:
                - price > 0
              formula: price × contract_unit

        - heading: Minimum Price Fluctuation
          text: >-
            Prices are quoted in United States Dollars per tonne, and move in steps of
            {fupo.tick}. The Exchange may choose another currency or another step.
          define:
            fupo.tick: USD0.25 per tonne

        - heading: Price Limits
          text: |
            The limits in this item do not touch the spot month. Except as set out
            below, no other month may trade on a Business Day more than
            {fupo._price_limit} above or below its settlement price of the Business Day
            before ("the {fupo._price_limit} Limit").

            When that Limit is triggered, other than for the current month, the
            Exchange must announce a Cooling Off Period of {fupo._cooling_off},
            during which the other quoted months trade only within it. All quoted months
            are then specified as interrupted, under Rule 702B.2(a)(ii), for
            {fupo._interruption}. After that, the limit is {fupo._wider_price_limit} above
            or below the same settlement prices ("the {fupo._wider_price_limit} Limit").

            If the trigger comes with less than {fupo._late_trigger} of the first session left:
          provisions:
            # The circular letters these from (d).
            - label: (d)
              text: no month is specified as interrupted;
            - label: (e)
              text: the {fupo._price_limit} Limit holds until that session ends; and
            - label: (f)
              text: the {fupo._wider_price_limit} Limit applies in the second session.
          closing: |
            If it comes with less than {fupo._late_trigger} of the second session left, the
            {fupo._price_limit} Limit holds until the Business Day ends.

            It is for the Exchange to prescribe what counts as a trigger.
          define:
            fupo._price_limit: 10%
            fupo._wider_price_limit: 15%
            fupo._cooling_off: 10 minutes
            fupo._interruption: 5 minutes
            fupo._late_trigger: 30 minutes
            fupo.price_limit:
              given:
                at: {type: time, means: the time in Malaysia on a Business Day}
                triggered_at:
                  type: optional time
                  means: when the limit was first triggered that day, if it has been
                spot_month: {type: boolean, means: whether the trade is in the spot month, default: false}
              require:
                - triggered_at = none or _in_session(triggered_at)
              formula: >-
                if spot_month then none
                else if _stage(at, triggered_at) = "widened" then _wider_price_limit
                else _price_limit
              interpretation: >-
                The periods run from the moment of the trigger, and a trigger later than the time
                asked about is ignored. Between the sessions, the limit is the one under which
                trading will resume. The current month is read as the spot month.

                The hours are those of a full day. Half days, and other hours that the Exchange
                sets, are not known to this book. The date is not checked to be a Business Day.
            fupo.price_limits:
              given:
                reference: {type: USD per tonne, means: the month's settlement price of the Business Day before}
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
                The percentage is that of price_limit, and rests on its readings. Nothing says that
                a limit is rounded to a tick, so it is not.
            fupo.phase:
              given:
                at: same as price_limit.at
                triggered_at: same as price_limit.triggered_at
              require:
                - triggered_at = none or _in_session(triggered_at)
              formula: >-
                if not _in_session(at) then "closed"
                else if stage = "cooling_off" then "cooling_off"
                else if stage = "paused" then "interrupted"
                else "open"
              where:
                stage: _stage(at, triggered_at)
              interpretation: >-
                This is the phase of the months other than the spot month. The spot month has no
                Cooling Off Period, but the words interrupt all quoted months, with no exception for
                it. So it may be interrupted too.

                After a late trigger in either session the months stay open, with no Cooling Off
                Period and no interruption. The words lift the interruption only in the first
                session, and the Cooling Off Period in neither. On that other reading, any late
                trigger brings cooling off, and one in the second session an interruption too.

                A session includes the moment at which it opens, but not that at which it closes.
                The hours are those of a full day. Half days, and other hours that the Exchange
                sets, are not known to this book. The date is not checked to be a Business Day.
            fupo._stage:
              given: {at: time, triggered_at: optional time}
              formula: >-
                _methods.stage(at, triggered_at, [_first_close, _second_close],
                _cooling_off, _interruption, _late_trigger)

        - heading: Contract Months
          text: Those shown in [[Appendix A]].
          define:
            fupo.contract_months:
              formula: _appendix_a.months(spot)
              where:
                spot: _methods.spot_month(final_trading_day(month_of(on)))
              interpretation: >-
                Our copy of Appendix A is garbled, so the months follow the pattern that
                the editor's note there gives. A month is the spot month until the end of
                its Final Trading Day.

        - heading: Contract Settlement
          text: In cash.

        - heading: Trading Hours
          text: >-
            In Malaysian time, a first session from {fupo._first_open} to
            {fupo._first_close} and a second from {fupo._second_open} to
            {fupo._second_close}, unless the Exchange sets other hours.
          define:
            fupo._first_open: 10:30
            fupo._first_close: 12:30
            fupo._second_open: 15:00
            fupo._second_close: 18:00
            fupo._in_session:
              given: {at: time}
              formula: _methods.in_session(at, [_first_open, _second_open], [_first_close, _second_close])

        - heading: Final Trading Day
          text: >-
            The spot month last trades on day {fupo._expiry_day} of that month or, if the
            market is shut then, on the business day before. It stops at
            {fupo.final_trading_time} Malaysian time that day, unless another time is set
            and approved by the Exchange.
          define:
            fupo._expiry_day: 15
            fupo.final_trading_time: 12:00
            fupo.final_trading_day:
              given:
                month: {type: month, means: the contract month}
              formula: business_day_on_or_before(day_of(month, _expiry_day), "bursa")
              interpretation: >-
                A day on which the market is shut is read as any day that is not a Business Day.

        - heading: Final Settlement
          text: >-
            A contract that is still open when its spot month stops trading is settled
            in cash, by reference to the Final Settlement Value, unless the Exchange lays
            down another method. Cash settlement follows the rules of the Clearing House.

        - heading: Final Settlement Value
          text: |
            The value is worked out from FCPO's Daily Spot Month Settlement Price on each
            of the contract's last {fupo._settlement_days} Business Days, of which the Final
            Trading Day is the last.

            Each price is converted into a Daily Spot Month Settlement Value by
            multiplying it by that day's USD/MYR mid rate. For the Final Trading Day, this
            is the rate at noon. For the days before, it is the rate at 18:00 Malaysian
            time, as given by Bank Negara Malaysia or by another information vendor that
            the Exchange chooses.

            The converted prices are averaged, and the average is rounded to the nearest
            {fupo._settlement_step}. If it lies midway between two ticks, it goes up.
          define:
            fupo._settlement_days: 5
            fupo._settlement_step: USD0.25 per tonne
            fupo.final_settlement_value:
              given:
                prices: {type: list of MYR per tonne, means: FCPO's Daily Spot Month Settlement Price on each day}
                rates: {type: list of MYR per USD, means: the mid rate for each of the same days}
              require:
                - count(prices) = _settlement_days
                - count(rates) = _settlement_days
                - min(prices) > 0
                - min(rates) > 0
              formula: round_nearest(mean(price / rate for price, rate in zip(prices, rates)), _settlement_step)
              interpretation: >-
                The text says to multiply, but a price in ringgit becomes one in dollars
                only if it is divided by a rate in ringgit to the dollar. So it is
                divided. Only the average is rounded, and not each day's value.
    after: Schedule 13

  - amend: Appendix A
    note: >-
      The circular says that it updates this Appendix, but does not show the earlier one. Our copy
      of the chart is garbled. We read it as the spot month, the next 5, and then the odd months up
      to 23 after the spot month, though only four of its twelve rows agree exactly. The heading is
      taken from the chart's caption.
    amended:
      heading: Schedule of Contract Months
      text: |
        This Appendix serves both [[Schedule 13]] and [[Schedule 13A]]. Its chart has
        a row for each month of the year, as at the first of that month, and marks
        the forward months that are then officially quoted, in that year and the two
        that follow.

        {i:[Lost: the chart, which is garbled in our copy]}

        {i:[Editor: we read the chart as quoting the spot month, the
        {_appendix_a.run} months after it, and then each of {_appendix_a.cycle} that
        falls in the {_appendix_a.period} months beginning with the spot month. Only four of
        the twelve rows in our copy agree with that exactly.]}
      define:
        _appendix_a.run: 5
        _appendix_a.cycle: '["January", "March", "May", "July", "September", "November"]'
        _appendix_a.period: 24
        _appendix_a.months:
          given:
            spot: month
          formula: _methods.run_then_cycle(spot, run, cycle, period)

  - amend_column: Guideline 3.2.1
    column: fcpo
    amended: {heading: Ringgit Malaysia (RM), group: Crude Palm Oil Futures Contract}

  - insert_column: Guideline 3.2.1
    column: {key: fupo, heading: United States Dollars (USD), group: Crude Palm Oil Futures Contract}
    cells: {general: USD0.60, market_maker: not applicable, local: USD0.60}
    after: fcpo

  - amend_row: Guideline 3.2.1
    row: local
    amended: {heading: c. Trading fees for Local Participants}

  - amend: Guideline 3.2.1
    amended:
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

            The FUPO waiver names no class of payer, so it covers Local Participants too.
            It includes the day on which it expires.

  - insert:
      heading: Clearing Fees
      text: >-
        {i:[Editor: this is no rule of the Exchange. The fee is prescribed by Bursa
        Malaysia Derivatives Clearing Berhad, in its Clearing Circular 28/2008. We have
        only what circular 30/2008 reports of it.]}
      table:
        name: fees.clearing_fees
        values: money
        columns: [Contract, Clearing fee]
        rows:
          - [{key: fupo, heading: USD Crude Palm Oil Futures Contract}, USD0.30]
      define:
        fees.clearing_fee:
          given:
            product: same as trading_fee.product
          formula: >-
            if product = "fupo" then lookup(clearing_fees, "fupo")
            else undetermined("we have the Clearing House's fee only for FUPO")
          interpretation: The FUPO waiver includes the day on which it expires.
    after: Guideline 3.2.1
    note: >-
      This provision and its heading are ours. The fee is the Clearing House's, and the circular
      only reports it.

  - override: fees.trading_fees
    row: general
    column: fupo
    value: USD0
    through: 2008-12-05
    reason: The FUPO trading fee is waived for the three months from the launch.

  - override: fees.trading_fees
    row: local
    column: fupo
    value: USD0
    through: 2008-12-05
    reason: The FUPO trading fee is waived for the three months from the launch.

  - override: fees.clearing_fees
    row: fupo
    value: USD0
    through: 2008-12-05
    reason: Clearing Circular 28/2008 waives the FUPO clearing fee for the three months from the launch.
