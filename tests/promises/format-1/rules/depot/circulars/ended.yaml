circular: 5/2024
title: Relief ends
issued: 2024-04-18
effective: 2024-04-20
changes:
  - withdraw: 3/2024
