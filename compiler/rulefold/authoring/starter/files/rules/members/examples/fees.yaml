# Work each answer out from the rule's words. `rulefold check` fails if the formulas give another.
- name: Three offices, on the last day of the old subscription
  on: 2025-06-30
  call: fees.annual
  given:
    offices: 3
  expect: USD300

- name: Three offices, paying late, under circular 1/2025
  on: 2025-07-01
  call: fees.due
  given:
    offices: 3
    late: true
  expect: USD380
