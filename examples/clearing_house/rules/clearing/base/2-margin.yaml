label: Chapter 2
heading: Margin
provisions:
  - label: Rule 2.1
    heading: Net lots
    text: A Member's net lots in a Product are the difference between the lots bought and the lots sold in its Positions.
    define:
      margin.net_lots:
        given:
          positions: list of products.Position
          product: row of products.terms
        formula: abs(sum(p.lots for p in positions if p.product = product))
  - label: Rule 2.2
    heading: Margin for a Product
    text: >-
      The margin for a Product is the amount in [[Schedule 1]] for each net lot. It is increased by {margin.surcharge}
      for each net lot beyond the first {margin.threshold}.
    define:
      margin.surcharge: 25%
      margin.threshold: 500
      margin.for_lots:
        given:
          product: row of products.terms
          lots: integer
        require:
          - lots ≥ 0
        formula: lookup(products.terms, product, "margin") × (lots + surcharge × max(lots - threshold, 0))
  - label: Rule 2.3
    heading: Margin for a portfolio
    text: A Member keeps on deposit with the House the total of its margin for every Product.
    define:
      margin.required:
        given:
          positions: list of products.Position
        formula: sum(for_lots(product, net_lots(positions, product)) for product in rows(products.terms))
    provisions:
      - heading: Offsets
        kind: guidance
        text: >-
          Lots sold reduce the margin on lots bought only within one Product. A Member that has bought one grain and sold
          another deposits margin on both.
