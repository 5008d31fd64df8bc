circular: R/R 11 of 2007
title: Minimum bid for equity-based ETFs, and upper and lower limits
issued: 2007-07-16
effective: 2007-07-16
changes:
  - insert:
      heading: Equity-based Exchange Traded Fund
      term: [Equity-based Exchange Traded Fund, Equity-based Exchange Traded Funds]
      text: "means an Exchange Traded Fund that both:"
      provisions:
        - label: (a)
          text: follows a market index made up of shares and nothing else; and
        - label: (b)
          text: puts its money into the shares that make up that index.
      define:
        prices.is_equity_etf:
          given:
            tracks_share_index:
              type: boolean
              means: whether the fund follows an index made up only of shares
            holds_its_shares:
              type: boolean
              means: whether the fund invests in the shares of that index
          formula: tracks_share_index and holds_its_shares
    into: Rule 701.1
    order: alphabetical

  - amend: Rule 701.1 / Lower Limit Price (a)
    existing:
      text: >-
        if the Reference Price is under {prices.lower_limit_threshold} and the
        security is not ABFMY1, that price less 60 bids, being
        {prices.lower_limit_margin}, rounded up to a bid;
    amended:
      text: >-
        if the Reference Price is under {prices.lower_limit_threshold} and the
        security is not ABFMY1, that price less
        {prices.lower_limit_margin}, rounded up to a bid;

  - amend: Rule 701.1 / Upper Limit Price (a)
    existing:
      text: >-
        if the Reference Price is under {prices.upper_limit_threshold} and the
        security is not ABFMY1, that price plus 60 bids, being
        {prices.upper_limit_margin}, rounded down to a bid;
    amended:
      text: >-
        if the Reference Price is under {prices.upper_limit_threshold} and the
        security is not ABFMY1, that price plus
        {prices.upper_limit_margin}, rounded down to a bid;

  - amend: Schedule 4 / Securities
    note: >-
      The minimum bid for RM10.00 to RM24.90 is lost from the Amended column. It is taken to stay at
      10 sen.
    existing:
      table:
        columns:
          - {key: price, heading: Market price of securities}
          - Minimum bid
    amended:
      table:
        columns:
          - key: price
            heading: Market price of securities other than ABFMY1 and Equity-based Exchange Traded Funds
          - Minimum bid

  - insert:
      heading: Equity-based ETFs
      table:
        name: prices.equity_etf_bids
        columns: [Market price of Equity-based Exchange Traded Funds, Minimum bid]
        rows:
          - [{key: any, heading: Any price}, 1 sen]
    after: Schedule 4 / ABFMY1

  - amend: Schedule 4
    amended:
      define:
        prices.minimum_bid:
          given:
            price:
              type: MYR
              means: the market price of the security
            security:
              type: one of share, abfmy1, equity_etf
              means: the kind of security
              default: share
          require:
            - price > 0
          formula: >-
            if security = "share" then lookup(share_bids, price)
            else if security = "equity_etf" then lookup(equity_etf_bids, price)
            else lookup(abfmy1_bids, price)
          interpretation: >-
            Each band runs up to the start of the next, so a price that falls between two printed
            bands, such as RM4.99, belongs to the lower one.

            Our copy of circular R/R 11 of 2007 lacks the amended bid for RM10.00 to RM24.90. It is
            taken to stay at 10 sen, since no other band changed.
