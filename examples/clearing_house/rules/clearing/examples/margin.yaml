# 6 × 1,200 + 5 × 800
- name: Lots net within a Product, and not across Products
  on: 2025-06-02
  call: margin.required
  given:
    positions:
      - {product: wheat, lots: 10, opened: 2025-05-02}
      - {product: wheat, lots: -4, opened: 2025-05-06}
      - {product: barley, lots: -5, opened: 2025-05-06}
  expect: USD11,200

# 500 × 800 + 100 × 1,000
- name: Only the lots beyond the threshold bear the surcharge
  on: 2025-06-02
  call: margin.required
  given:
    positions: [{product: barley, lots: -600, opened: 2025-05-02}]
  expect: USD500,000

- name: An empty portfolio needs no margin
  on: 2025-06-02
  call: margin.required
  given: {positions: []}
  expect: USD0

# 3 × 600
- name: A new Product bears margin from the day of its listing
  on: 2025-07-01
  call: margin.required
  given:
    positions: [{product: oats, lots: 3, opened: 2025-07-01}]
  expect: USD1,800

- name: Before its listing, it has no margin at all
  on: 2025-06-30
  call: margin.required
  given:
    positions: [{product: oats, lots: 3, opened: 2025-06-30}]
  expect: not in force
