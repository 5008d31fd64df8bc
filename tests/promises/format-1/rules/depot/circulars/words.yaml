circular: 1/2024
title: Words and numbering
issued: 2024-01-15
effective: 2024-02-01
caveat: The date is assumed.
changes:
  - amend: Rule 1.10
    existing: {label: Rule 1.10, heading: Entry, define: {fees.entry: RM1200.5}}
    amended: {heading: Admission, define: {fees.entry: RM900}}
    note: The charge falls.
  - amend: Rule 2
    existing: {text: "No charge is made for:"}
    amended:
      closing: deleted
      provisions:
        - {label: (a), text: samples}
        - {label: (b), text: seed}
        - {label: (c), was: (b), text: sweepings}
  - {substitute: Keeper, with: Warden, in: Part 3, times: 2}
  - {move: Rule 7, to: Rule 11, after: Rule 10}
  - {delete: Rule 9, existing: {text: Carts wait outside.}, stub: false}
  - {delete: Rule 8, effective: 2024-03-01}
  - {insert: {label: Rule 6, text: Sacks are sealed.}, before: Rule 7}
  - {insert: {label: Rule 11.2, text: Tests are logged.}, into: Rule 11}
  - {insert: {label: Rule 12, text: Roofs are checked.}, after: Rule 11, through: 2024-02-29}
  - amend: Rule 10
    amended: {text: Gates open at six., table: {rows: [[South, carts]]}}
