label: Chapter 3
heading: Fees
provisions:
  - label: Rule 3.1
    heading: Clearing fee
    text: A Member pays a fee on the value that it clears in each month. Each rate applies to the part of that value in its band.
    table:
      name: fees.tiers
      bands: true
      columns: [Value cleared in the month, Rate]
      rows:
        - [up to USD10 million, 0.02%]
        - [above USD10 million to USD50 million, 0.01%]
        - [above USD50 million, 0.005%]
    closing: The fee is rounded down to a multiple of {fees.step}, and is never more than {fees.cap}.
    define:
      fees.step: USD1
      fees.cap: USD12,000
      fees.clearing:
        given:
          cleared: {type: USD, means: The value cleared in the month.}
        formula: min(round_down(marginal(tiers, cleared), step), cap)
  - label: Rule 3.2
    heading: Delivery charge
    text: A Member pays the delivery charge in [[Schedule 1]] for each lot of a Position that goes to delivery.
    define:
      fees.delivery_rate:
        given:
          position: products.Position
        formula: lookup(products.terms, position.product, "delivery")
      fees.delivery:
        given:
          positions: list of products.Position
        formula: sum(abs(p.lots) × delivery_rate(p) for p in positions)
