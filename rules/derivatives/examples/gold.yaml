- name: Gold has no tick yet
  on: 2013-10-06
  call: gold.tick
  expect: not in force

- name: Gold has no value yet
  on: 2013-10-06
  call: gold.contract_value
  given: {price: 100}
  expect: not in force

- name: Gold has no Final Trading Day yet
  on: 2013-10-06
  call: gold.final_trading_day
  given: {month: 2013-10}
  expect: not in force

- name: Gold has no time of expiry yet
  on: 2013-10-06
  call: gold.final_trading_time
  expect: not in force

- name: Gold has no months yet
  on: 2013-10-06
  call: gold.contract_months
  expect: not in force

- name: Gold has no price limit yet
  on: 2013-10-06
  call: gold.price_limit
  given: {at: "11:00"}
  expect: not in force

- name: Gold has no phases yet
  on: 2013-10-06
  call: gold.phase
  given: {at: "11:00"}
  expect: not in force

- name: Gold has no unit yet
  on: 2013-10-06
  call: gold.contract_unit
  expect: not in force

- name: Gold has no benchmark yet
  on: 2013-10-06
  call: gold.benchmark
  expect: not in force

- name: Gold has no settlement value yet
  on: 2013-10-06
  call: gold.final_settlement_value
  given: {usd_per_ounce: 1300, myr_per_usd: 3.2}
  expect: not in force

- name: The first benchmark
  on: 2013-10-07
  call: gold.benchmark
  expect: London Gold AM Fixing

- name: The last day of the old benchmark
  on: 2015-03-19
  call: gold.benchmark
  expect: London Gold AM Fixing

- name: The first day of the new benchmark
  on: 2015-03-20
  call: gold.benchmark
  expect: LBMA Gold Price AM

- name: The tick is five sen
  on: 2013-10-07
  call: gold.tick
  expect: RM0.05 per gram

- name: A contract is for a hundred grams
  on: 2013-10-07
  call: gold.contract_unit
  expect: 100 grams

- name: A contract is worth the price of a hundred grams
  on: 2013-10-07
  call: gold.contract_value
  given: {price: 143.70}
  expect: RM14370

- name: Next October is beyond the twelve months
  on: 2013-10-07
  call: gold.contract_months
  expect: [2013-10, 2013-11, 2013-12, 2014-01, 2014-02, 2014-04, 2014-06, 2014-08]

- name: Next February is the twelfth month
  on: 2015-03-20
  call: gold.contract_months
  expect: [2015-03, 2015-04, 2015-05, 2015-06, 2015-08, 2015-10, 2015-12, 2016-02]

- name: The months roll early for Good Friday
  on: 2018-03-30
  call: gold.contract_months
  expect: [2018-04, 2018-05, 2018-06, 2018-07, 2018-08, 2018-10, 2018-12, 2019-02]

- name: A month expires on its last Business Day
  on: 2013-10-07
  call: gold.final_trading_day
  given: {month: 2013-10}
  expect: 2013-10-31

- name: A holiday in London brings expiry forward
  on: 2015-03-20
  call: gold.final_trading_day
  given: {month: 2018-03}
  expect: 2018-03-29

- name: Trading ends at seven
  on: 2013-10-07
  call: gold.final_trading_time
  expect: "19:00"

- name: The limit holds while the months are reserved
  on: 2013-10-07
  call: gold.price_limit
  given: {at: "10:14:59", triggered_at: "10:00"}
  expect: 10%

- name: The limit then widens for the spot month too
  on: 2013-10-07
  call: gold.price_limit
  given: {at: "10:15", triggered_at: "10:00", spot_month: true}
  expect: 20%

- name: A trigger exactly thirty minutes before the close is not late
  on: 2015-03-20
  call: gold.price_limit
  given: {at: "18:45", triggered_at: "18:30"}
  expect: 20%

- name: A second later it holds the limit for the day
  on: 2015-03-20
  call: gold.price_limit
  given: {at: "18:59", triggered_at: "18:30:01"}
  expect: 10%

- name: The spot month is limited on the eve of expiry
  on: 2015-03-30
  call: gold.price_limit
  given: {at: "10:00", spot_month: true}
  expect: 10%

- name: The spot month is free on its Final Trading Day
  on: 2015-03-31
  call: gold.price_limit
  given: {at: "10:00", spot_month: true}
  expect: none

- name: The other months are not
  on: 2015-03-31
  call: gold.price_limit
  given: {at: "10:00"}
  expect: 10%

- name: The market opens at nine
  on: 2013-10-07
  call: gold.phase
  given: {at: "09:00"}
  expect: open

- name: The months are reserved after cooling off
  on: 2015-03-20
  call: gold.phase
  given: {at: "10:10", triggered_at: "10:00"}
  expect: reserved

- name: Nothing can trigger the limit before the market opens
  on: 2015-03-20
  call: gold.phase
  given: {at: "10:00", triggered_at: "08:59"}
  expect: invalid input

# 1300 × 3.2 ÷ 31.1034768 = 133.747…
- name: Settlement on the old benchmark
  on: 2013-10-07
  call: gold.final_settlement_value
  given: {usd_per_ounce: 1300, myr_per_usd: 3.2}
  expect: RM133.75 per gram

# 1244.139072 is 40 × 31.1034768, and 40 × 3.600625 = 144.025
- name: A tie goes up
  on: 2015-03-20
  call: gold.final_settlement_value
  given: {usd_per_ounce: 1244.139072, myr_per_usd: 3.600625}
  expect: RM144.05 per gram

- name: Just short of a tie goes down
  on: 2015-03-20
  call: gold.final_settlement_value
  given: {usd_per_ounce: 1244.139071, myr_per_usd: 3.600625}
  expect: RM144 per gram

- name: A rate must be above zero
  on: 2015-03-20
  call: gold.final_settlement_value
  given: {usd_per_ounce: 1300, myr_per_usd: 0}
  expect: invalid input

- name: Gold has no limit prices yet
  on: 2013-10-06
  call: gold.price_limits
  given: {reference: 150, at: "11:00"}
  expect: not in force

# 143.70 ∓ 14.37
- name: The spot month has limit prices on the eve of expiry
  on: 2015-03-30
  call: gold.price_limits
  given: {reference: 143.70, at: "10:00", spot_month: true}
  expect: {lower: RM129.33 per gram, upper: RM158.07 per gram}

- name: It has none on its Final Trading Day
  on: 2015-03-31
  call: gold.price_limits
  given: {reference: 143.70, at: "10:00", spot_month: true}
  expect: none

# 150 ∓ 30
- name: A trigger on that day widens the other months' limit prices
  on: 2015-03-31
  call: gold.price_limits
  given: {reference: 150, at: "11:15", triggered_at: "11:00"}
  expect: {lower: RM120 per gram, upper: RM180 per gram}
