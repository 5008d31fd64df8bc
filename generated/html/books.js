// The list of books hands the reader's date on to whichever is opened.
"use strict";

Citation.keepDate(document);
