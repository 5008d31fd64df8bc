circular: 1/2021
title: Weekly payment
issued: 2021-01-04
effective: 2021-02-01
changes:
  - {amend: Rule 3, amended: {text: Fees are paid weekly.}}
