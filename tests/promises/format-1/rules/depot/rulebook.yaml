title: Depot Rules
from: 2024-01-01
notice: An invented rulebook.
