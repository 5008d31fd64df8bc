title: Market Rules
from: 2020-01-01
