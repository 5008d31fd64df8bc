// The words of a notice, and the notices that a provision's own page takes from those around it.
"use strict";

const Notices = (() => {
  const LABELS = { override: "Override", temporary: "Temporary", caveat: "Caveat", draft: "Draft" };
  const label = ({ kind, waives }) => (waives ? "Waiver" : LABELS[kind]);

  /** Its address and heading on a day, or those of the nearest provision around a plain paragraph. */
  function provisionName(key, day) {
    const named = [...Store.ancestors(key, day), key].map((each) => Store.nearest(each, day)).findLast((each) => each.address);
    if (!named) return "this provision";
    return named.label && named.heading ? `${named.address} (${named.heading})` : named.address;
  }

  const text = ({ words, wording, provision }, day) => wording?.join(provisionName(provision, day)) ?? words;

  /** A redline inserts or deletes a notice whole, and one that has gone names its provision as it was. */
  function words(notice, day, since) {
    if (!notice.wording) return notice.words;
    const { mark } = notice.words[0];
    return [{ text: text(notice, mark === "removed" ? since : day), mark }];
  }

  /**
   * A waiver reaches all that is under the waived provision. The words around a clause are on its page, so an override
   * or a temporary change of those is noted there too. `own` are the notices that the page has already.
   */
  function inherited(key, day, own) {
    if (!Store.edition(key, day)) return [];
    const around = Context.around(key, day);
    const told = new Set(own.filter((each) => !each.waives).map((each) => Store.plain(each.words)));
    return Store.ancestors(key, day).flatMap((outer) => (Store.edition(outer, day).notices ?? [])
      .filter((each) => each.waives || (each.wording && around.includes(outer) && !told.has(each.words) && told.add(each.words)))
      .map((each) => ({ ...each, words: [{ text: each.words }] })));
  }

  return { label, text, words, inherited };
})();
