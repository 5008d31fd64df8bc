- name: FUPO has no tick yet
  on: 2008-09-04
  call: fupo.tick
  expect: not in force

- name: FUPO has no value yet
  on: 2008-09-04
  call: fupo.contract_value
  given: {price: 100}
  expect: not in force

- name: FUPO has no Final Trading Day yet
  on: 2008-09-04
  call: fupo.final_trading_day
  given: {month: 2008-09}
  expect: not in force

- name: FUPO has no time of expiry yet
  on: 2008-09-04
  call: fupo.final_trading_time
  expect: not in force

- name: FUPO has no months yet
  on: 2008-09-04
  call: fupo.contract_months
  expect: not in force

- name: FUPO has no price limit yet
  on: 2008-09-04
  call: fupo.price_limit
  given: {at: "11:00"}
  expect: not in force

- name: FUPO has no phases yet
  on: 2008-09-04
  call: fupo.phase
  given: {at: "11:00"}
  expect: not in force

- name: FUPO has no unit yet
  on: 2008-09-04
  call: fupo.contract_unit
  expect: not in force

- name: FUPO has no settlement value yet
  on: 2008-09-04
  call: fupo.final_settlement_value
  given: {prices: [2500, 2500, 2500, 2500, 2500], rates: [4, 4, 4, 4, 4]}
  expect: not in force

- name: The tick is a quarter of a dollar
  on: 2008-09-05
  call: fupo.tick
  expect: USD0.25 per tonne

- name: A contract is for twenty-five tonnes
  on: 2008-09-05
  call: fupo.contract_unit
  expect: 25 tonnes

- name: A contract is valued in dollars
  on: 2008-09-05
  call: fupo.contract_value
  given: {price: 724.75}
  expect: USD18118.75

- name: A month expires on the 15th
  on: 2008-09-05
  call: fupo.final_trading_day
  given: {month: 2008-09}
  expect: 2008-09-15

- name: A Sunday the 15th brings expiry forward
  on: 2008-09-05
  call: fupo.final_trading_day
  given: {month: 2009-02}
  expect: 2009-02-13

- name: Trading ends at noon
  on: 2008-09-05
  call: fupo.final_trading_time
  expect: "12:00"

- name: The months at the launch
  on: 2008-09-05
  call: fupo.contract_months
  expect: [2008-09, 2008-10, 2008-11, 2008-12, 2009-01, 2009-02, 2009-03, 2009-05, 2009-07, 2009-09, 2009-11, 2010-01, 2010-03, 2010-05, 2010-07]

- name: September is listed on its Final Trading Day
  on: 2008-09-15
  call: fupo.contract_months
  expect: [2008-09, 2008-10, 2008-11, 2008-12, 2009-01, 2009-02, 2009-03, 2009-05, 2009-07, 2009-09, 2009-11, 2010-01, 2010-03, 2010-05, 2010-07]

- name: The months roll on the next day
  on: 2008-09-16
  call: fupo.contract_months
  expect: [2008-10, 2008-11, 2008-12, 2009-01, 2009-02, 2009-03, 2009-05, 2009-07, 2009-09, 2009-11, 2010-01, 2010-03, 2010-05, 2010-07, 2010-09]

- name: The usual limit
  on: 2008-09-05
  call: fupo.price_limit
  given: {at: "11:00"}
  expect: 10%

- name: The spot month has no limit
  on: 2008-09-05
  call: fupo.price_limit
  given: {at: "11:00", spot_month: true}
  expect: none

- name: A trigger that is still to come changes nothing
  on: 2008-09-05
  call: fupo.price_limit
  given: {at: "11:00", triggered_at: "15:00"}
  expect: 10%

- name: A trigger exactly thirty minutes before the close is not late
  on: 2008-09-05
  call: fupo.price_limit
  given: {at: "12:15", triggered_at: "12:00"}
  expect: 15%

- name: A second later it holds the limit for the session
  on: 2008-09-05
  call: fupo.price_limit
  given: {at: "12:29:59", triggered_at: "12:00:01"}
  expect: 10%

- name: The afternoon then opens under the wider limit
  on: 2008-09-05
  call: fupo.price_limit
  given: {at: "15:00", triggered_at: "12:00:01"}
  expect: 15%

- name: Nothing can trigger the limit between the sessions
  on: 2008-09-05
  call: fupo.price_limit
  given: {at: "15:00", triggered_at: "13:00"}
  expect: invalid input

- name: The last second of cooling off
  on: 2008-09-05
  call: fupo.phase
  given: {at: "12:09:59", triggered_at: "12:00"}
  expect: cooling_off

- name: The first second of the interruption
  on: 2008-09-05
  call: fupo.phase
  given: {at: "12:10", triggered_at: "12:00"}
  expect: interrupted

- name: Trading resumes
  on: 2008-09-05
  call: fupo.phase
  given: {at: "12:15", triggered_at: "12:00"}
  expect: open

- name: A late trigger does not interrupt trading
  on: 2008-09-05
  call: fupo.phase
  given: {at: "12:12", triggered_at: "12:01"}
  expect: open

- name: The market is closed between the sessions
  on: 2008-09-05
  call: fupo.phase
  given: {at: "12:30"}
  expect: closed

# (800 + 750 + 625 + 625 + 600) ÷ 5
- name: Each day is converted at its own rate
  on: 2008-09-05
  call: fupo.final_settlement_value
  given: {prices: [2400, 2400, 2500, 2500, 2100], rates: [3, 3.2, 4, 4, 3.5]}
  expect: USD680 per tonne

# 12502.5 ÷ 20 = 625.125
- name: A tie goes up
  on: 2008-09-05
  call: fupo.final_settlement_value
  given: {prices: [2500, 2500, 2500, 2500, 2502.5], rates: [4, 4, 4, 4, 4]}
  expect: USD625.25 per tonne

# 12502 ÷ 20 = 625.10
- name: Just short of a tie goes down
  on: 2008-09-05
  call: fupo.final_settlement_value
  given: {prices: [2500, 2500, 2500, 2500, 2502], rates: [4, 4, 4, 4, 4]}
  expect: USD625 per tonne

- name: Four days are too few
  on: 2008-09-05
  call: fupo.final_settlement_value
  given: {prices: [2500, 2500, 2500, 2500], rates: [4, 4, 4, 4]}
  expect: invalid input

- name: A rate must be above zero
  on: 2008-09-05
  call: fupo.final_settlement_value
  given: {prices: [2500, 2500, 2500, 2500, 2500], rates: [4, 4, 0, 4, 4]}
  expect: invalid input

- name: FUPO has no limit prices yet
  on: 2008-09-04
  call: fupo.price_limits
  given: {reference: 700, at: "11:00"}
  expect: not in force

# 724.75 ∓ 72.475
- name: A late trigger holds the limit prices for the session
  on: 2008-09-05
  call: fupo.price_limits
  given: {reference: 724.75, at: "12:29", triggered_at: "12:01"}
  expect: {lower: USD652.275 per tonne, upper: USD797.225 per tonne}

# 700 ∓ 105
- name: They are wider in the afternoon
  on: 2008-09-05
  call: fupo.price_limits
  given: {reference: 700, at: "15:00", triggered_at: "12:01"}
  expect: {lower: USD595 per tonne, upper: USD805 per tonne}

- name: The spot month has no limit prices
  on: 2008-09-05
  call: fupo.price_limits
  given: {reference: 700, at: "11:00", spot_month: true}
  expect: none
