- name: Single stock futures had no level
  on: 2006-04-27
  call: positions.is_reportable
  given: {product: ssf, long: 100, short: 0}
  expect: not in force

- name: A position at the level is reportable
  on: 2006-04-28
  call: positions.is_reportable
  given: {product: ssf, long: 100, short: 0}
  expect: true

- name: The two sides are not added
  on: 2006-04-27
  call: positions.is_reportable
  given: {product: index_options, long: 99, short: 99}
  expect: false

- name: The two sides are not netted
  on: 2006-04-28
  call: positions.is_reportable
  given: {product: index_options, long: 100, short: 100}
  expect: true

- name: Just under the level for government securities
  on: 2006-04-28
  call: positions.is_reportable
  given: {product: mgs_5y, long: 0, short: 999}
  expect: false

- name: At the level for government securities
  on: 2006-04-28
  call: positions.is_reportable
  given: {product: mgs_5y, long: 0, short: 1000}
  expect: true

- name: A short position is a count and has no sign
  on: 2006-04-28
  call: positions.is_reportable
  given: {product: fcpo, long: 0, short: -100}
  expect: invalid input

- name: A report is due at noon on the next day
  on: 2006-04-27
  call: positions.report_due
  given: {held_on: 2006-04-27}
  expect: {day: 2006-04-28, time: "12:00"}

- name: A report waits for the weekend and Labour Day
  on: 2006-04-28
  call: positions.report_due
  given: {held_on: 2006-04-28}
  expect: {day: 2006-05-02, time: "12:00"}

- name: The next Business Day may be beyond the calendar
  on: 2027-12-31
  call: positions.report_due
  given: {held_on: 2027-12-31}
  expect: undetermined

- name: The old fine is lost
  on: 2006-04-27
  call: positions.maximum_fine
  expect: undetermined

- name: The circular states the fine
  on: 2006-04-28
  call: positions.maximum_fine
  expect: RM10,000

- name: FUPO has no level before its launch
  on: 2008-09-04
  call: positions.is_reportable
  given: {product: fupo, long: 100, short: 0}
  expect: not in force

- name: FUPO has the level of CPO futures
  on: 2008-09-05
  call: positions.is_reportable
  given: {product: fupo, long: 0, short: 100}
  expect: true

- name: Just under the level for FUPO
  on: 2008-09-05
  call: positions.is_reportable
  given: {product: fupo, long: 99, short: 99}
  expect: false
