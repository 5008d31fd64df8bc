circular: 3/2024
title: Flood relief
issued: 2024-03-25
effective: 2024-04-01
through: 2024-04-10
changes:
  - {override: fees.entry, value: RM0, reason: The road is flooded.}
  - {override: fees.rates, row: rice, column: night, value: RM1, reason: The road is flooded.}
