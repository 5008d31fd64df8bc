circular: 2/2025
title: Oats, and new charges
issued: 2025-06-02
effective: 2025-07-01
to: All Members
parts:
  Listing: {effective: 2025-07-01}
  Charges: {effective: 2025-10-01}
changes:
  - insert_row: Schedule 1
    row: [{key: oats, heading: Oats}, USD600, USD2.50]
    part: Listing
  - amend_cell: Rule 3.1
    row: above USD50 million
    column: Rate
    amended: 0.004%
    part: Charges
  - amend_cell: Schedule 1
    row: wheat
    column: delivery
    amended: USD5.50
    part: Charges
  - amend: Rule 3.2
    amended:
      define: {fees.delivery_rate: deleted}
    part: Charges
  - insert:
      label: Rule 3.3
      heading: Saving for open Positions
      text: The delivery charge for a Position is the one that was in force on the day when the Position was opened.
      define:
        fees.delivery_rate:
          given:
            position: products.Position
          formula: lookup(products.terms, position.product, "delivery") as at position.opened
    after: Rule 3.2
    part: Charges
