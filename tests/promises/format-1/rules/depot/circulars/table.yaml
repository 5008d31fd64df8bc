circular: 2/2024
title: Rates, with retroactive effect
issued: 2024-03-20
effective: 2024-03-01
changes:
  - {amend_cell: Rule 3, row: rice, column: day, existing: RM2.00, amended: RM2.20}
  - {delete_row: Rule 3, row: rye}
  - {delete_column: Rule 3, column: dawn}
  - {insert_row: Rule 3, row: [barley, RM4, RM6], after: rice}
  - insert_column: Rule 3
    column: {key: noon, heading: At noon}
    cells: {rice: RM11, barley: RM12, maize: RM13, oats: RM14}
    before: day
  - {amend_row: Rule 3, row: rice, amended: {heading: Paddy}}
  - {amend_column: Rule 3, column: night, amended: {heading: After dark, group: Late}}
