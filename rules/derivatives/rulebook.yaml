title: Rules of Bursa Malaysia Derivatives Berhad
from: 2006-01-01
notice: >-
  This is an unofficial, partial restatement, in words that are not the
  Exchange's. It covers only the provisions set out in circulars 9/2006 and
  30/2008 and in two undated annexures, on gold and on FM70 futures, and
  reflects no other circular. A date that is assumed carries a caveat. Words in
  square brackets are ours, and no part of any rule. "Lost" marks what is missing
  from our copy of a circular, and "Editor" marks a comment. Rely on the rules
  that Bursa Malaysia publishes.
