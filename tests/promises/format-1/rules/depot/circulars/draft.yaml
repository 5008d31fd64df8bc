circular: 7/2024
title: A proposal
issued: 2024-07-15
effective: 2024-08-01
draft: true
changes:
  - {amend: Rule 1.10, amended: {define: {fees.entry: RM999}}}
