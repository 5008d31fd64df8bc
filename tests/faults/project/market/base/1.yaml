label: Chapter 1
provisions:
  - label: Rule 1
    heading: Levy
    text: A Broker pays {fees.levy} on each trade.
    define:
      fees.levy: RM2.00
  - label: Rule 2
    text: Storage is charged as well as the levy in [[Rule 1]].
    table:
      name: fees.storage
      columns: [Metal, Charge]
      rows:
        - [Gold, RM10]
        - [Tin, RM3]
  - label: Rule 3
    text: Fees are paid monthly.
