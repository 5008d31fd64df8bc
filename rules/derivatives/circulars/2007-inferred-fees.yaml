circular: Inferred fees
title: Trading fees as they stood before circular 30/2008
issued: 2007-04-01
effective: 2007-04-01
assumed: [issued, effective]
caveat: >-
  We do not have this circular, and its date is assumed. It is inferred from the
  Existing column of circular 30/2008, whose fees differ from those of circular
  9/2006. They may have changed on another date, or in several steps.
changes:
  - amend: Guideline 3.2.1
    existing:
      heading: Trading Fees
    amended:
      heading: Trading Fees Applicable to Outright Trades
      closing: "Note: it is for the Exchange to say which tier each Single Stock Futures Contract is in."

  - amend_cell: Guideline 3.2.1
    note: Where the earlier fee is unknown, it may not have changed.
    row: general
    column: index_futures
    existing: unknown
    amended: RM4

  - amend_cell: Guideline 3.2.1
    note: Where the earlier fee is unknown, it may not have changed.
    row: general
    column: index_options
    existing: unknown
    amended: RM9

  - amend_cell: Guideline 3.2.1
    note: Where the earlier fee is unknown, it may not have changed.
    row: general
    column: klibor
    existing: unknown
    amended: RM0.50

  - amend_cell: Guideline 3.2.1
    note: Where the earlier fee is unknown, it may not have changed.
    row: general
    column: fcpo
    existing: unknown
    amended: RM2

  - amend_cell: Guideline 3.2.1
    row: general
    column: mgs_5y
    existing: RM2
    amended: RM0.50

  - amend_cell: Guideline 3.2.1
    row: general
    column: mgs_3y
    existing: RM2
    amended: RM0.50

  - amend_cell: Guideline 3.2.1
    row: general
    column: mgs_10y
    existing: RM2
    amended: RM0.50

  - amend_cell: Guideline 3.2.1
    row: local
    column: index_futures
    existing: RM3
    amended: RM4

  - amend_cell: Guideline 3.2.1
    row: local
    column: klibor
    existing: RM2
    amended: RM0.50

  - amend_cell: Guideline 3.2.1
    row: local
    column: fcpo
    existing: RM3
    amended: RM2

  - amend_cell: Guideline 3.2.1
    row: local
    column: mgs_5y
    existing: RM2
    amended: RM0.50

  - amend_cell: Guideline 3.2.1
    row: local
    column: mgs_3y
    existing: RM2
    amended: RM0.50

  - amend_cell: Guideline 3.2.1
    row: local
    column: mgs_10y
    existing: RM2
    amended: RM0.50
