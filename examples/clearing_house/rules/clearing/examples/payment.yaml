# Tax is 1,003 × 7.5% = 75.225. The days are 29 and 30 April, and 2, 5 and 6 May.
- name: Tax on the taxable items rounds up from halfway, and a holiday puts off the due date
  on: 2025-04-28
  call: billing.invoice
  given:
    items:
      - {amount: EUR1003}
      - {amount: EUR40, taxable: false}
  expect: {net: EUR1043, tax: EUR75.23, total: EUR1118.23, due: 2025-05-06}

- name: An invoice has one currency
  on: 2025-04-28
  call: billing.invoice
  given:
    items: [{amount: EUR10}, {amount: USD10}]
  expect: invalid input

# 10 days of March at 9% give 125, and 10 of April at 12% give 166.666…
- name: Each day bears the rate then in force
  on: 2025-04-10
  call: interest.late
  given: {amount: USD50000, due: 2025-03-21, paid: 2025-04-10}
  expect: USD291.67

- name: Payment on the due date bears no interest
  on: 2025-04-10
  call: interest.late
  given: {amount: EUR50000, due: 2025-04-10, paid: 2025-04-10}
  expect: EUR0

- name: Interest is not known for days that are still to come
  on: 2025-03-31
  call: interest.late
  given: {amount: USD50000, due: 2025-03-21, paid: 2025-04-10}
  expect: invalid input
