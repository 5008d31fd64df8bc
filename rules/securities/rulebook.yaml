title: Rules of Bursa Malaysia Securities Berhad
from: 2007-01-01
notice: >-
  This is an unofficial, partial restatement, in words that are not the Exchange's. It covers only
  the provisions that circular R/R 11 of 2007 sets out, and reflects no later circular. Its first
  date, 1 January 2007, is assumed: the circular does not say when the earlier rules began. The
  headings of Rule 701.1, and of Schedule 4 and its parts, are ours. Rely on the rules that Bursa
  Malaysia publishes.
