circular: 4/2024
title: Relief goes on
issued: 2024-04-05
effective: 2024-04-05
changes:
  - {reschedule: 3/2024, to: {through: 2024-04-30}}
  - {reschedule: 6/2024, to: {effective: 2024-07-01}}
