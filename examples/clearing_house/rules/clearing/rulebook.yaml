title: Clearing Rules
from: 2025-01-01
notice: This clearing house, its rules and its circulars are invented, as an example.
complete_through: 2025-12-31
