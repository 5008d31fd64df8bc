label: Schedule 1
heading: Products
table:
  name: products.terms
  columns: [Product, {key: margin, heading: Margin for each lot}, {key: delivery, heading: Delivery charge for each lot}]
  rows:
    - [{key: wheat, heading: Wheat}, "USD1,200", USD4.00]
    - [{key: barley, heading: Barley}, USD800, USD3.00]
