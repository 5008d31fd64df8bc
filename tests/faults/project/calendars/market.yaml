from: 2020-01-01
through: 2021-12-31
weekend: [Saturday, Sunday]
holidays:
  2020-05-01: Labour Day
