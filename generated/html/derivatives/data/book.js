Store.receive("book", {
book: [
{"title":"Rules of Bursa Malaysia Derivatives Berhad","start":"2006-01-01","addressShards":1}
],
});
