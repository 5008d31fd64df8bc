<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>urn:uuid:1021031f-1bba-5d6b-9f4e-63f20cb74def</id>
<title>Circulars – Rules of Bursa Malaysia Derivatives Berhad</title>
<subtitle>
This is an unofficial, partial restatement, in words that are not the Exchange&#39;s. It covers only the provisions set out in circulars 9/2006 and 30/2008 and in two undated annexures, on gold and on FM70 futures, and reflects no other circular. Its first date, 1 January 2006, is assumed: circular 9/2006 does not say when the earlier rules began. Any other date that is assumed carries a caveat. The Editorial Annex and the headings within Schedule 3.1.4 are ours. Words in square brackets are ours too, and no part of any rule. &#34;Lost&#34; marks what is missing from our copy of a circular, and &#34;Editor&#34; marks a comment. Rely on the rules that Bursa Malaysia publishes.</subtitle>
<updated>2018-08-27T00:00:00Z</updated>
<author><name>Bursa Malaysia rulebooks</name></author>
<link rel="self" type="application/atom+xml" href="feed.xml"/>
<link rel="alternate" type="text/html" href="timeline.html"/>
<entry>
<id>urn:uuid:be139d15-5e95-5433-9f4d-506a263703ee</id>
<title>Circular FM70: Mini FTSE Bursa Malaysia Mid 70 Index futures</title>
<published>2018-08-27T00:00:00Z</published>
<updated>2018-08-27T00:00:00Z</updated>
<link rel="alternate" type="text/html" href="circulars/fm70.html"/>
<summary>Its date of issue is assumed. Takes effect from 27 August 2018 (assumed). It affects Item 2504 and Schedule 25. Caveat: The annexure has no number or date, so its date is assumed.</summary>
</entry>
<entry>
<id>urn:uuid:401d7aa5-d347-581a-8764-7c007363995f</id>
<title>Circular Gold benchmark: The LBMA Gold Price AM replaces the London Gold AM Fixing</title>
<published>2015-03-20T00:00:00Z</published>
<updated>2015-03-20T00:00:00Z</updated>
<link rel="alternate" type="text/html" href="circulars/gold-benchmark.html"/>
<summary>Its date of issue is assumed. Takes effect from 20 March 2015 (assumed). It affects Item 2601 / &#34;Attribution / Disclaimer&#34;, Item 2601 / Final Settlement Value(1) and Item 2601 / Underlying Instrument. Caveat: The annexure has no number or date, so its date is assumed. Our copy runs the struck-out words together with the new ones, and we have had to tell them apart.</summary>
</entry>
<entry>
<id>urn:uuid:31ff54ec-0cec-5f2f-9794-944393f2a852</id>
<title>Circular Inferred Schedules 25 and 26: Equity and metal contracts as they stood before the gold and FM70 amendments</title>
<published>2013-10-07T00:00:00Z</published>
<updated>2013-10-07T00:00:00Z</updated>
<link rel="alternate" type="text/html" href="circulars/inferred-schedules-25-and-26.html"/>
<summary>Its date of issue is assumed. Takes effect from 7 October 2013 (assumed). It affects Schedule 25 and Schedule 26. Caveat: We do not have this circular, and its date is assumed. It is inferred from the words that the undated gold and FM70 annexures strike out or leave alone. The two Schedules may have begun on different dates, and changed in between.</summary>
</entry>
<entry>
<id>urn:uuid:244fdab2-2587-5146-9af3-7e260a8d49d2</id>
<title>Circular 30/2008: US dollar crude palm oil futures (FUPO)</title>
<published>2008-07-18T00:00:00Z</published>
<updated>2008-07-18T00:00:00Z</updated>
<link rel="alternate" type="text/html" href="circulars/30-2008.html"/>
<summary>Takes effect from 5 September 2008. No longer applies in part from 6 December 2008. It affects Appendix A, Clearing Fees, Guideline 3.2.1, Rule 1301.2(a), Rule 1301.2(b), Rule 1301.3, Rule 1302, Rule 1303A, Rule 1303B, Rule 1303B.1, Rule 1303B.2, Rule 1303C, Rule 1317, Rule 1318, Schedule 3.1.1.5(2), Schedule 3.1.4 / Levels, Schedule 13, Schedule 13 / Contract Months, Schedule 13 / Contract Settlement, Schedule 13 / Final Trading Day and 2 other provisions.</summary>
</entry>
<entry>
<id>urn:uuid:fb89d4f3-322d-5e8f-8245-db8f552479e9</id>
<title>Circular Inferred palm oil rules: Crude palm oil futures as they stood before circular 30/2008</title>
<published>2007-09-28T00:00:00Z</published>
<updated>2007-09-28T00:00:00Z</updated>
<link rel="alternate" type="text/html" href="circulars/inferred-palm-oil-rules.html"/>
<summary>Its date of issue is assumed. Takes effect from 28 September 2007 (assumed). It affects Appendix A, Rule 1300, Schedule 3.1.1.5 and Schedule 13. Caveat: We do not have this circular, and its date is assumed. It is inferred from the Existing column of circular 30/2008, which cites an Act of 2007 and so is no evidence for 2006. The contract is older, but its earlier text is unknown.</summary>
</entry>
<entry>
<id>urn:uuid:5f10b007-4e65-500f-a7ca-28846229addf</id>
<title>Circular Inferred fees: Trading fees as they stood before circular 30/2008</title>
<published>2007-04-01T00:00:00Z</published>
<updated>2007-04-01T00:00:00Z</updated>
<link rel="alternate" type="text/html" href="circulars/inferred-fees.html"/>
<summary>Its date of issue is assumed. Takes effect from 1 April 2007 (assumed). It affects Guideline 3.2.1. Caveat: We do not have this circular, and its date is assumed. It is inferred from the Existing column of circular 30/2008, whose fees differ from those of circular 9/2006. They may have changed on another date, or in several steps.</summary>
</entry>
<entry>
<id>urn:uuid:060a2e8f-42a0-55ec-9630-e6e939d619a6</id>
<title>Circular 9/2006: Single stock futures</title>
<published>2006-04-26T00:00:00Z</published>
<updated>2006-04-26T00:00:00Z</updated>
<link rel="alternate" type="text/html" href="circulars/9-2006.html"/>
<summary>Takes effect from 28 April 2006. It affects Guideline 3.2.1, Rule 1100, Rule 1101, Rule 1101.1, Rule 1101.2(a), Rule 1101.2(b), Rule 1101.3, Rule 1101.4, Rule 1102, Rule 1103, Rule 1104, Rule 1105, Rule 1106, Rule 1107, Rule 1108, Rule 1109.1, Rule 1109.1(a), Rule 1109.2, Rule 1109.3, Rule 1109.4 and 21 other provisions.</summary>
</entry>
</feed>
