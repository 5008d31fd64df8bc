title: Rules of Bursa Malaysia Securities Berhad
from: 2007-01-01
notice: >-
  This is an unofficial, partial restatement, in words that are not the
  Exchange's. It covers only the provisions that circular R/R 11 of 2007 sets
  out, and reflects no later circular. Rely on the rules that Bursa Malaysia
  publishes.
