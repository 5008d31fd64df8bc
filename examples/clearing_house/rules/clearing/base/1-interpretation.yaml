label: Chapter 1
heading: Interpretation
provisions:
  - label: Rule 1.1
    heading: Definitions
    text: "In these rules:"
    provisions:
      - heading: Business Day
        term: [Business Day, Business Days]
        text: means a day on which the House is open.
      - heading: House
        term: House
        text: means the Grain Clearing House.
      - heading: Member
        term: [Member, Members]
        text: means a firm that the House has admitted to clear contracts.
      - heading: Position
        term: [Position, Positions]
        text: means the lots of one Product that a Member bought or sold on one day, and still holds open.
        define:
          products.Position:
            fields:
              product: row of terms
              lots: {type: integer, means: Lots bought. Lots sold are negative.}
              opened: {type: date, means: The day on which they were bought or sold.}
      - heading: Product
        term: [Product, Products]
        text: means a futures contract that is listed in [[Schedule 1]].
  - label: Rule 1.2
    heading: Rounding
    text: >-
      Interest and tax are rounded to the nearest {amounts.step} in the currency of the debt. An amount that lies halfway
      is rounded away from zero.
    define:
      amounts.step: 0.01
