Store.receive("uses/schedule-25", {
terms: [
{"key":"item-2504-underlying-instrument","usedIn":[{"at":"Item 2504 / Contract Unit","from":"2018-08-27"},{"at":"Item 2504 / Final Settlement Value(1)","from":"2018-08-27"},{"at":"Item 2504 / \"Attribution / Disclaimer\"","from":"2018-08-27"}]}
],
});
