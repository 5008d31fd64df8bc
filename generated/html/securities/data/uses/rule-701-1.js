Store.receive("uses/rule-701-1", {
terms: [
{"key":"rule-701-1-equity-based-exchange-traded-fund","usedIn":[{"at":"Schedule 4 / Securities","from":"2007-07-16"},{"at":"Schedule 4 / Equity-based ETFs","from":"2007-07-16"}]},
{"key":"rule-701-1-lower-limit-price","usedIn":[]},
{"key":"rule-701-1-upper-limit-price","usedIn":[]}
],
});
