label: Guideline 3.2.1
heading: Trading Fees
table:
  name: fees.trading_fees
  values: money
  columns:
    - Fee Items
    - {key: index_futures, heading: Stock Index Futures Contract}
    - {key: index_options, heading: Stock Index Option Contract}
    - {key: klibor, heading: Three-Month KLIBOR Contract}
    - {key: fcpo, heading: Crude Palm Oil Futures Contract}
    - {key: mgs_5y, heading: 5-Year MGS Futures Contract}
    - {key: mgs_3y, heading: 3-Year MGS Futures Contract}
    - {key: mgs_10y, heading: 10-Year MGS Futures Contract}
    - {key: cpko, heading: Crude Palm Kernel Oil Futures Contract}
  rows:
    - [{key: general, heading: a. General trading fees},
       unknown, unknown, unknown, unknown, unknown, RM2, RM2, RM5]
    - [{key: market_maker, heading: b. Trading fees for market makers},
       not applicable, RM2.70, not applicable, not applicable, RM1, RM1, RM1, RM2.50]
    - [{key: local, heading: c. Trading fees for Local Participant},
       RM3, RM9, RM2, RM3, RM2, RM2, RM2, RM3]
closing: >-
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
