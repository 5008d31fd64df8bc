Store.receive("timeline", {
milestones: [
{"day":"2006-04-28","what":"Takes effect","circular":{"number":"9/2006","title":"Single stock futures","path":"circulars/9-2006.html","issued":"2006-04-26"}},
{"day":"2007-04-01","what":"Takes effect","circular":{"number":"Inferred fees","title":"Trading fees as they stood before circular 30/2008","path":"circulars/inferred-fees.html","issued":"2007-04-01","caveat":"We do not have this circular, and its date is assumed. It is inferred from the Existing column of circular 30/2008, whose fees differ from those of circular 9/2006. They may have changed on another date, or in several steps."},"assumed":true},
{"day":"2007-09-28","what":"Takes effect","circular":{"number":"Inferred palm oil rules","title":"Crude palm oil futures as they stood before circular 30/2008","path":"circulars/inferred-palm-oil-rules.html","issued":"2007-09-28","caveat":"We do not have this circular, and its date is assumed. It is inferred from the Existing column of circular 30/2008, which cites an Act of 2007 and so is no evidence for 2006. The contract is older, but its earlier text is unknown."},"assumed":true},
{"day":"2008-09-05","what":"Takes effect","circular":{"number":"30/2008","title":"US dollar crude palm oil futures (FUPO)","path":"circulars/30-2008.html","issued":"2008-07-18"}},
{"day":"2008-12-06","what":"No longer applies in part","circular":{"number":"30/2008","title":"US dollar crude palm oil futures (FUPO)","path":"circulars/30-2008.html","issued":"2008-07-18"}},
{"day":"2013-10-07","what":"Takes effect","circular":{"number":"Inferred Schedules 25 and 26","title":"Equity and metal contracts as they stood before the gold and FM70 amendments","path":"circulars/inferred-schedules-25-and-26.html","issued":"2013-10-07","caveat":"We do not have this circular, and its date is assumed. It is inferred from the words that the undated gold and FM70 annexures strike out or leave alone. The two Schedules may have begun on different dates, and changed in between."},"assumed":true},
{"day":"2015-03-20","what":"Takes effect","circular":{"number":"Gold benchmark","title":"The LBMA Gold Price AM replaces the London Gold AM Fixing","path":"circulars/gold-benchmark.html","issued":"2015-03-20","caveat":"The annexure has no number or date, so its date is assumed. Our copy runs the struck-out words together with the new ones, and we have had to tell them apart."},"assumed":true},
{"day":"2018-08-27","what":"Takes effect","circular":{"number":"FM70","title":"Mini FTSE Bursa Malaysia Mid 70 Index futures","path":"circulars/fm70.html","issued":"2018-08-27","caveat":"The annexure has no number or date, so its date is assumed."},"assumed":true}
],
undated: [

],
});
