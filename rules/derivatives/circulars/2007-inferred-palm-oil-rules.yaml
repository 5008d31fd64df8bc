circular: Inferred palm oil rules
title: Crude palm oil futures as they stood before circular 30/2008
issued: 2007-09-28
effective: 2007-09-28
assumed: [issued, effective]
caveat: >-
  We do not have this circular, and its date is assumed. It is inferred from the
  Existing column of circular 30/2008, which cites an Act of 2007 and so is no
  evidence for 2006. The contract is older, but its earlier text is unknown.
changes:
  - insert:
      label: Rule 1300
      heading: Crude Palm Oil Futures Contract
      text: >-
        {i:[Editor: this Chapter's number and heading are inferred. We have only
        the rules in it that circular 30/2008 sets out.]}
      provisions:
        - label: Rule 1301.2
          heading: Contract Value
          provisions:
            - label: (a)
              text: >-
                When a Contract is made, its "contract value" is the price that the
                parties then agree times a contract multiplier of
                {fcpo.contract_multiplier} (metric tons), in Ringgit Malaysia.
              define:
                fcpo.contract_multiplier: 25 tonnes
                fcpo.contract_value:
                  given:
                    price: {type: MYR per tonne, means: the agreed price}
                  require:
                    - price > 0
                  formula: price × contract_multiplier
            - label: (b)
              text: >-
                On the Final Settlement Day, a Contract is worth the final settlement
                value that the Exchange quotes for the underlying Crude Palm Oil
                Futures Contract for physical delivery, times a contract multiplier of
                {fcpo.contract_multiplier}, in Ringgit Malaysia.

        - label: Rule 1301.3
          heading: Minimum Fluctuation
          text: Prices are quoted in Ringgit Malaysia per tonne, and move in steps of {fcpo.tick}.
          define:
            fcpo.tick: RM1.00 per tonne

        - label: Rule 1302
          heading: Contract Months
          text: |
            The contract months are those designated as the months in which the Contract
            matures. The Exchange chooses them, and none may ever be more than
            {fcpo._furthest_month} months ahead.

            Trading takes place only in the delivery months that the Exchange has chosen.
          define:
            fcpo._furthest_month: 60

        - label: Rule 1317
          heading: Final Settlement Day
          provisions:
            - label: Rule 1317.1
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
                fcpo.final_settlement_day:
                  given:
                    month: same as final_trading_day.month
                  formula: business_day_on_or_before(day_of(month, _delivery_day), "bursa")
                  interpretation: >-
                    The Rule fixes the day by which delivery is due. That last day is taken as the
                    Final Settlement Day.
            - label: Rule 1317.2
              text: Tender and delivery follow the rules of the Clearing House.

        - label: Rule 1318
          heading: Price Limits
          text: >-
            An order must stay within the daily price limits that these Rules set. A
            match outside them is null and void, and the Exchange must reverse it. The
            spot month, however, has no price limits.
    after: Rule 1100
    note: >-
      This Chapter's number and heading are inferred.

  - insert:
      label: Schedule 3.1.1.5
      heading: CPO Futures Contracts
      text: "A Client or Participant may hold or control, net long or net short, no more than:"
      provisions:
        - label: (1)
          text: "{fcpo._spot_position_limit} contracts in the spot month;"
          define:
            fcpo._spot_position_limit: 500
        - label: (2)
          text: "{fcpo._month_position_limit} contracts in any other single delivery month; and"
          define:
            fcpo._month_position_limit: 5,000
        - label: (3)
          text: "{fcpo._total_position_limit} contracts in all months together."
          define:
            fcpo._total_position_limit: 8,000
      closing: The Commission may set another number under Section 101 of the Capital Markets and Services Act.
      define:
        fcpo.breaches_position_limit:
          given:
            spot:
              type: integer
              means: the net position in the spot month, positive if long and negative if short
            other_months:
              type: list of integer
              means: the net position in each other month, signed in the same way
          formula: >-
            abs(spot) > _spot_position_limit
            or any(abs(position) > _month_position_limit for position in other_months)
            or abs(spot + sum(other_months)) > _total_position_limit
          interpretation: >-
            In the total, a long month offsets a short one. The limits are for all
            crude palm oil futures together, in whatever currency they trade, so a
            month's FCPO and FUPO positions are added before they are given.
    before: Schedule 3.1.1.10

  - insert:
      label: Schedule 13
      heading: Crude Palm Oil Futures Contract
      text: >-
        {i:[Editor: we have only the items of this Schedule that circular 30/2008 sets out.]}
      provisions:
        - heading: Price Limits
          text: |
            The limits in this item do not touch the current delivery month. Except as
            set out below, no other month may trade on a Business Day more than
            {fcpo._price_limit} above or below its settlement price of the Business Day
            before ("the {fcpo._price_limit} Limit").

            When that Limit is triggered for any quoted month other than the current
            one, the Exchange must announce a Cooling Off Period of {fcpo._cooling_off},
            during which the other quoted months trade only within it. All quoted months
            are then specified as interrupted, under Rule 702B.2(a)(ii), for
            {fcpo._interruption}. After that, the limit is {fcpo._wider_price_limit} above
            or below the same settlement prices ("the {fcpo._wider_price_limit} Limit").

            If the trigger comes with less than {fcpo._late_trigger} of the first session left:
          provisions:
            - label: (a)
              text: no month is specified as interrupted;
            - label: (b)
              text: the {fcpo._price_limit} Limit holds until that session ends; and
            - label: (c)
              text: the {fcpo._wider_price_limit} Limit applies in the second session.
          closing: |
            If it comes with less than {fcpo._late_trigger} of the second session left, the
            {fcpo._price_limit} Limit holds until the Business Day ends.

            It is for the Exchange to prescribe what counts as a trigger.
          define:
            fcpo._price_limit: 10%
            fcpo._wider_price_limit: 15%
            fcpo._cooling_off: 10 minutes
            fcpo._interruption: 5 minutes
            fcpo._late_trigger: 30 minutes
            fcpo.price_limit:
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

                We do not have this contract's hours, and assume those of FUPO. The hours are those
                of a full day. Half days, and other hours that the Exchange sets, are not known to
                this book. The date is not checked to be a Business Day.
            fcpo.price_limits:
              given:
                reference: {type: MYR per tonne, means: the month's settlement price of the Business Day before}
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
                The percentage is that of price_limit, and rests on its readings, which assume the
                trading hours. Nothing says that a limit is rounded to a tick, so it is not.
            fcpo.phase:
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

                A session includes the moment at which it opens, but not that at which it closes. We
                do not have this contract's hours, and assume those of FUPO. The hours are those of
                a full day. Half days, and other hours that the Exchange sets, are not known to this
                book. The date is not checked to be a Business Day.
            fcpo._stage:
              given: {at: time, triggered_at: optional time}
              formula: >-
                _methods.stage(at, triggered_at, [_first_close, _second_close],
                _cooling_off, _interruption, _late_trigger)

        - heading: Contract Months
          provisions:
            - label: (a)
              text: >-
                The Board decides and approves how far the delivery periods run, which may
                never be more than {fcpo._furthest_month} months ahead.
            - label: (b)
              text: >-
                Trading takes place only in the delivery months shown in [[Appendix A]],
                which the Exchange may vary.
          define:
            fcpo.contract_months: undetermined("we do not have Appendix A as it stood before circular 30/2008")

        - heading: Trading Hours
          text: >-
            {i:[Editor: we do not have this contract's hours, which its price limits
            depend on. We assume those that the US dollar contract was given in 2008:
            {fcpo._first_open} to {fcpo._first_close} and {fcpo._second_open} to
            {fcpo._second_close}.]}
          define:
            fcpo._first_open: 10:30
            fcpo._first_close: 12:30
            fcpo._second_open: 15:00
            fcpo._second_close: 18:00
            fcpo._in_session:
              given: {at: time}
              formula: _methods.in_session(at, [_first_open, _second_open], [_first_close, _second_close])

        - heading: Final Trading Day
          text: >-
            The current delivery month last trades on day {fcpo._expiry_day} of that month
            or, if the market is shut then, on the business day before. It stops at
            {fcpo.final_trading_time} that day, unless another time is set by the Palm Oil
            Sub-Committee and approved by the Board.
          define:
            fcpo._expiry_day: 15
            fcpo.final_trading_time: 12:00
            fcpo.final_trading_day:
              given:
                month: {type: month, means: the contract month}
              formula: business_day_on_or_before(day_of(month, _expiry_day), "bursa")
              interpretation: >-
                A day on which the market is shut is read as any day that is not a Business Day.
    after: Schedule 11
    note: >-
      The item Trading Hours is ours. It assumes the hours that FUPO was given in 2008.

  - insert:
      label: Appendix A
      text: >-
        {i:[Editor: we do not have this Appendix as it stood before circular 30/2008.]}
    after: Schedule 13
