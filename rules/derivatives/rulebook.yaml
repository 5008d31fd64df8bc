title: Rules of Bursa Malaysia Derivatives Berhad
from: 2006-01-01
notice: >-
  This is an unofficial, partial restatement, in words that are not the Exchange's. It covers only
  the provisions set out in circulars 9/2006 and 30/2008 and in two undated annexures, on gold and
  on FM70 futures, and reflects no other circular. Its first date, 1 January 2006, is assumed:
  circular 9/2006 does not say when the earlier rules began. Any other date that is assumed carries
  a caveat. The Editorial Annex and the headings within Schedule 3.1.4 are ours. Words in square
  brackets are ours too, and no part of any rule. "Lost" marks what is missing from our copy of a
  circular, and "Editor" marks a comment. Rely on the rules that Bursa Malaysia publishes.
