// A provision's kind, the term that it defines, and its picture. This mirrors compare/traits.py.
"use strict";

const Traits = (() => {
  const BINDING = { key: "kind", words: [{ text: "Rule, binding." }] };

  /** `around` is the kind of the provision that this one is drawn inside, which it need not repeat. */
  function line({ kind, traits }, around, href) {
    const isRepeated = ({ key }) => key === "numbering" || (key === "kind" && kind === around);
    const shown = traits.filter((each) => Redline.isMarked(each.words) || !isRepeated(each));
    if (kind === "rule" && around !== "rule") shown.unshift(BINDING);
    return shown.length && el("p.traits", parted(shown.map((each) => Prose.inline(each.words, href)), " "));
  }

  /** The classes of a box that sets a provision apart from the one around it. */
  const box = ({ kind }, around) => (kind === around ? "" : `.apart.is-${kind}`);

  function picture({ path, alt, mark }) {
    const description = Store.plain(alt.filter((span) => mark === "removed" || span.mark !== "removed"));
    const lead = { added: "Picture inserted: ", removed: "Picture deleted: " }[mark] ?? "Picture: ";
    return el(`figure.picture.is-${mark}`, el("img", { src: path, alt: description }),
      Redline.isMarked(alt) && el("figcaption", lead, Prose.inline(alt)));
  }

  return { line, box, picture };
})();
