label: Part 1
heading: Fees
provisions:
  - label: Rule 1
    heading: Subscription
    # A figure is written once, under `define`. The text shows it from there, and formulas use it.
    text: >-
      A member pays {fees.subscription} a year for each of its offices.
    define:
      fees.subscription: USD100
      fees.annual:
        given:
          offices: {type: integer, means: the number of offices that the member keeps}
        require: offices >= 1
        formula: offices * subscription
  - label: Rule 2
    heading: Late payment
    text: >-
      A member who pays the subscription under [[Rule 1]] late also pays {fees.late_fee}.
    define:
      fees.late_fee: USD20
      fees.due:
        given:
          offices: integer
          late: {type: boolean, means: whether the member pays late}
        formula: annual(offices) + (if late then late_fee else 0)
