- name: Sixty bids up was 30 sen, even across a band edge
  on: 2007-07-15
  call: prices.upper_limit_price
  given: {reference_price: RM0.90}
  expect: RM1.20

- name: The circular leaves that upper limit as it was
  on: 2007-07-16
  call: prices.upper_limit_price
  given: {reference_price: RM0.90}
  expect: RM1.20

# 0.995 + 0.30 = 1.295, in the 1 sen band
- name: The last price that rises by a fixed margin
  on: 2007-07-16
  call: prices.upper_limit_price
  given: {reference_price: RM0.995}
  expect: RM1.29

- name: The first price that rises by a percentage
  on: 2007-07-16
  call: prices.upper_limit_price
  given: {reference_price: RM1.00}
  expect: RM1.30

# 3.84 × 1.3 = 4.992, in the 2 sen band
- name: An upper limit just short of the next band
  on: 2007-07-16
  call: prices.upper_limit_price
  given: {reference_price: RM3.84}
  expect: RM4.98

# 3.86 × 1.3 = 5.018, in the 5 sen band
- name: An upper limit just inside the next band
  on: 2007-07-16
  call: prices.upper_limit_price
  given: {reference_price: RM3.86}
  expect: RM5.00

# 4.98 × 1.3 = 6.474, in the 5 sen band
- name: An upper limit is rounded in its own band
  on: 2007-07-16
  call: prices.upper_limit_price
  given: {reference_price: RM4.98}
  expect: RM6.45

- name: The upper limit of an equity-based ETF
  on: 2007-07-16
  call: prices.upper_limit_price
  given: {reference_price: RM4.98, security: equity_etf}
  expect: RM6.47

- name: Equity-based ETFs had no upper limit of their own before the circular
  on: 2007-07-15
  call: prices.upper_limit_price
  given: {reference_price: RM4.98, security: equity_etf}
  expect: not in force

- name: ABFMY1 rises by a fixed margin at any price
  on: 2007-07-16
  call: prices.upper_limit_price
  given: {reference_price: RM1.053, security: abfmy1}
  expect: RM1.353

- name: An upper limit needs a Reference Price above zero
  on: 2007-07-16
  call: prices.upper_limit_price
  given: {reference_price: RM0}
  expect: invalid input

- name: Sixty bids down was 30 sen
  on: 2007-07-15
  call: prices.lower_limit_price
  given: {reference_price: RM0.90}
  expect: RM0.60

- name: The circular leaves that lower limit as it was
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM0.90}
  expect: RM0.60

- name: The last price that falls by a fixed margin
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM0.995}
  expect: RM0.695

- name: The first price that falls by a percentage
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM1.00}
  expect: RM0.70

# 1.02 × 0.7 = 0.714, in the 0.5 sen band
- name: A lower limit is rounded in its own band
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM1.02}
  expect: RM0.715

# 4.98 × 0.7 = 3.486, in the 2 sen band
- name: A lower limit is rounded up
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM4.98}
  expect: RM3.50

- name: The lower limit of an equity-based ETF
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM4.98, security: equity_etf}
  expect: RM3.49

- name: Equity-based ETFs had no lower limit of their own before the circular
  on: 2007-07-15
  call: prices.lower_limit_price
  given: {reference_price: RM4.98, security: equity_etf}
  expect: not in force

- name: ABFMY1 falls by a fixed margin at any price
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM1.053, security: abfmy1}
  expect: RM0.753

- name: A lower limit of two bids stands
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM0.31}
  expect: RM0.01

- name: A lower limit of zero becomes one bid
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM0.30}
  expect: RM0.005

- name: A lower limit below zero becomes one bid of that security
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM0.20, security: abfmy1}
  expect: RM0.001

- name: A lower limit needs a Reference Price above zero
  on: 2007-07-16
  call: prices.lower_limit_price
  given: {reference_price: RM0}
  expect: invalid input
