circular: 0/2024
title: Later than its number suggests
issued: 2024-01-15
effective: 2024-02-01
follows: 1/2024
changes:
  - {amend: Rule 1.10, amended: {define: {fees.entry: RM950}}}
