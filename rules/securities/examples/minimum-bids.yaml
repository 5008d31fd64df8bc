- name: The last price of the 0.5 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM0.995}
  expect: 0.5 sen

- name: The first price of the 1 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM1.00}
  expect: 1 sen

- name: The last price of the 1 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM2.99}
  expect: 1 sen

- name: The first price of the 2 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM3.00}
  expect: 2 sen

- name: The last price of the 2 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM4.98}
  expect: 2 sen

- name: The first price of the 5 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM5.00}
  expect: 5 sen

- name: The last price of the 5 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM9.95}
  expect: 5 sen

- name: The first price of the 10 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM10.00}
  expect: 10 sen

- name: The last price of the 10 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM24.90}
  expect: 10 sen

- name: The first price of the 25 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM25.00}
  expect: 25 sen

- name: The last price of the 25 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM99.75}
  expect: 25 sen

- name: The first price of the 50 sen band
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM100.00}
  expect: 50 sen

- name: A price between two printed bands belongs to the lower
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM4.99}
  expect: 2 sen

- name: Shares had the same bands before the circular
  on: 2007-07-15
  call: prices.minimum_bid
  given: {price: RM5.00}
  expect: 5 sen

- name: ABFMY1 before the circular
  on: 2007-07-15
  call: prices.minimum_bid
  given: {price: RM1.053, security: abfmy1}
  expect: 0.1 sen

- name: ABFMY1 after the circular
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM1.053, security: abfmy1}
  expect: 0.1 sen

- name: Equity-based ETFs had no bid of their own before the circular
  on: 2007-07-15
  call: prices.minimum_bid
  given: {price: RM50.00, security: equity_etf}
  expect: not in force

- name: An equity-based ETF has one bid at any price
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM50.00, security: equity_etf}
  expect: 1 sen

- name: Nothing trades at zero
  on: 2007-07-16
  call: prices.minimum_bid
  given: {price: RM0}
  expect: invalid input

- name: The book says nothing of 2006
  on: 2006-12-31
  call: prices.minimum_bid
  given: {price: RM1.00}
  expect: not in force
