- name: In this book FCPO has no tick yet
  on: 2007-09-27
  call: fcpo.tick
  expect: not in force

- name: In this book FCPO has no value yet
  on: 2007-09-27
  call: fcpo.contract_value
  given: {price: 100}
  expect: not in force

- name: In this book FCPO has no Final Trading Day yet
  on: 2007-09-27
  call: fcpo.final_trading_day
  given: {month: 2007-10}
  expect: not in force

- name: In this book FCPO has no time of expiry yet
  on: 2007-09-27
  call: fcpo.final_trading_time
  expect: not in force

- name: In this book FCPO has no months yet
  on: 2007-09-27
  call: fcpo.contract_months
  expect: not in force

- name: In this book FCPO has no price limit yet
  on: 2007-09-27
  call: fcpo.price_limit
  given: {at: "11:00"}
  expect: not in force

- name: In this book FCPO has no phases yet
  on: 2007-09-27
  call: fcpo.phase
  given: {at: "11:00"}
  expect: not in force

- name: In this book FCPO has no multiplier yet
  on: 2007-09-27
  call: fcpo.contract_multiplier
  expect: not in force

- name: In this book FCPO has no delivery day yet
  on: 2007-09-27
  call: fcpo.final_settlement_day
  given: {month: 2007-10}
  expect: not in force

- name: In this book FCPO has no position limit yet
  on: 2007-09-27
  call: fcpo.breaches_position_limit
  given: {spot: 1, other_months: []}
  expect: not in force

- name: The tick is a ringgit
  on: 2007-09-28
  call: fcpo.tick
  expect: RM1 per tonne

- name: The FUPO circular leaves the tick alone
  on: 2008-09-05
  call: fcpo.tick
  expect: RM1 per tonne

- name: A contract is for twenty-five tonnes
  on: 2007-09-28
  call: fcpo.contract_multiplier
  expect: 25 tonnes

- name: A contract is worth the price of twenty-five tonnes
  on: 2007-09-28
  call: fcpo.contract_value
  given: {price: 2500}
  expect: RM62500

- name: The FUPO circular leaves the value alone
  on: 2008-09-05
  call: fcpo.contract_value
  given: {price: 2500}
  expect: RM62500

- name: A month expires on the 15th
  on: 2007-09-28
  call: fcpo.final_trading_day
  given: {month: 2007-11}
  expect: 2007-11-15

- name: A Saturday the 15th brings expiry forward
  on: 2008-09-05
  call: fcpo.final_trading_day
  given: {month: 2008-11}
  expect: 2008-11-14

- name: Trading ends at noon
  on: 2007-09-28
  call: fcpo.final_trading_time
  expect: "12:00"

- name: Delivery is due by the 20th
  on: 2007-09-28
  call: fcpo.final_settlement_day
  given: {month: 2007-11}
  expect: 2007-11-20

- name: A holiday on the 20th brings delivery forward
  on: 2008-09-04
  call: fcpo.final_settlement_day
  given: {month: 2008-03}
  expect: 2008-03-19

- name: The day of delivery passes to the Clearing House
  on: 2008-09-05
  call: fcpo.final_settlement_day
  given: {month: 2008-09}
  expect: undetermined

- name: The old Appendix A is unknown
  on: 2008-09-04
  call: fcpo.contract_months
  expect: undetermined

- name: The new Appendix A gives the months
  on: 2008-09-05
  call: fcpo.contract_months
  expect: [2008-09, 2008-10, 2008-11, 2008-12, 2009-01, 2009-02, 2009-03, 2009-05, 2009-07, 2009-09, 2009-11, 2010-01, 2010-03, 2010-05, 2010-07]

- name: The limit holds through the interruption
  on: 2007-09-28
  call: fcpo.price_limit
  given: {at: "11:14:59", triggered_at: "11:00"}
  expect: 10%

- name: The limit widens after the interruption
  on: 2007-09-28
  call: fcpo.price_limit
  given: {at: "11:15", triggered_at: "11:00"}
  expect: 15%

- name: A late trigger in the afternoon never widens the limit
  on: 2008-09-05
  call: fcpo.price_limit
  given: {at: "17:59", triggered_at: "17:31"}
  expect: 10%

- name: The spot month has no limit
  on: 2008-09-05
  call: fcpo.price_limit
  given: {at: "11:00", spot_month: true}
  expect: none

- name: Cooling off starts with the trigger
  on: 2007-09-28
  call: fcpo.phase
  given: {at: "11:00", triggered_at: "11:00"}
  expect: cooling_off

- name: The interruption follows it
  on: 2008-09-05
  call: fcpo.phase
  given: {at: "11:10", triggered_at: "11:00"}
  expect: interrupted

# 500 + 5000 + 2500 = 8000
- name: Positions at all three limits are allowed
  on: 2007-09-28
  call: fcpo.breaches_position_limit
  given: {spot: 500, other_months: [5000, 2500]}
  expect: false

- name: A short spot position can be a breach
  on: 2008-09-04
  call: fcpo.breaches_position_limit
  given: {spot: -501, other_months: []}
  expect: true

- name: One month beyond its limit is a breach though offset
  on: 2008-09-05
  call: fcpo.breaches_position_limit
  given: {spot: 0, other_months: [5001, -5000]}
  expect: true

- name: The spot month counts towards the total
  on: 2008-09-05
  call: fcpo.breaches_position_limit
  given: {spot: 1, other_months: [5000, 3000]}
  expect: true

- name: FCPO has no limit prices yet
  on: 2007-09-27
  call: fcpo.price_limits
  given: {reference: 2000, at: "11:00"}
  expect: not in force

# 2345 ∓ 234.50
- name: The limit prices are not rounded to a tick
  on: 2007-09-28
  call: fcpo.price_limits
  given: {reference: 2345, at: "11:00"}
  expect: {lower: RM2110.50 per tonne, upper: RM2579.50 per tonne}

# 2000 ∓ 300
- name: The limit prices widen after the interruption
  on: 2008-09-05
  call: fcpo.price_limits
  given: {reference: 2000, at: "11:15", triggered_at: "11:00"}
  expect: {lower: RM1700 per tonne, upper: RM2300 per tonne}

- name: The spot month has no limit prices
  on: 2008-09-05
  call: fcpo.price_limits
  given: {reference: 2000, at: "11:00", spot_month: true}
  expect: none

- name: A settlement price must be above zero
  on: 2008-09-05
  call: fcpo.price_limits
  given: {reference: 0, at: "11:00"}
  expect: invalid input
