circular: 1/2025
title: Interest on late payment
issued: 2025-03-03
effective: 2025-04-01
to: All Members
letter: The rate in [[Rule 4.2(a)]] rises from {interest.rate as at 2025-03-31} to {interest.rate}.
changes:
  - amend: Rule 4.2(a)
    amended:
      define: {interest.rate: 12%}
