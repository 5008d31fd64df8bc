<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>urn:uuid:0a46f9a5-edcc-5200-8c35-7f0fd848a981</id>
<title>Circulars – Rules of Bursa Malaysia Securities Berhad</title>
<subtitle>
This is an unofficial, partial restatement, in words that are not the Exchange&#39;s. It covers only the provisions that circular R/R 11 of 2007 sets out, and reflects no later circular. Its first date, 1 January 2007, is assumed: the circular does not say when the earlier rules began. The headings of Rule 701.1, and of Schedule 4 and its parts, are ours. Rely on the rules that Bursa Malaysia publishes.</subtitle>
<updated>2007-07-16T00:00:00Z</updated>
<author><name>Bursa Malaysia rulebooks</name></author>
<link rel="self" type="application/atom+xml" href="feed.xml"/>
<link rel="alternate" type="text/html" href="timeline.html"/>
<entry>
<id>urn:uuid:639e4c83-a154-5821-822c-979517af334b</id>
<title>Circular R/R 11 of 2007: Minimum bid for equity-based ETFs, and upper and lower limits</title>
<published>2007-07-16T00:00:00Z</published>
<updated>2007-07-16T00:00:00Z</updated>
<link rel="alternate" type="text/html" href="circulars/r-r-11-of-2007.html"/>
<summary>Takes effect from 16 July 2007. It affects Rule 701.1 / Equity-based Exchange Traded Fund, Rule 701.1 / Lower Limit Price(a), Rule 701.1 / Upper Limit Price(a), Schedule 4, Schedule 4 / Equity-based ETFs and Schedule 4 / Securities.</summary>
</entry>
</feed>
