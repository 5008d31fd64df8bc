// Draws provisions as they stand on a day, or as a redline since an earlier one.
"use strict";

function copyButton(query) {
  async function click({ target }) {
    const url = new URL(Citation.url(query), location.href).href;
    try {
      await navigator.clipboard.writeText(url);
      target.textContent = "Copied";
      setTimeout(() => (target.textContent = "Copy link"), 2000);
    } catch {
      // A browser keeps the clipboard from a page served without HTTPS.
      const box = el("input.url", { value: url, readonly: "readonly", "aria-label": "Link to copy" });
      target.replaceWith(box);
      box.select();
    }
  }
  const title = `Copy a link to ${query.at ?? "this page"} on this date`;
  return el("button.copy", { type: "button", title, "aria-live": "polite", click }, "Copy link");
}

class Drawing {
  static KINDS = { added: "Inserted", removed: "Removed", changed: "Changed", moved: "Moved", restyled: "Type or links changed" };

  /** A clause such as `(a)`, or a plain paragraph. */
  static isRunOn = (edition) => !edition.heading && (!edition.label || Addresses.isClause(edition));

  /** With `onlyChanges`, a provision that is the same on both days gives no more than its heading. */
  constructor({ day, since, tops, onlyChanges }) {
    Object.assign(this, { day, since, tops, onlyChanges, warned: new Set(), drawn: new Set(), told: new Map() });
    this.differences = since ? Redline.differences(tops, since, day) : new Map();
    this.causes = [...this.differences.keys()].flatMap((key) => Histories.causesBetween(key, since, day));
    this.hasOneCause = new Set(this.causes.map((cause) => cause.circular)).size === 1;
    this.standing = new Set(tops.flatMap((top) => Store.walk(top, day)));
    this.href = ({ link, mark, book, addresses, dated }) => {
      if (dated) return Citation.url(dated);
      const then = mark === "removed" ? since : day;
      if (book) return Citation.url({ book, at: addresses.findLast((each) => each.from <= then)?.at, on: then !== Dates.today() && then });
      return Citation.url({ at: Store.address(link, then), on: mark === "removed" && since });
    };
  }

  content(key) {
    return Redline.content(Terms.edition(key, this.since ?? this.day), Terms.edition(key, this.day));
  }

  /** One that has moved is drawn in its new place, if that is on the page. */
  children(key, level) {
    const now = Store.children(key, this.day);
    const here = new Set(now);
    const old = this.since ? Store.children(key, this.since).filter((each) => here.has(each) || !this.standing.has(each)) : [];
    const all = Redline.interleaved(old, now).filter((child) => !this.drawn.has(child));
    const drawn = all.map((child) => this.provision(child, level));
    if (!this.onlyChanges || !(this.differences.has(key) || drawn.some(Boolean))) return drawn.filter(Boolean);
    // A gap within a rule must show, or the words on either side would read as one sentence.
    const edition = key !== Store.BOOK && Store.nearest(key, this.day);
    const isInRule = edition.text || edition.closing || all.some((child) => Drawing.isRunOn(Store.nearest(child, this.day)));
    const isQuiet = !this.differences.has(key);
    const pieces = [...(isQuiet && edition.text ? [null] : []), ...drawn, ...(isQuiet && edition.closing ? [null] : [])];
    const gap = (index) => isInRule && pieces[index - 1] !== null && el("p.gloss.omitted", "[Unchanged text not shown]");
    return pieces.map((piece, index) => piece ?? gap(index)).filter(Boolean);
  }

