label: Rule 9
define:
  fees.cap: RM100
