- name: The tick before the circular
  on: 2006-04-27
  call: ssf.tick
  expect: RM0.01

- name: The circular doubles the tick
  on: 2006-04-28
  call: ssf.tick
  expect: RM0.02

- name: The old contract size is lost
  on: 2006-04-27
  call: ssf.contract_unit
  expect: undetermined

- name: The circular fixes the contract size
  on: 2006-04-28
  call: ssf.contract_unit
  expect: 1000

- name: Without a size a contract has no known value
  on: 2006-04-27
  call: ssf.contract_value
  given: {price: RM8.46}
  expect: undetermined

- name: A contract is worth a thousand times the price
  on: 2006-04-28
  call: ssf.contract_value
  given: {price: RM8.46}
  expect: RM8460

- name: A contract must have a price
  on: 2006-04-28
  call: ssf.contract_value
  given: {price: RM0}
  expect: invalid input

- name: Without a size a tick has no known value
  on: 2006-04-27
  call: ssf.tick_value
  expect: undetermined

- name: A tick is worth two sen on a thousand units
  on: 2006-04-28
  call: ssf.tick_value
  expect: RM20

- name: There was no minimum price
  on: 2006-04-27
  call: ssf.minimum_price
  expect: not in force

- name: The circular brings in a minimum price
  on: 2006-04-28
  call: ssf.minimum_price
  expect: RM0.02

- name: No trade was void for its low price
  on: 2006-04-27
  call: ssf.trade_is_void
  given: {leg_prices: [RM0.01]}
  expect: not in force

- name: A trade at the minimum price stands
  on: 2006-04-28
  call: ssf.trade_is_void
  given: {leg_prices: [RM0.02]}
  expect: false

- name: One low leg voids a combination
  on: 2006-04-28
  call: ssf.trade_is_void
  given: {leg_prices: [RM5.00, RM0.01]}
  expect: true

- name: A trade has at least one leg
  on: 2006-04-28
  call: ssf.trade_is_void
  given: {leg_prices: []}
  expect: invalid input

# 30% of 5.01 is 1.503
- name: The old limits are not rounded
  on: 2006-04-27
  call: ssf.price_limits
  given: {reference_price: RM5.01}
  expect: {lower: RM3.507, upper: RM6.513}

- name: The circular abolishes the limits
  on: 2006-04-28
  call: ssf.price_limits
  given: {reference_price: RM5.01}
  expect: none

- name: April is listed before the circular
  on: 2006-04-27
  call: ssf.contract_months
  expect: [2006-04, 2006-05, 2006-06, 2006-09]

- name: April is still listed on its Final Trading Day
  on: 2006-04-28
  call: ssf.contract_months
  expect: [2006-04, 2006-05, 2006-06, 2006-09]

- name: A quarterly month that is second is not counted again
  on: 2006-04-29
  call: ssf.contract_months
  expect: [2006-05, 2006-06, 2006-09, 2006-12]

- name: The months cannot be known beyond the calendar
  on: 2028-01-03
  call: ssf.contract_months
  expect: undetermined

- name: A month that ends at a weekend expires on the Friday
  on: 2006-04-27
  call: ssf.final_trading_day
  given: {month: 2006-04}
  expect: 2006-04-28

- name: August expires before National Day
  on: 2006-04-28
  call: ssf.final_trading_day
  given: {month: 2006-08}
  expect: 2006-08-30

- name: Settlement waited for the weekend and Labour Day
  on: 2006-04-27
  call: ssf.final_settlement_day
  given: {month: 2006-04}
  expect: 2006-05-02

- name: Settlement moves to the Final Trading Day
  on: 2006-04-28
  call: ssf.final_settlement_day
  given: {month: 2006-04}
  expect: 2006-04-28

- name: The market was shut until half past nine
  on: 2006-04-27
  call: ssf.is_trading_time
  given: {at: "09:29:59"}
  expect: false

- name: The market opened at half past nine
  on: 2006-04-27
  call: ssf.is_trading_time
  given: {at: "09:30"}
  expect: true

- name: The market is shut until a quarter to nine
  on: 2006-04-28
  call: ssf.is_trading_time
  given: {at: "08:44:59"}
  expect: false

- name: The market opens at a quarter to nine
  on: 2006-04-28
  call: ssf.is_trading_time
  given: {at: "08:45"}
  expect: true

- name: A session does not include its close
  on: 2006-04-28
  call: ssf.is_trading_time
  given: {at: "12:45"}
  expect: false

- name: No method of settlement was laid down
  on: 2006-04-27
  call: ssf.final_settlement_value
  given: {prices: [RM5.00], volumes: [100]}
  expect: not in force

# 5.004, then 5.00
- name: An average just short of half a sen goes down
  on: 2006-04-28
  call: ssf.final_settlement_value
  given: {prices: [RM5.00, RM5.01], volumes: [600, 400]}
  expect: RM5.00

# 5.005, then 5.01, then 5.02
- name: A tie goes up at both roundings
  on: 2006-04-28
  call: ssf.final_settlement_value
  given: {prices: [RM5.00, RM5.01], volumes: [500, 500]}
  expect: RM5.02

# 5.024, then 5.02
- name: An even sen stays
  on: 2006-04-28
  call: ssf.final_settlement_value
  given: {prices: [RM5.00, RM5.04], volumes: [400, 600]}
  expect: RM5.02

- name: Each price needs a volume
  on: 2006-04-28
  call: ssf.final_settlement_value
  given: {prices: [RM5.00, RM5.01], volumes: [600]}
  expect: invalid input

- name: A volume cannot be negative
  on: 2006-04-28
  call: ssf.final_settlement_value
  given: {prices: [RM5.00, RM5.01], volumes: [600, -100]}
  expect: invalid input

- name: There was no position limit
  on: 2006-04-27
  call: ssf.position_limit
  given: {average_daily_volume: 1000000}
  expect: not in force

- name: Twenty million is not more than twenty million
  on: 2006-04-28
  call: ssf.position_limit
  given: {average_daily_volume: 20000000}
  expect: 1350

- name: A busier stock has the higher limit
  on: 2006-04-28
  call: ssf.position_limit
  given: {average_daily_volume: 20000001}
  expect: 2300

- name: There was no limit to breach
  on: 2006-04-27
  call: ssf.breaches_position_limit
  given: {net_positions: [5000], average_daily_volume: 1000000}
  expect: not in force

- name: Positions at the limit are allowed
  on: 2006-04-28
  call: ssf.breaches_position_limit
  given: {net_positions: [1350, -1350], average_daily_volume: 1000000}
  expect: false

- name: One short month beyond the limit is a breach
  on: 2006-04-28
  call: ssf.breaches_position_limit
  given: {net_positions: [-1351, 1000], average_daily_volume: 1000000}
  expect: true

- name: A total beyond the limit is a breach
  on: 2006-04-28
  call: ssf.breaches_position_limit
  given: {net_positions: [700, 651], average_daily_volume: 1000000}
  expect: true

- name: The same total is allowed in a busier stock
  on: 2006-04-28
  call: ssf.breaches_position_limit
  given: {net_positions: [700, 651], average_daily_volume: 20000001}
  expect: false
