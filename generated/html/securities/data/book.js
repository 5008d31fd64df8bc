Store.receive("book", {
book: [
{"title":"Rules of Bursa Malaysia Securities Berhad","start":"2007-01-01","addressShards":1}
],
});
