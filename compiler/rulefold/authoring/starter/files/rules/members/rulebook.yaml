title: Membership Rules
# The files in base/ give the text as it stood on this day.
from: 2024-01-01
notice: These rules are a sample. Replace them with your own.
