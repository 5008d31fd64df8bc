- {name: A value, on: 2024-01-01, call: sums.storage, given: {weight: 10 tonnes}, expect: RM14}
- {name: A list, on: 2024-01-01, call: sums.totals, given: {xs: [5, 2, 9]}, expect: [2, 2, 16, 3, 5, 9, 36]}
- name: A record
  on: 2024-01-01
  call: sums.rounded
  given: {x: 1.25}
  expect: {near: 1.3, up: 1.3, down: 1.2, size: 1.25}
- {name: Too early, on: 2023-12-31, call: fees.entry, expect: not in force}
- {name: Not said, on: 2024-01-01, call: fees.day_rate, given: {grain: oats}, expect: undetermined}
- {name: No weight, on: 2024-01-01, call: sums.storage, given: {weight: 0}, expect: invalid input}