  provision(key, level) {
    if (this.drawn.has(key)) return null;
    this.drawn.add(key);
    const edition = Store.edition(key, this.day) ?? Store.edition(key, this.since);
    const isClause = edition.label && Drawing.isRunOn(edition) && !this.onlyChanges;
    const isQuiet = this.onlyChanges && !this.differences.has(key);
    const content = this.content(key);
    const body = isQuiet ? null : this.body(key, content, level + Boolean(edition.address && !isClause));
    const under = isQuiet && this.children(key, level + Boolean(edition.address));
    if (isQuiet && !under.length) return null;
    const shape = `section.provision${isClause ? ".clause" : ""}${edition.stub ? ".stub" : ""}${Traits.box(content, this.kindAround(key))}`;
    return el(shape, { id: `p-${key}` }, edition.address && this.header(edition, content, isClause ? "span" : `h${Math.min(level, 6)}`),
      el("div.body", body ?? [Traits.line(content, this.kindAround(key), this.href), under]));
  }

  /** The kind of the provision that this one is drawn inside. The page itself counts as a rule. */
  kindAround(key) {
    const { parent } = Store.nearest(key, this.day);
    return (this.drawn.has(parent) && Store.nearest(parent, this.day).kind) || "rule";
  }

  header({ address, label, to }, content, tag) {
    const on = to && to <= this.day ? this.since : this.day;
    const number = label && el("span.number", Prose.inline(this.onlyChanges ? content.address : content.label));
    const href = Citation.url({ at: address, on: on !== this.day && on, since: on === this.day && this.since });
    const name = el(`${tag}.name`, el("a", { href }, parted([number, content.heading.length && Prose.inline(content.heading)], " ")));
    return el("div.head", name, copyButton({ at: address, on, since: on === this.day && this.since }));
  }

  /** The caveats come first, so that each is given at the highest provision that it concerns. */
  body(key, content, level, isTop) {
    const notices = [...(isTop ? Notices.inherited(key, this.day, content.notices) : []), ...content.notices].map((notice) => this.notice(notice));
    const source = this.since ? this.change(key) : !isTop && this.source(key);
    // Clauses carry on the sentence, so a word on its source waits until they end.
    const [first] = Store.children(key, this.day);
    const runsOn = first && Drawing.isRunOn(Store.edition(first, this.day));
    const isRenamed = content.table?.name.some((span) => span.mark === "removed") && Store.edition(key, this.day)?.table;
    return [
      Traits.line(content, this.kindAround(key), this.href),
      Prose.paragraphs(content.text, this.href),
      content.table && Prose.table(content.table, this.href, content.notices.flatMap((notice) => notice.cells ?? [])),
      isRenamed && el("p.gloss", "Formulas call this table ", Prose.inline(content.table.name)),
      content.pictures.map(Traits.picture),
      notices,
      this.pending(key),
      !runsOn && source,
      this.children(key, level),
      Prose.paragraphs(content.closing, this.href),
      runsOn && source,
      !isTop && !this.onlyChanges && Terms.line(key, this.day),
      this.formulas(key, content.formulas.filter((formula) => !formula.inText)),
    ];
  }

  notice(notice) {
    const { kind, circular } = notice;
    const words = Notices.words(notice, this.day, this.since);
    if (kind === "caveat" && (this.warned.has(circular) || !this.warned.add(circular))) return null;
    const read = el("a", { href: Store.circular(circular).path }, "Read the circular");
    return el(`p.notice.${kind}`, el("b", Notices.label(notice)), " ", Prose.lines(words), " ", read);
  }

  /** Changes that are made by the day on show and not yet in force. A clause does not repeat its parent's. */
  pending(key) {
    const dated = Store.editions(key).flatMap(({ from, to, causes = [], endedBy = [] }) =>
      [...causes.map((cause) => [from, cause]), ...endedBy.map((cause) => [to, cause])])
      .filter(([on, cause]) => on > this.day && !cause.ended)
      .map(([on, { circular, part, assumed }]) => ({ on, part, assumed, circular: Store.circular(circular) }));
    const edition = Store.nearest(key, this.day);
    const told = new Set(Drawing.isRunOn(edition) ? this.told.get(edition.parent) : []);
    this.told.set(key, told);
    return [...dated, ...(Store.provision(key).undated ?? [])].map(({ on, part, assumed, circular }) => {
      const name = `${on} ${part} ${circular.number}`;
      return circular.issued <= this.day && !told.has(name) && told.add(name) && el("p.notice.pending", el("b", "Pending change"), " ",
        Histories.circularLink(circular), part && `, ${part},`, ` changes this from ${on ? Histories.dayOf(on, [{ assumed }]) : "a date to be notified"}.`,
        Histories.sequels(circular, [part]).map((each) => [" ", each]));
    });
  }

