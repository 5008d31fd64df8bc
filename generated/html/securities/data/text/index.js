Store.receive("text/index", {
provisions: [
{"key":"index","part":"index","editions":[],"children":[{"key":"rule-701-1","from":"2007-01-01"},{"key":"schedule-4","from":"2007-01-01"}]}
],
cards: [
{"key":"rule-701-1","part":"rule-701-1","editions":[{"from":"2007-01-01","parent":"index","address":"Rule 701.1","label":"Rule 701.1","heading":"Definitions"}]},
{"key":"schedule-4","part":"schedule-4","editions":[{"from":"2007-01-01","parent":"index","address":"Schedule 4","label":"Schedule 4","heading":"Minimum Bids"}]}
],
circulars: [

],
});
