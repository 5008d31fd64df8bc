"""A book that uses `kind`, `term`, `within`, `numbering`, `address`, `picture` and `complete_through`."""

import struct
import zlib

BASE = """
label: Part 1
heading: Berths
provisions:
  - label: Rule 1
    heading: Terms
    provisions:
      - {heading: Berth, term: [Berth, Berths], within: Part 1, text: means a place at the quay.}
  - label: Rule 2
    text: Berths are as mapped.
    picture: {file: old quay.png, alt: The north quay}
    provisions:
      - heading: Mooring
        kind: guidance
        text: "Two ropes will do:"
        provisions:
          - {label: (a), text: one at the bow.}
          - {label: (b), kind: example, text: A tug uses three.}
          - {label: (c), kind: rule, text: No chain is used.}
        closing: Ask if in doubt.
      - {text: Dues are yearly., kind: note}
  - {label: Rule 3, text: Pilots are licensed., provisions: [{label: (a), text: They renew yearly.}]}
  - label: Article V
    text: The board is as follows.
    numbering: local
    provisions: [{label: Section 1, text: It meets.}]
  - {label: Rule 3, address: Rule 3 / Alternate, text: Pilots are optional.}
"""
CHANGES = """
- {amend: Rule 1 / Berth, amended: {term: Berth}}
- {amend: Rule 2, amended: {picture: {file: new.png, alt: The north quay}}}
- {amend: Rule 3, amended: {kind: guidance}}
"""


def png(colour, width=1200, height=300):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
    rows = chunk(b"IDAT", zlib.compress((b"\0" + bytes(colour) * width) * height))
    return b"\x89PNG\r\n\x1a\n" + head + rows + chunk(b"IEND", b"")


OLD, NEW = png((200, 160, 90)), png((90, 160, 200))


def write(rules, **circular):
    rules.write("market/rulebook.yaml", "title: Market Rules\nfrom: 2020-01-01\ncomplete_through: 2021-06-30")
    rules.base(BASE)
    rules.circular(CHANGES, **circular)
    (folder := rules.folder / "market/pictures").mkdir()
    (folder / "old quay.png").write_bytes(OLD)
    (folder / "new.png").write_bytes(NEW)
    return rules