  /** Which circulars made the difference, unless the marks and the summary at the top say it all. */
  change(key) {
    if (!this.differences.has(key)) return null;
    const kind = this.differences.get(key);
    const causes = Histories.causesBetween(key, this.since, this.day);
    if (kind === "changed" && !causes.length && Redline.linksToAnotherBook(Store.edition(key, this.since))) {
      return el("p.source", "A provision that it cites changed number in another book");
    }
    if (this.hasOneCause && !["moved", "restyled"].includes(kind)) return null;
    const { parent } = Store.nearest(key, this.day);
    const numbers = (list) => String([...new Set(list.map((cause) => cause.circular))]);
    const isWithParent = kind !== "changed" && this.drawn.has(parent) && this.differences.get(parent) === kind;
    if (isWithParent && numbers(causes) === numbers(Histories.causesBetween(parent, this.since, this.day))) return null;
    return el("p.source", Drawing.KINDS[kind], causes.length && [" by ", Histories.named(causes, this.warned)]);
  }

  /** Where the words came from, unless they came with the provision around them, and what refers to them. */
  source(key) {
    const edition = Store.edition(key, this.day);
    const editions = Store.editions(key);
    const parent = this.drawn.has(edition.parent) && Store.edition(edition.parent, this.day);
    const isAsOld = edition === editions[0] && parent && Store.editions(edition.parent)[0].from === edition.from;
    const isInSentence = parent && Drawing.isRunOn(edition);
    const cameWithParent = isAsOld || (isInSentence && parent.from === edition.from);
    const isTold = edition.causes && !cameWithParent;
    const ending = edition.endedBy ?? (edition.to && Store.edition(key, edition.to)?.causes) ?? [];
    const next = edition.to && !(isInSentence && parent.to === edition.to) && `${edition.to > Dates.today() ? "Changes" : "Changed again"} on ${Histories.dayOf(edition.to, ending)}`;
    const referrers = Histories.referrers(key, this.day);
    const parts = parted([
      isTold && [`${Histories.happening(key, edition.from)} on ${Histories.dayOf(edition.from, edition.causes)} by `, Histories.named(edition.causes, this.warned)],
      next && (isTold ? next : next.replace(" again", "")),
      referrers.length && ["Referred to by ", parted(referrers.slice(0, 5), ", "), referrers.length > 5 && ` and ${referrers.length - 5} more`],
    ], " · ");
    const history = el("a", { href: `${Citation.url({ at: Store.address(key, this.day) })}#history` }, "History");
    return parts.length && el("p.source", parts, el("span.onscreen", " · ", history));
  }

  formulas(key, formulas) {
    const readings = formulas.filter((each) => each.interpretation.length).map((each) =>
      el("p.notice.reading", el("b", "Interpretation"), " ", el("code", each.name), " ", Prose.lines(each.interpretation)));
    const changed = formulas.filter((each) => Redline.isMarked([...each.listing, ...each.inputs])).map((each) =>
      el("div.formula-change", el("p.gloss", "Formula ", el("code", each.name)), el("pre", Prose.inline(each.listing)), Prose.paragraphs(each.inputs)));
    const onBothDays = [this.day, this.since].flatMap((day) => (day && Store.edition(key, day)?.formulas) || []);
    const names = [...new Set(onBothDays.filter((each) => !each.inText).map((each) => each.name))];
    return [changed, readings, names.length && Folds.draw(key, names, this)];
  }
}
