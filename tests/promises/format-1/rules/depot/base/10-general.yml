label: Part 3
provisions:
  - label: Rule 7
    heading: Scales
    provisions:
      - {label: Rule 7.1, text: A Keeper tests the scales.}
  - label: Rule 8
    text: A late Keeper pays {fees.fine}.
    define: {fees.fine: RM40}
  - {label: Rule 9, text: Carts wait outside.}
  - label: Rule 10
    text: Gates open early.
    table: {columns: [Gate, Use], rows: [[North, ""]]}
    closing: Dogs stay out.
