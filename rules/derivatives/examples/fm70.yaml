- name: FM70 has no tick yet
  on: 2018-08-26
  call: fm70.tick
  expect: not in force

- name: FM70 has no tick value yet
  on: 2018-08-26
  call: fm70.tick_value
  expect: not in force

- name: FM70 has no multiplier yet
  on: 2018-08-26
  call: fm70.contract_multiplier
  expect: not in force

- name: FM70 has no value yet
  on: 2018-08-26
  call: fm70.contract_value
  given: {index: 15000}
  expect: not in force

- name: FM70 has no months yet
  on: 2018-08-26
  call: fm70.contract_months
  expect: not in force

- name: FM70 has no Final Trading Day yet
  on: 2018-08-26
  call: fm70.final_trading_day
  given: {month: 2018-08}
  expect: not in force

- name: FM70 has no time of expiry yet
  on: 2018-08-26
  call: fm70.final_trading_time
  expect: not in force

- name: FM70 has no hours yet
  on: 2018-08-26
  call: fm70.is_trading_time
  given: {at: "09:00"}
  expect: not in force

- name: FM70 has no price limits yet
  on: 2018-08-26
  call: fm70.price_limits
  given: {reference: 15000, month: 2018-12}
  expect: not in force

- name: FM70 has no settlement value yet
  on: 2018-08-26
  call: fm70.final_settlement_value
  given: {values: [1, 2, 3, 4, 5, 6, 7]}
  expect: not in force

- name: The tick is a point
  on: 2018-08-27
  call: fm70.tick
  expect: 1 point

- name: A point is worth two ringgit
  on: 2018-08-27
  call: fm70.contract_multiplier
  expect: RM2 per point

- name: So is a tick
  on: 2018-08-27
  call: fm70.tick_value
  expect: RM2

- name: A contract is worth twice the index
  on: 2018-08-27
  call: fm70.contract_value
  given: {index: 15000.5}
  expect: RM30001

- name: The months at the launch
  on: 2018-08-27
  call: fm70.contract_months
  expect: [2018-08, 2018-09, 2018-12, 2019-03]

- name: August has expired by National Day
  on: 2018-08-31
  call: fm70.contract_months
  expect: [2018-09, 2018-10, 2018-12, 2019-03]

- name: August expires before National Day
  on: 2018-08-27
  call: fm70.final_trading_day
  given: {month: 2018-08}
  expect: 2018-08-30

- name: Trading ends with the second session
  on: 2018-08-27
  call: fm70.final_trading_time
  expect: "17:15"

- name: A session includes its opening
  on: 2018-08-27
  call: fm70.is_trading_time
  given: {at: "14:30"}
  expect: true

- name: A session does not include its close
  on: 2018-08-27
  call: fm70.is_trading_time
  given: {at: "17:15"}
  expect: false

- name: A far month is limited
  on: 2018-08-27
  call: fm70.price_limits
  given: {reference: 15000, month: 2018-12}
  expect: {lower: 12000, upper: 18000}

- name: The spot month is not
  on: 2018-10-01
  call: fm70.price_limits
  given: {reference: 15000, month: 2018-10}
  expect: none

# October 2018 expires on Wednesday the 31st.
- name: The second month is limited six Business Days before expiry
  on: 2018-10-23
  call: fm70.price_limits
  given: {reference: 15000, month: 2018-11}
  expect: {lower: 12000, upper: 18000}

- name: It is free five Business Days before
  on: 2018-10-24
  call: fm70.price_limits
  given: {reference: 15000, month: 2018-11}
  expect: none

- name: It is free on the eve of expiry
  on: 2018-10-30
  call: fm70.price_limits
  given: {reference: 15000, month: 2018-11}
  expect: none

- name: It is limited again on the Final Trading Day
  on: 2018-10-31
  call: fm70.price_limits
  given: {reference: 15000, month: 2018-11}
  expect: {lower: 12000, upper: 18000}

- name: A month that is not listed has no answer
  on: 2018-10-24
  call: fm70.price_limits
  given: {reference: 15000, month: 2019-01}
  expect: invalid input

# 15000 and 15001 are left.
- name: Half a point goes up
  on: 2018-08-27
  call: fm70.final_settlement_value
  given: {values: [20000, 1, 15001, 2, 20001, 15000, 3, 20002]}
  expect: 15001

# 15000 and 15000.98 are left.
- name: Less than half a point goes down
  on: 2018-08-27
  call: fm70.final_settlement_value
  given: {values: [1, 2, 3, 15000, 15000.98, 20000, 20001, 20002]}
  expect: 15000

- name: Seven readings leave one
  on: 2018-08-27
  call: fm70.final_settlement_value
  given: {values: [5, 5, 5, 5, 9, 9, 9]}
  expect: 5

- name: Six readings leave none
  on: 2018-08-27
  call: fm70.final_settlement_value
  given: {values: [1, 2, 3, 4, 5, 6]}
  expect: invalid input
