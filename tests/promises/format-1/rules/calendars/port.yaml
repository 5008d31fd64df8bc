from: 2024-01-01
through: 2024-12-31
weekend: [Saturday, Sunday]
holidays:
  2024-05-01: Labour Day
source: The port's notice for 2024.
