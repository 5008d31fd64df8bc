source: >-
  The holidays package, version 0.111, market XKLS, and not the Exchange's own notices. Its open
  days are taken as Business Days, and a half day counts as a whole one. The exchange_calendars
  package, version 4.13.4, differs on 20 days. It closes on 2006-10-23, 2007-05-02, 2008-07-03,
  2009-11-27, 2010-12-07, 2024-03-27 and 2027-03-09. It opens on 2010-12-08, 2021-12-03, 2022-05-16,
  2022-11-18, 2022-11-28, 2023-02-06, 2024-03-28, 2025-09-15, 2026-03-20, 2026-06-02, 2027-03-11,
  2027-06-08 and 2027-08-16.
from: 2006-01-01
through: 2027-12-31
weekend: [Saturday, Sunday]
holidays:
  2006-01-02: New Year's Day (observed)
  2006-01-10: Eid al-Adha
  2006-01-30: Chinese New Year (Second Day)
  2006-01-31: Islamic New Year
  2006-02-01: Federal Territory Day
  2006-02-02: Chinese New Year (observed)
  2006-04-11: Prophet Muhammad's Birthday
  2006-05-01: Labor Day
  2006-05-12: Vesak Day
  2006-08-31: National Day
  2006-10-24: Eid al-Fitr
  2006-10-25: Eid al-Fitr (Second Day)
  2006-12-25: Christmas Day
  2007-01-01: New Year's Day
  2007-01-02: Eid al-Adha (observed)
  2007-02-01: Federal Territory Day; Thaipusam
  2007-02-19: Chinese New Year (Second Day)
  2007-02-20: Chinese New Year (observed)
  2007-04-26: Day of Installation of the 13th Yang di-Pertuan Agong
  2007-05-01: Labor Day; Vesak Day
  2007-08-31: National Day
  2007-10-15: Eid al-Fitr (Second Day) (observed)
  2007-11-08: Diwali
  2007-12-20: Eid al-Adha
  2007-12-25: Christmas Day
  2008-01-01: New Year's Day
  2008-01-10: Islamic New Year
  2008-01-23: Thaipusam
  2008-02-01: Federal Territory Day
  2008-02-07: Chinese New Year
  2008-02-08: Chinese New Year (Second Day)
  2008-03-20: Prophet Muhammad's Birthday
  2008-05-01: Labor Day
  2008-05-19: Vesak Day
  2008-09-01: National Day (observed)
  2008-10-01: Eid al-Fitr
  2008-10-02: Eid al-Fitr (Second Day)
  2008-10-27: Diwali
  2008-12-08: Eid al-Adha
  2008-12-25: Christmas Day
  2008-12-29: Islamic New Year
  2009-01-01: New Year's Day
  2009-01-26: Chinese New Year
  2009-01-27: Chinese New Year (Second Day)
  2009-02-02: Federal Territory Day (observed)
  2009-02-09: Thaipusam
  2009-03-09: Prophet Muhammad's Birthday
  2009-05-01: Labor Day
  2009-08-31: National Day
  2009-09-21: Eid al-Fitr (Second Day)
  2009-09-22: Eid al-Fitr (observed)
  2009-12-18: Islamic New Year
  2009-12-25: Christmas Day
  2010-01-01: New Year's Day
  2010-02-01: Federal Territory Day
  2010-02-15: Chinese New Year (Second Day)
  2010-02-16: Chinese New Year (observed)
  2010-02-26: Prophet Muhammad's Birthday
  2010-05-28: Vesak Day
  2010-08-31: National Day
  2010-09-10: Eid al-Fitr
  2010-09-16: Malaysia Day
  2010-11-05: Diwali
  2010-11-17: Eid al-Adha
  2010-12-08: Islamic New Year
  2010-12-31: Additional holiday
  2011-01-20: Thaipusam
  2011-02-01: Federal Territory Day
  2011-02-03: Chinese New Year
  2011-02-04: Chinese New Year (Second Day)
  2011-02-15: Prophet Muhammad's Birthday
  2011-05-02: Labor Day (observed)
  2011-05-17: Vesak Day
  2011-08-30: Eid al-Fitr
  2011-08-31: Eid al-Fitr; National Day
  2011-09-01: Eid al-Fitr (Second Day)
  2011-09-16: Malaysia Day
  2011-10-26: Diwali
  2011-11-07: Eid al-Adha
  2011-11-28: Islamic New Year (observed)
  2011-12-26: Christmas Day (observed)
  2012-01-02: New Year's Day (observed)
  2012-01-23: Chinese New Year
  2012-01-24: Chinese New Year (Second Day)
  2012-02-01: Federal Territory Day
  2012-02-06: Prophet Muhammad's Birthday (observed)
  2012-02-07: Thaipusam
  2012-04-11: Day of Installation of the 14th Yang di-Pertuan Agong
  2012-05-01: Labor Day
  2012-08-20: Eid al-Fitr (Second Day)
  2012-08-21: Eid al-Fitr (observed)
  2012-08-31: National Day
  2012-09-17: Malaysia Day (observed)
  2012-10-26: Eid al-Adha
  2012-11-13: Diwali
  2012-11-15: Islamic New Year
  2012-12-25: Christmas Day
  2013-01-01: New Year's Day
  2013-01-24: Prophet Muhammad's Birthday
  2013-01-28: Thaipusam (observed)
  2013-02-01: Federal Territory Day
  2013-02-11: Chinese New Year (Second Day)
  2013-02-12: Chinese New Year (observed)
  2013-05-01: Labor Day
  2013-05-24: Vesak Day
  2013-08-08: Eid al-Fitr
  2013-08-09: Eid al-Fitr (Second Day)
  2013-09-16: Malaysia Day
  2013-10-15: Eid al-Adha
  2013-11-05: Islamic New Year
  2013-12-25: Christmas Day
  2014-01-01: New Year's Day
  2014-01-14: Prophet Muhammad's Birthday
  2014-01-17: Thaipusam
  2014-01-31: Chinese New Year
  2014-02-03: Federal Territory Day
  2014-05-01: Labor Day
  2014-05-13: Vesak Day
  2014-07-15: Nuzul Al-Quran Day
  2014-07-28: Eid al-Fitr
  2014-07-29: Eid al-Fitr (Second Day)
  2014-09-01: National Day (observed)
  2014-09-16: Malaysia Day
  2014-10-06: Eid al-Adha (observed)
  2014-10-22: Diwali
  2014-12-25: Christmas Day
  2015-01-01: New Year's Day
  2015-02-02: Federal Territory Day (observed)
  2015-02-03: Thaipusam
  2015-02-19: Chinese New Year
  2015-02-20: Chinese New Year (Second Day)
  2015-05-01: Labor Day
  2015-05-04: Vesak Day (observed)
  2015-07-17: Eid al-Fitr
  2015-08-31: National Day
  2015-09-16: Malaysia Day
  2015-09-24: Eid al-Adha
  2015-10-14: Islamic New Year
  2015-11-10: Diwali
  2015-12-24: Prophet Muhammad's Birthday
  2015-12-25: Christmas Day
  2016-01-01: New Year's Day
  2016-01-25: Thaipusam (observed)
  2016-02-01: Federal Territory Day
  2016-02-08: Chinese New Year
  2016-02-09: Chinese New Year (Second Day)
  2016-05-02: Labor Day (observed)
  2016-06-22: Nuzul Al-Quran Day
  2016-07-06: Eid al-Fitr
  2016-07-07: Eid al-Fitr (Second Day)
  2016-08-31: National Day
  2016-09-12: Eid al-Adha
  2016-09-16: Malaysia Day
  2016-10-03: Islamic New Year (observed)
  2016-12-12: Prophet Muhammad's Birthday
  2016-12-26: Christmas Day (observed)
  2017-01-02: New Year's Day (observed)
  2017-01-30: Chinese New Year (Second Day) (observed)
  2017-02-01: Federal Territory Day
  2017-02-09: Thaipusam
  2017-04-24: Day of Installation of the 15th Yang di-Pertuan Agong
  2017-05-01: Labor Day
  2017-05-10: Vesak Day
  2017-06-12: Nuzul Al-Quran Day
  2017-06-26: Eid al-Fitr (Second Day)
  2017-06-27: Eid al-Fitr (observed)
  2017-08-31: National Day
  2017-09-01: Eid al-Adha
  2017-09-04: Additional holiday in commemoration of the 2017 SEA Games
  2017-09-22: Islamic New Year
  2017-10-18: Diwali
  2017-12-01: Prophet Muhammad's Birthday
  2017-12-25: Christmas Day
  2018-01-01: New Year's Day
  2018-01-31: Thaipusam
  2018-02-01: Federal Territory Day
  2018-02-16: Chinese New Year
  2018-05-01: Labor Day
  2018-05-09: General election additional holiday
  2018-05-10: Additional holiday
  2018-05-11: Additional holiday
  2018-05-29: Vesak Day
  2018-06-15: Eid al-Fitr
  2018-08-22: Eid al-Adha
  2018-08-31: National Day
  2018-09-10: Birthday of HM Yang di-Pertuan Agong (observed)
  2018-09-11: Islamic New Year
  2018-09-17: Malaysia Day (observed)
  2018-11-06: Diwali
  2018-11-20: Prophet Muhammad's Birthday
  2018-12-25: Christmas Day
  2019-01-01: New Year's Day
  2019-01-21: Thaipusam
  2019-02-01: Federal Territory Day
  2019-02-05: Chinese New Year
  2019-02-06: Chinese New Year (Second Day)
  2019-05-01: Labor Day
  2019-05-20: Vesak Day (observed)
  2019-05-22: Nuzul Al-Quran Day
  2019-06-05: Eid al-Fitr
  2019-06-06: Eid al-Fitr (Second Day)
  2019-07-30: Day of Installation of the 16th Yang di-Pertuan Agong
  2019-08-12: Eid al-Adha (observed)
  2019-09-02: Islamic New Year (observed)
  2019-09-09: Birthday of HM Yang di-Pertuan Agong
  2019-09-16: Malaysia Day
  2019-10-28: Diwali (observed)
  2019-12-25: Christmas Day
  2020-01-01: New Year's Day
  2020-01-27: Chinese New Year (Second Day) (observed)
  2020-05-01: Labor Day
  2020-05-07: Vesak Day
  2020-05-11: Nuzul Al-Quran Day (observed)
  2020-05-25: Eid al-Fitr (Second Day)
  2020-05-26: Eid al-Fitr (observed)
  2020-06-08: Birthday of HM Yang di-Pertuan Agong
  2020-07-31: Eid al-Adha
  2020-08-20: Islamic New Year
  2020-08-31: National Day
  2020-09-16: Malaysia Day
  2020-10-29: Prophet Muhammad's Birthday
  2020-12-25: Christmas Day
  2021-01-01: New Year's Day
  2021-01-28: Thaipusam
  2021-02-01: Federal Territory Day
  2021-02-12: Chinese New Year
  2021-04-29: Nuzul Al-Quran Day
  2021-05-13: Eid al-Fitr
  2021-05-14: Eid al-Fitr (Second Day)
  2021-05-26: Vesak Day
  2021-06-07: Birthday of HM Yang di-Pertuan Agong
  2021-07-20: Eid al-Adha
  2021-08-10: Islamic New Year
  2021-08-31: National Day
  2021-09-16: Malaysia Day
  2021-10-19: Prophet Muhammad's Birthday
  2021-11-04: Diwali
  2021-12-03: Malaysia Cup Holiday
  2022-01-18: Thaipusam
  2022-02-01: Chinese New Year; Federal Territory Day
  2022-02-02: Chinese New Year (Second Day)
  2022-04-19: Nuzul Al-Quran Day
  2022-05-02: Eid al-Fitr
  2022-05-03: Eid al-Fitr (Second Day)
  2022-05-04: Labor Day (observed)
  2022-05-16: Vesak Day (observed)
  2022-06-06: Birthday of HM Yang di-Pertuan Agong
  2022-07-11: Eid al-Adha (observed)
  2022-08-31: National Day
  2022-09-16: Malaysia Day
  2022-10-10: Prophet Muhammad's Birthday
  2022-10-24: Diwali
  2022-11-18: General election additional holiday
  2022-11-28: Additional holiday
  2022-12-26: Christmas Day (observed)
  2023-01-02: New Year's Day (observed)
  2023-01-23: Chinese New Year (Second Day)
  2023-01-24: Chinese New Year (observed)
  2023-02-01: Federal Territory Day
  2023-02-06: Thaipusam (observed)
  2023-04-21: Eid al-Fitr (additional holiday)
  2023-04-24: Eid al-Fitr (Second Day) (observed)
  2023-05-01: Labor Day
  2023-05-04: Vesak Day
  2023-06-05: Birthday of HM Yang di-Pertuan Agong
  2023-06-29: Eid al-Adha
  2023-07-19: Islamic New Year
  2023-08-31: National Day
  2023-09-28: Prophet Muhammad's Birthday
  2023-11-13: Diwali (observed)
  2023-12-25: Christmas Day
  2024-01-01: New Year's Day
  2024-01-25: Thaipusam
  2024-02-01: Federal Territory Day
  2024-02-12: Chinese New Year (Second Day) (observed)
  2024-03-28: Nuzul Al-Quran Day
  2024-04-10: Eid al-Fitr
  2024-04-11: Eid al-Fitr (Second Day)
  2024-05-01: Labor Day
  2024-05-22: Vesak Day
  2024-06-03: Birthday of HM Yang di-Pertuan Agong
  2024-06-17: Eid al-Adha
  2024-07-08: Islamic New Year (observed)
  2024-09-16: Malaysia Day; Prophet Muhammad's Birthday
  2024-10-31: Diwali
  2024-12-25: Christmas Day
  2025-01-01: New Year's Day
  2025-01-29: Chinese New Year
  2025-01-30: Chinese New Year (Second Day)
  2025-02-11: Thaipusam
  2025-03-18: Nuzul Al-Quran Day
  2025-03-31: Eid al-Fitr
  2025-04-01: Eid al-Fitr (Second Day)
  2025-05-01: Labor Day
  2025-05-12: Vesak Day
  2025-06-02: Birthday of HM Yang di-Pertuan Agong
  2025-06-27: Islamic New Year
  2025-09-01: National Day (observed)
  2025-09-05: Prophet Muhammad's Birthday
  2025-09-15: Additional holiday
  2025-09-16: Malaysia Day
  2025-10-20: Diwali
  2025-12-25: Christmas Day
  2026-01-01: New Year's Day
  2026-02-02: Federal Territory Day (observed); Thaipusam (observed)
  2026-02-17: Chinese New Year
  2026-02-18: Chinese New Year (Second Day)
  2026-03-20: Eid al-Fitr (additional holiday)
  2026-03-23: Eid al-Fitr (Second Day) (observed)
  2026-05-01: Labor Day
  2026-05-27: Eid al-Adha
  2026-06-01: Birthday of HM Yang di-Pertuan Agong
  2026-06-02: Vesak Day (observed)
  2026-06-17: Islamic New Year
  2026-08-25: Prophet Muhammad's Birthday
  2026-08-31: National Day
  2026-09-16: Malaysia Day
  2026-11-09: Diwali (observed)
  2026-12-25: Christmas Day
  2027-01-01: New Year's Day
  2027-01-22: Thaipusam
  2027-02-01: Federal Territory Day
  2027-02-08: Chinese New Year (Second Day) (observed)
  2027-02-24: Nuzul Al-Quran Day
  2027-03-10: Eid al-Fitr
  2027-03-11: Eid al-Fitr (Second Day)
  2027-05-17: Eid al-Adha
  2027-05-20: Vesak Day
  2027-06-07: Birthday of HM Yang di-Pertuan Agong
  2027-06-08: Islamic New Year (observed)
  2027-08-16: Prophet Muhammad's Birthday (observed)
  2027-08-31: National Day
  2027-09-16: Malaysia Day
  2027-10-28: Diwali
