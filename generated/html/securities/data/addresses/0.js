Store.receive("addresses/0", {
addresses: [
{"address":"rule701.1","holders":[{"key":"rule-701-1","part":"rule-701-1","from":"2007-01-01"}]},
{"address":"rule701.1/equity-basedexchangetradedfund","holders":[{"key":"rule-701-1-equity-based-exchange-traded-fund","part":"rule-701-1","from":"2007-07-16"}]},
{"address":"rule701.1/equity-basedexchangetradedfund(a)","holders":[{"key":"rule-701-1-equity-based-exchange-traded-fund-a","part":"rule-701-1","from":"2007-07-16"}]},
{"address":"rule701.1/equity-basedexchangetradedfund(b)","holders":[{"key":"rule-701-1-equity-based-exchange-traded-fund-b","part":"rule-701-1","from":"2007-07-16"}]},
{"address":"rule701.1/lowerlimitprice","holders":[{"key":"rule-701-1-lower-limit-price","part":"rule-701-1","from":"2007-01-01"}]},
{"address":"rule701.1/lowerlimitprice(a)","holders":[{"key":"rule-701-1-lower-limit-price-a","part":"rule-701-1","from":"2007-01-01"}]},
{"address":"rule701.1/lowerlimitprice(b)","holders":[{"key":"rule-701-1-lower-limit-price-b","part":"rule-701-1","from":"2007-01-01"}]},
{"address":"rule701.1/lowerlimitprice(c)","holders":[{"key":"rule-701-1-lower-limit-price-c","part":"rule-701-1","from":"2007-01-01"}]},
{"address":"rule701.1/upperlimitprice","holders":[{"key":"rule-701-1-upper-limit-price","part":"rule-701-1","from":"2007-01-01"}]},
{"address":"rule701.1/upperlimitprice(a)","holders":[{"key":"rule-701-1-upper-limit-price-a","part":"rule-701-1","from":"2007-01-01"}]},
{"address":"rule701.1/upperlimitprice(b)","holders":[{"key":"rule-701-1-upper-limit-price-b","part":"rule-701-1","from":"2007-01-01"}]},
{"address":"rule701.1/upperlimitprice(c)","holders":[{"key":"rule-701-1-upper-limit-price-c","part":"rule-701-1","from":"2007-01-01"}]},
{"address":"schedule4","holders":[{"key":"schedule-4","part":"schedule-4","from":"2007-01-01"}]},
{"address":"schedule4/abfmy1","holders":[{"key":"schedule-4-abfmy1","part":"schedule-4","from":"2007-01-01"}]},
{"address":"schedule4/equity-basedetfs","holders":[{"key":"schedule-4-equity-based-etfs","part":"schedule-4","from":"2007-07-16"}]},
{"address":"schedule4/securities","holders":[{"key":"schedule-4-securities","part":"schedule-4","from":"2007-01-01"}]}
],
});
