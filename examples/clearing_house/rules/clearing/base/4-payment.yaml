label: Chapter 4
heading: Payment
provisions:
  - label: Rule 4.1
    heading: Invoices
    text: >-
      An invoice lists its items in one currency, and adds tax of {billing.tax_rate} on those that are taxable. It is due
      {billing.days_to_pay} Business Days after the day of its issue.
    define:
      billing.tax_rate: 7½%
      billing.days_to_pay: five (5)
      billing.Item:
        fields:
          amount: money
          taxable: {type: boolean, default: true}
      billing.invoice:
        given:
          items: list of Item
        formula:
          net: net
          tax: tax
          total: net + tax
          due: add_business_days(on, days_to_pay, "house")
        where:
          net: sum(item.amount for item in items)
          tax: round_half_away(sum(item.amount × (if item.taxable then tax_rate else 0) for item in items), amounts.step)
  - label: Rule 4.2
    heading: Late payment
    provisions:
      - label: (a)
        text: The rate of interest is {interest.rate} for a year of {interest.days_in_year} days.
        define:
          interest.rate: 9%
          interest.days_in_year: 360
      - label: (b)
        text: >-
          A Member that pays late owes simple interest for each day after the due date, through the day of payment, at the
          rate in force on that day.
        define:
          interest.daily_rate:
            formula: rate / days_in_year
            unrounded: true
          interest.late:
            given:
              amount: money
              due: date
              paid: date
            formula: round_half_away(amount × sum(daily_rate as at day for day in add_days(due, 1) .. paid), amounts.step)
      - heading: Days that count
        kind: guidance
        text: Interest runs on every day, whether or not it is a Business Day. Only the total is rounded.
