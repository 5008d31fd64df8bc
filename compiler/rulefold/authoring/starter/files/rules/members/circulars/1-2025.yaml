circular: 1/2025
title: A higher subscription
issued: 2025-03-03
effective: 2025-07-01
changes:
  - amend: Rule 1
    existing:
      define:
        fees.subscription: USD100
    amended:
      define:
        fees.subscription: USD120
