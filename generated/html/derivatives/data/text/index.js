Store.receive("text/index", {
provisions: [
{"key":"index","part":"index","editions":[],"children":[{"key":"rule-1100","from":"2006-01-01"},{"key":"rule-1300","from":"2007-09-28"},{"key":"schedule-3","from":"2006-01-01"},{"key":"schedule-11","from":"2006-01-01"},{"key":"schedule-13","from":"2007-09-28"},{"key":"schedule-13a","from":"2008-09-05"},{"key":"schedule-25","from":"2013-10-07"},{"key":"schedule-26","from":"2013-10-07"},{"key":"appendix-a","from":"2007-09-28"},{"key":"guideline-3-2-1","from":"2006-01-01"},{"key":"clearing-fees","from":"2008-09-05"},{"key":"editorial-annex","from":"2006-01-01"}]}
],
cards: [
{"key":"rule-1100","part":"rule-1100","editions":[{"from":"2006-01-01","to":"2006-04-28","parent":"index","address":"Rule 1100","label":"Rule 1100","heading":"Stock Futures Contract"},{"from":"2006-04-28","parent":"index","address":"Rule 1100","label":"Rule 1100","heading":"Single Stock Futures Contract"}]},
{"key":"rule-1300","part":"rule-1300","editions":[{"from":"2007-09-28","parent":"index","address":"Rule 1300","label":"Rule 1300","heading":"Crude Palm Oil Futures Contract"}]},
{"key":"schedule-3","part":"schedule-3","editions":[{"from":"2006-01-01","parent":"index","address":"Schedule 3","label":"Schedule 3","heading":"Position Limits"}]},
{"key":"schedule-11","part":"schedule-11","editions":[{"from":"2006-01-01","to":"2006-04-28","parent":"index","address":"Schedule 11","label":"Schedule 11","heading":"Share Futures Contract"},{"from":"2006-04-28","parent":"index","address":"Schedule 11","label":"Schedule 11","heading":"Single Stock Futures Contract"}]},
{"key":"schedule-13","part":"schedule-13","editions":[{"from":"2007-09-28","to":"2008-09-05","parent":"index","address":"Schedule 13","label":"Schedule 13","heading":"Crude Palm Oil Futures Contract"},{"from":"2008-09-05","parent":"index","address":"Schedule 13","label":"Schedule 13","heading":"Ringgit Malaysia Denominated Crude Palm Oil Futures Contract"}]},
{"key":"schedule-13a","part":"schedule-13a","editions":[{"from":"2008-09-05","parent":"index","address":"Schedule 13A","label":"Schedule 13A","heading":"United States Dollars Denominated Crude Palm Oil Futures Contract"}]},
{"key":"schedule-25","part":"schedule-25","editions":[{"from":"2013-10-07","parent":"index","address":"Schedule 25","label":"Schedule 25","heading":"Equity Contracts"}]},
{"key":"schedule-26","part":"schedule-26","editions":[{"from":"2013-10-07","parent":"index","address":"Schedule 26","label":"Schedule 26","heading":"Metal Contracts"}]},
{"key":"appendix-a","part":"appendix-a","editions":[{"from":"2007-09-28","to":"2008-09-05","parent":"index","address":"Appendix A","label":"Appendix A"},{"from":"2008-09-05","parent":"index","address":"Appendix A","label":"Appendix A","heading":"Schedule of Contract Months"}]},
{"key":"guideline-3-2-1","part":"guideline-3-2-1","editions":[{"from":"2006-01-01","to":"2007-04-01","parent":"index","address":"Guideline 3.2.1","label":"Guideline 3.2.1","heading":"Trading Fees"},{"from":"2007-04-01","parent":"index","address":"Guideline 3.2.1","label":"Guideline 3.2.1","heading":"Trading Fees Applicable to Outright Trades"}]},
{"key":"clearing-fees","part":"clearing-fees","editions":[{"from":"2008-09-05","parent":"index","address":"Clearing Fees","heading":"Clearing Fees"}]},
{"key":"editorial-annex","part":"editorial-annex","editions":[{"from":"2006-01-01","parent":"index","address":"Editorial Annex","label":"Editorial Annex","heading":"Methods of Calculation (not part of the Exchange's rules)"}]}
],
circulars: [

],
});
