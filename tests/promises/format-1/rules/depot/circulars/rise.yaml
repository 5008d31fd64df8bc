circular: 6/2024
title: A rise
issued: 2024-04-02
effective: 2024-06-01
changes:
  - {amend: Rule 1.10, amended: {define: {fees.entry: RM990}}}
