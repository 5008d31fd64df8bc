# 2,000 + 234.5678
- name: The fee is rounded down
  on: 2025-06-02
  call: fees.clearing
  given: {cleared: 12345678}
  expect: USD2,234

# 2,000 + 4,000 + 1,500
- name: Each band bears its own rate
  on: 2025-09-30
  call: fees.clearing
  given: {cleared: 80000000}
  expect: USD7,500

# 2,000 + 4,000 + 1,200
- name: The top rate falls in the second phase
  on: 2025-10-01
  call: fees.clearing
  given: {cleared: 80000000}
  expect: USD7,200

# 2,000 + 4,000 + 10,000 is over the cap.
- name: The fee is capped
  on: 2025-10-01
  call: fees.clearing
  given: {cleared: 300000000}
  expect: USD12,000

# 10 × 4.00 + 2 × 5.50
- name: A Position that was open before the rise keeps the old charge
  on: 2025-11-03
  call: fees.delivery
  given:
    positions:
      - {product: wheat, lots: 10, opened: 2025-09-30}
      - {product: wheat, lots: -2, opened: 2025-10-01}
  expect: USD51

- name: A Position cannot be older than its Product
  on: 2025-11-03
  call: fees.delivery
  given:
    positions: [{product: oats, lots: 1, opened: 2025-06-30}]
  expect: not in force
