# 4/5 × (1 − 3/5) + 3/5 = 8/25 + 15/25
- name: A one-for-four rights issue before the circular
  on: 2006-04-27
  call: ssf.adjustment_factor
  given: {No: 4, Nn: 5, E: RM3.00, So: RM5.00}
  expect: 23/25

- name: The circular leaves the factor as it was
  on: 2006-04-28
  call: ssf.adjustment_factor
  given: {No: 4, Nn: 5, E: RM3.00, So: RM5.00}
  expect: 23/25

- name: A three-for-one split is exactly a third
  on: 2006-04-28
  call: ssf.adjustment_factor
  given: {No: 1, Nn: 3, E: RM0, So: RM1.53}
  expect: 1/3

- name: A five-into-one consolidation
  on: 2006-04-28
  call: ssf.adjustment_factor
  given: {No: 5, Nn: 1, E: RM0, So: RM0.40}
  expect: 5

- name: Rights offered at the market price change nothing
  on: 2006-04-28
  call: ssf.adjustment_factor
  given: {No: 4, Nn: 5, E: RM5.00, So: RM5.00}
  expect: 1

- name: Some stock must remain after the change
  on: 2006-04-28
  call: ssf.adjustment_factor
  given: {No: 4, Nn: 0, E: RM3.00, So: RM5.00}
  expect: invalid input

- name: The book says nothing of 2005
  on: 2005-12-31
  call: ssf.adjustment_factor
  given: {No: 4, Nn: 5, E: RM3.00, So: RM5.00}
  expect: not in force

# 1000 ÷ 23/25
- name: A rights issue raises the contract multiplier
  on: 2006-04-27
  call: ssf.adjusted_unit
  given: {unit: 1000, No: 4, Nn: 5, E: RM3.00, So: RM5.00}
  expect: 25000/23

- name: A rights issue raises the contract unit alike
  on: 2006-04-28
  call: ssf.adjusted_unit
  given: {unit: 1000, No: 4, Nn: 5, E: RM3.00, So: RM5.00}
  expect: 25000/23

# 5.00 × 23/25
- name: A rights issue lowers the closing price before the circular
  on: 2006-04-27
  call: ssf.adjusted_closing_price
  given: {price: RM5.00, No: 4, Nn: 5, E: RM3.00, So: RM5.00}
  expect: RM4.60

- name: A rights issue lowers the closing price after the circular
  on: 2006-04-28
  call: ssf.adjusted_closing_price
  given: {price: RM5.00, No: 4, Nn: 5, E: RM3.00, So: RM5.00}
  expect: RM4.60

- name: A third of a price loses nothing to rounding
  on: 2006-04-28
  call: ssf.adjusted_closing_price
  given: {price: RM1.53, No: 1, Nn: 3, E: RM0, So: RM1.53}
  expect: RM0.51

- name: A consolidation has no offer price
  on: 2006-04-27
  call: ssf.adjustment_factor
  given: {No: 5, Nn: 1, E: RM1.00, So: RM0.30}
  expect: invalid input

- name: Nor has it one when the unit is adjusted
  on: 2006-04-28
  call: ssf.adjusted_unit
  given: {unit: 1000, No: 5, Nn: 1, E: RM0.01, So: RM3.00}
  expect: invalid input

# 1/2 × (1 − 6/4) + 6/4 = −1/4 + 6/4
- name: Rights offered above the market price raise the factor
  on: 2006-04-28
  call: ssf.adjustment_factor
  given: {No: 1, Nn: 2, E: RM6.00, So: RM4.00}
  expect: 5/4
