Store.receive("timeline", {
milestones: [
{"day":"2007-07-16","what":"Takes effect","circular":{"number":"R/R 11 of 2007","title":"Minimum bid for equity-based ETFs, and upper and lower limits","path":"circulars/r-r-11-of-2007.html","issued":"2007-07-16"}}
],
undated: [

],
});
