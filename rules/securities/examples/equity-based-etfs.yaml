- name: A fund that follows a share index and holds its shares
  on: 2007-07-16
  call: prices.is_equity_etf
  given: {tracks_share_index: true, holds_its_shares: true}
  expect: true

- name: A fund that follows a share index without holding its shares
  on: 2007-07-16
  call: prices.is_equity_etf
  given: {tracks_share_index: true, holds_its_shares: false}
  expect: false

- name: A fund whose index is not all shares
  on: 2007-07-16
  call: prices.is_equity_etf
  given: {tracks_share_index: false, holds_its_shares: true}
  expect: false

- name: The term was not defined before the circular
  on: 2007-07-15
  call: prices.is_equity_etf
  given: {tracks_share_index: true, holds_its_shares: true}
  expect: not in force
