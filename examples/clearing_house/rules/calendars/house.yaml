from: 2025-01-01
through: 2026-12-31
weekend: [Saturday, Sunday]
holidays:
  2025-01-01: New Year's Day
  2025-05-01: May Day
  2025-12-25: Christmas Day
  2026-01-01: New Year's Day
  2026-05-01: May Day
  2026-12-25: Christmas Day
