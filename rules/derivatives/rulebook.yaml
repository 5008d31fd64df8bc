title: Rules of Bursa Malaysia Derivatives Berhad
from: 2006-01-01
notice: >-
  This is an unofficial, partial restatement, in words that are not the
  Exchange's. It covers only Rule 1109, before and after circular 9/2006, and
  reflects no later circular. Rely on the rules that Bursa Malaysia publishes.
