label: Schedule 4
heading: Minimum Bids
provisions:
  - heading: Securities
    table:
      name: prices.share_bids
      columns:
        - {key: price, heading: Market price of securities}
        - Minimum bid
      rows:
        - [below RM1.00, 0.5 sen]
        - [{key: RM1.00 to below RM3.00, heading: RM1.00 to RM2.99}, 1 sen]
        - [{key: RM3.00 to below RM5.00, heading: RM3.00 to RM4.98}, 2 sen]
        - [{key: RM5.00 to below RM10.00, heading: RM5.00 to RM9.95}, 5 sen]
        - [{key: RM10.00 to below RM25.00, heading: RM10.00 to RM24.90}, 10 sen]
        - [{key: RM25.00 to below RM100.00, heading: RM25.00 to RM99.75}, 25 sen]
        - [RM100.00 and above, 50 sen]

  - heading: ABFMY1
    table:
      name: prices.abfmy1_bids
      columns: [Market price of ABFMY1, Minimum bid]
      rows:
        - [{key: any, heading: Any price}, 0.1 sen]
define:
  prices.minimum_bid:
    given:
      price:
        type: MYR
        means: the market price of the security
      security:
        type: one of share, abfmy1
        means: the kind of security
        default: share
    require:
      - price > 0
    formula: >-
      if security = "share" then lookup(share_bids, price)
      else lookup(abfmy1_bids, price)
    interpretation: >-
      Each band runs up to the start of the next, so a price that falls between
      two printed bands, such as RM4.99, belongs to the lower one.
