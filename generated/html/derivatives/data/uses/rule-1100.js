Store.receive("uses/rule-1100", {
terms: [
{"key":"rule-1111-a","usedIn":[{"at":"Rule 1101.2(a)","from":"2006-04-28"},{"at":"Rule 1101.2(b)","from":"2006-04-28"}]},
{"key":"rule-1111-b","usedIn":[{"at":"Rule 1101.1","from":"2006-04-28"},{"at":"Rule 1101.2(b)","from":"2006-04-28"},{"at":"Rule 1106","from":"2006-04-28"},{"at":"Rule 1108","from":"2006-04-28"},{"at":"Rule 1109.1","from":"2006-04-28"},{"at":"Rule 1109.4","from":"2006-04-28"},{"at":"Rule 1109.5","from":"2006-04-28"},{"at":"Rule 1111(a)","from":"2006-04-28"}]}
],
});
