label: Rule 701.1
heading: Definitions
provisions:
  - heading: Lower Limit Price
    term: Lower Limit Price
    text: "means the bottom of the range within which a security may trade in a session, that is:"
    provisions:
      - label: (a)
        text: >-
          if the Reference Price is under {prices.lower_limit_threshold} and the
          security is not ABFMY1, that price less 60 bids, being
          {prices.lower_limit_margin}, rounded up to a bid;
        define:
          prices.lower_limit_threshold: RM1.00
          prices.lower_limit_margin: 30 sen
      - label: (b)
        text: >-
          if the Reference Price is {prices.lower_limit_threshold} or more and
          the security is not ABFMY1, that price less {prices.lower_limit_rate}
          of it, rounded up to a bid;
        define:
          prices.lower_limit_rate: 30%
      - label: (c)
        text: >-
          if the security is ABFMY1, the Reference Price, whatever it is, less
          300 bids, being {prices.lower_limit_abfmy1_margin}.
        define:
          prices.lower_limit_abfmy1_margin: 30 sen
    define:
      prices.lower_limit_price:
        given:
          reference_price:
            type: MYR
            means: the Reference Price for the trading session
          security:
            type: same as minimum_bid.security
            means: the kind of security
            default: share
        require:
          - reference_price > 0
        formula: >-
          if security = "abfmy1" then max(reference_price − lower_limit_abfmy1_margin, one_bid)
          else if lowered > 0 then round_up(lowered, minimum_bid(lowered, security))
          else one_bid
        where:
          lowered: >-
            if reference_price < lower_limit_threshold
            then reference_price − lower_limit_margin
            else reference_price × (1 − lower_limit_rate)
          one_bid: minimum_bid(reference_price, security)
        interpretation: >-
          The limit is rounded to the minimum bid of the band in which the limit falls, which need
          not be the band of the Reference Price. Where a margin is given both in bids and in sen,
          the sum in sen governs. Nothing trades at or below zero, so the limit is never less than
          one minimum bid.

          The Reference Price is not checked to lie on a bid. ABFMY1's limit is not rounded, and a
          Reference Price below one bid gives a limit above it.

  - heading: Upper Limit Price
    term: Upper Limit Price
    text: "means the top of the range within which a security may trade in a session, that is:"
    provisions:
      - label: (a)
        text: >-
          if the Reference Price is under {prices.upper_limit_threshold} and the
          security is not ABFMY1, that price plus 60 bids, being
          {prices.upper_limit_margin}, rounded down to a bid;
        define:
          prices.upper_limit_threshold: RM1.00
          prices.upper_limit_margin: 30 sen
      - label: (b)
        text: >-
          if the Reference Price is {prices.upper_limit_threshold} or more and
          the security is not ABFMY1, that price plus {prices.upper_limit_rate}
          of it, rounded down to a bid; and
        define:
          prices.upper_limit_rate: 30%
      - label: (c)
        text: >-
          if the security is ABFMY1, the Reference Price, whatever it is, plus
          300 bids, being {prices.upper_limit_abfmy1_margin}.
        define:
          prices.upper_limit_abfmy1_margin: 30 sen
    define:
      prices.upper_limit_price:
        given:
          reference_price:
            type: MYR
            means: the Reference Price for the trading session
          security:
            type: same as minimum_bid.security
            means: the kind of security
            default: share
        require:
          - reference_price > 0
        formula: >-
          if security = "abfmy1" then reference_price + upper_limit_abfmy1_margin
          else round_down(raised, minimum_bid(raised, security))
        where:
          raised: >-
            if reference_price < upper_limit_threshold
            then reference_price + upper_limit_margin
            else reference_price × (1 + upper_limit_rate)
        interpretation: >-
          The limit is rounded to the minimum bid of the band in which the limit
          falls, which need not be the band of the Reference Price. Where a margin
          is given both in bids and in sen, the sum in sen governs.
