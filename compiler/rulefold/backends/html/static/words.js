// Word-level differences. This mirrors redline/words.py, which explains each step, and a test holds the two together.
"use strict";

const Words = (() => {
  const LETTER = String.raw`(?:(?![\u3040-\u30ff\u3400-\u9fff])[\p{L}\p{N}_]|[\u0300-\u036f])`;
  const SIGN = String.raw`(?:(?<![\p{L}\p{N}_)\]%])[-−](?=[A-Z]*\p{Nd}))?`;
  const JOINT = String.raw`(?:(?<=\p{Nd})[.,:/](?=\p{Nd})|['’-])`;
  const OTHER = String.raw`[^\p{White_Space}\x1c-\x1f]`;
  const WORD = new RegExp(`${SIGN}${LETTER}+(?:${JOINT}${LETTER}+)*%?|${OTHER}`, "gu");
  const PIECE = new RegExp(String.raw`\p{Nd}+(?:[.,]\p{Nd}+)*|[\p{L}\p{Nl}\p{No}_]+|${OTHER}`, "gu");
  const LONGEST_BRIDGE = 3;

  class Side {
    constructor(text, inOld) {
      const found = [...text.matchAll(WORD)];
      Object.assign(this, { text, inOld, words: found.map((m) => m[0]), starts: found.map((m) => m.index) });
    }
    end(index) { return this.starts[index] + this.words[index].length; }
    cut(mark, start, end) { return { mark, text: this.text.slice(start, end), start, inOld: this.inOld }; }
    segment(mark, from, to) { return from < to ? this.cut(mark, this.starts[from], this.end(to - 1)) : this.cut(mark, 0, 0); }
    spaceBefore(index) {
      const start = index ? this.end(index - 1) : 0;
      return this.cut("same", start, this.starts[index] ?? start);
    }
    pieces(from, to) { return (this.segment("same", from, to).text.match(PIECE) ?? []).join(" "); }
    size(from, to) { return this.words.slice(from, to).filter((word) => /[\p{L}\p{N}]$|../u.test(word)).length; }
  }

  /** A longest common subsequence, by Hyyrö's bit-parallel method. Ties break as they do in rapidfuzz. */
  function matches(a, b) {
    const places = new Map();
    a.forEach((item, i) => places.set(item, (places.get(item) ?? 0n) | (1n << BigInt(i))));
    const all = (1n << BigInt(a.length)) - 1n;
    let bits = all;
    const rows = b.map((item) => {
      const matched = bits & (places.get(item) ?? 0n);
      return (bits = ((bits + matched) | (bits - matched)) & all);
    });
    const isSet = (j, i) => (rows[j - 1] >> BigInt(i - 1)) & 1n;
    const pairs = [];
    for (let i = a.length, j = b.length; i && j; ) {
      if (isSet(j, i)) i--;
      else if (!--j || isSet(j, i)) pairs.push([--i, j]);
    }
    return pairs.reverse();
  }

  /** In a hunk, the old items from `i` to `iEnd` give way to the new ones from `j` to `jEnd`. */
  function hunks(a, b) {
    let head = 0, tail = 0;
    const shorter = Math.min(a.length, b.length);
    while (head < shorter && a[head] === b[head]) head++;
    while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
    const [old, now] = [a, b].map((items) => items.slice(head, items.length - tail));
    const found = [];
    let i = head, j = head;
    for (const pair of [...matches(old, now), [old.length, now.length]]) {
      const [iEnd, jEnd] = pair.map((index) => index + head);
      if (i < iEnd || j < jEnd) found.push({ i, iEnd, j, jEnd });
      [i, j] = [iEnd + 1, jEnd + 1];
    }
    return found;
  }

  function shiftToAStop(words, start, stop, back, ahead) {
    let first = 0, last = 0;
    while (-first < back && words[start + first - 1] === words[stop + first - 1]) first--;
    while (last < ahead && words[start + last] === words[stop + last]) last++;
    for (let shift = first; shift <= last; shift++) if ([".", ";"].includes(words[stop + shift - 1])) return shift;
    return 0;
  }

  function settled(found, old, now) {
    let previous = { iEnd: -1, jEnd: -1 };
    return found.map(({ i, iEnd, j, jEnd }, index) => {
      const next = found[index + 1] ?? { i: old.length + 1, j: now.length + 1 };
      const room = [Math.min(i - previous.iEnd, j - previous.jEnd) - 1, Math.min(next.i - iEnd, next.j - jEnd) - 1];
      const shift = i < iEnd && j < jEnd ? 0 : shiftToAStop(...(i < iEnd ? [old, i, iEnd] : [now, j, jEnd]), ...room);
      return (previous = { i: i + shift, iEnd: iEnd + shift, j: j + shift, jEnd: jEnd + shift });
    });
  }

  function bridged(found, old, now) {
    const kept = [];
    for (let hunk of found) {
      hunk = { ...hunk, size: Math.max(old.size(hunk.i, hunk.iEnd), now.size(hunk.j, hunk.jEnd)) };
      while (kept.length) {
        const previous = kept.at(-1);
        const between = old.size(previous.iEnd, hunk.i);
        if (between > LONGEST_BRIDGE || between >= Math.min(hunk.size, previous.size)) break;
        hunk = { ...kept.pop(), iEnd: hunk.iEnd, jEnd: hunk.jEnd, size: previous.size + between + hunk.size };
      }
      kept.push(hunk);
    }
    return kept;
  }

  function* segments(found, old, now) {
    let done = 0, space = now.spaceBefore(0);
    for (const { i, iEnd, j, jEnd } of found) {
      if (done < j) yield* [space, now.segment("same", done, j)];
      let lead = now.spaceBefore(j);
      space = now.spaceBefore(jEnd);
      if (j === jEnd) {
        lead = old.spaceBefore(i);
        if (lead.text || old.spaceBefore(iEnd).text) space = old.spaceBefore(iEnd);
      } else if (i < iEnd && !lead.text) lead = old.spaceBefore(i);
      yield* [lead, old.segment("removed", i, iEnd), now.segment("added", j, jEnd)];
      done = jEnd;
    }
    if (done < now.words.length) yield* [space, now.segment("same", done, now.words.length)];
  }

  /** Both texts in one. A segment's `text` stands at `start` in the old text if `inOld`, and otherwise in the new. */
  function diff(before, after) {
    const old = new Side(before, true), now = new Side(after, false);
    const real = hunks(old.words, now.words).filter((h) => old.pieces(h.i, h.iEnd) !== now.pieces(h.j, h.jEnd));
    return [...segments(bridged(settled(real, old.words, now.words), old, now), old, now)].filter((each) => each.text);
  }

  /** The positions of both lists side by side. An item with no partner has null beside it. */
  function aligned(a, b) {
    const pairs = [];
    let i = 0, j = 0;
    for (const hunk of [...hunks(a, b), { i: a.length, iEnd: 0, jEnd: 0 }]) {
      while (i < hunk.i) pairs.push([i++, j++]);
      while (i < hunk.iEnd) pairs.push([i++, null]);
      while (j < hunk.jEnd) pairs.push([null, j++]);
    }
    return pairs;
  }

  return { diff, aligned };
})();
