- name: A fee that is lost from the Existing column
  on: 2006-04-27
  call: fees.trading_fee
  given: {payer: general, product: mgs_5y}
  expect: undetermined

- name: The Amended column supplies it
  on: 2006-04-28
  call: fees.trading_fee
  given: {payer: general, product: mgs_5y}
  expect: RM2

- name: A fee that is blank only in the Amended column is unchanged
  on: 2006-04-28
  call: fees.trading_fee
  given: {payer: general, product: cpko}
  expect: RM5

- name: Single stock futures had no fee
  on: 2006-04-27
  call: fees.trading_fee
  given: {payer: local, product: ssf_tier_2}
  expect: not in force

- name: The circular gives them one
  on: 2006-04-28
  call: fees.trading_fee
  given: {payer: local, product: ssf_tier_2}
  expect: RM1.50

- name: No fee applies to their market makers
  on: 2006-04-28
  call: fees.trading_fee
  given: {payer: market_maker, product: ssf_tier_1}
  expect: none

- name: A fee that is lost from both columns stays unknown
  on: 2007-03-31
  call: fees.trading_fee
  given: {payer: general, product: index_futures}
  expect: undetermined

- name: The inferred fees supply it
  on: 2007-04-01
  call: fees.trading_fee
  given: {payer: general, product: index_futures}
  expect: RM4

- name: The last day of the old KLIBOR fee
  on: 2007-03-31
  call: fees.trading_fee
  given: {payer: local, product: klibor}
  expect: RM2

- name: The first day of the new KLIBOR fee
  on: 2007-04-01
  call: fees.trading_fee
  given: {payer: local, product: klibor}
  expect: RM0.50

- name: FUPO had no fee before its launch
  on: 2008-09-04
  call: fees.trading_fee
  given: {payer: general, product: fupo}
  expect: not in force

- name: The waiver starts with the launch
  on: 2008-09-05
  call: fees.trading_fee
  given: {payer: general, product: fupo}
  expect: USD0

- name: The waiver does not touch the ringgit contract
  on: 2008-09-05
  call: fees.trading_fee
  given: {payer: general, product: fcpo}
  expect: RM2

- name: The waiver covers locals to its last day
  on: 2008-12-05
  call: fees.trading_fee
  given: {payer: local, product: fupo}
  expect: USD0

- name: The fee is due on the next day
  on: 2008-12-06
  call: fees.trading_fee
  given: {payer: local, product: fupo}
  expect: USD0.60

- name: No clearing fee is known before the launch
  on: 2008-09-04
  call: fees.clearing_fee
  given: {product: fupo}
  expect: not in force

- name: The clearing fee is waived from the launch
  on: 2008-09-05
  call: fees.clearing_fee
  given: {product: fupo}
  expect: USD0

- name: The clearing fee is waived on the last day
  on: 2008-12-05
  call: fees.clearing_fee
  given: {product: fupo}
  expect: USD0

- name: The clearing fee is due on the next day
  on: 2008-12-06
  call: fees.clearing_fee
  given: {product: fupo}
  expect: USD0.30

- name: The other clearing fees are unknown
  on: 2008-09-05
  call: fees.clearing_fee
  given: {product: fcpo}
  expect: undetermined
