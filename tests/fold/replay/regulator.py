"""An author who issues circulars one after another, with phases, deferrals, corrigenda and the usual idioms."""

import re
import string

from fold.replay.author import DAYS, Author
from fold.replay.dates import NEVER, TO_BE_NOTIFIED, redates, subject
from fold.replay.naive import Replay
from fold.replay.tree import Undecided, settled

IDIOMS = [
    *["delete_several", "move_run", "wherever", "occurrence"] * 2,
    "shown_figure",
    "alphabetical",
    "waive",
    "cite",
]


class Regulator(Author):
    def __init__(self, seed, attempts=32):
        super().__init__(seed, attempts=0)
        glossary = self.provision("")
        glossary["provisions"] = sorted((self.entry() for _ in range(4)), key=lambda one: one["heading"].lower())
        self.base += [glossary, self.provision(""), self.provision("")]
        for turn, number in enumerate(self.random.sample(range(1000), attempts)):
            self.today = DAYS[turn * 9 // attempts]
            self.attempt(f"C{number}")

    def compose(self, number):
        circular = {"circular": number, "title": "A change", "issued": self.today, "changes": []}
        circular["effective"] = self.later(DAYS[0] if self.chance(0.2) else self.today)
        self.follow(circular)
        amending = [one for one in self.circulars if not redates(one["changes"][0])]
        waivers = [one for one in amending if all("waive" in change for change in one["changes"])]
        if waivers and self.chance(0.2):
            circular["changes"] = [{"withdraw": waivers[-1]["circular"]}]
        elif amending and self.chance(0.15):
            self.correct(circular, self.random.choice(amending))
        elif (dated := [one for one in amending if "corrects" not in one]) and self.chance(0.33):
            open_ended = [one for one in dated if "parts" in one or TO_BE_NOTIFIED in str(one)]
            self.defer(circular, self.random.choice(open_ended if open_ended and self.chance(0.7) else dated))
        elif self.chance(0.08):
            self.book = Replay(self.base, self.circulars).replayed(circular["effective"], temporary=False)
            until = {"through": self.later(circular["effective"])} if self.chance(0.3) else {}
            circular["changes"] = [self.waive(*self.any_provision()) | until]
        else:
            self.amendment(circular)
        return circular

    def amendment(self, circular):
        first = circular["effective"]
        if self.chance(0.35):
            circular["parts"] = {name: self.term(first) for name in ("Phase I", "Phase II")}
        else:
            circular |= self.term(first) if self.chance(0.5) else {}
        for name in [*circular.get("parts", [None]), None][: self.random.randint(1, 2) + ("parts" in circular)]:
            own = {"part": name} if name else {"effective": TO_BE_NOTIFIED} if self.chance(0.1) else {}
            dates = circular | circular.get("parts", {}).get(name, {}) | own
            self.temporary = "through" in dates
            day = DAYS[-1] if dates["effective"] == TO_BE_NOTIFIED else dates["effective"]
            self.book = Replay(self.base, [*self.circulars, circular]).replayed(day, temporary=self.temporary)
            self.book_day = DAYS[0] if dates["effective"] == TO_BE_NOTIFIED else day
            circular["changes"].append(self.change() | own)

    def term(self, earliest):
        first = self.later(earliest)
        dates = {"effective": TO_BE_NOTIFIED if self.chance(0.3) else first}
        return dates | ({"through": self.later(first)} if self.chance(0.3) else {})

    def defer(self, circular, other):
        part = {"part": self.random.choice(list(other["parts"]))} if "parts" in other and self.chance(0.75) else {}
        circular["effective"] = self.today if self.chance(0.8) else circular["effective"]
        to = {"effective": TO_BE_NOTIFIED if self.chance(0.25) else self.later(circular["effective"])}
        to = {"through": self.later(circular["effective"])} if self.chance(0.15) else to
        number = other["circular"]
        circular["changes"] = [({"withdraw": number} if self.chance(0.3) else {"reschedule": number, "to": to}) | part]

    def correct(self, circular, other):
        replay = Replay(self.base, self.circulars)
        slip = self.random.choice([one for one in replay.calendar.on(NEVER) if one.circular == other["circular"]])
        self.temporary = bool(slip.through)
        self.book = replay.replayed(min(slip.effective, DAYS[-1]), temporary=self.temporary)
        provision = self.any_provision((self.chance(0.8) and subject(slip.change)) or "")
        change = self.random.choice([self.amend, self.amend, self.substitute])(*provision)
        del circular["effective"]
        part = {"part": slip.part} if slip.part and self.chance(0.5) else {}
        circular |= {"corrects": other["circular"], "changes": [change | part]}

    def change(self):
        if self.chance(0.35):
            return super().change()
        return getattr(self, self.random.choice(IDIOMS))(*self.any_provision())

    def any_provision(self, ending=""):
        live = [
            (address, rule) for address, rule in self.book.addressed() if not rule.stub and address.endswith(ending)
        ]
        settled(live)
        return self.random.choice(live)

    def entry(self):
        heading = self.random.choice(string.ascii_letters) + "".join(self.random.choices(string.ascii_lowercase, k=7))
        return self.provision("(a)") | {"heading": heading}

    def run(self, rule):
        """Now and then, it ends at a provision that is not a sibling."""
        siblings = self.book.parent(rule).children
        if rule is siblings[-1]:
            rule = next(one for one in siblings if not one.stub)
        later = [one for one in siblings[siblings.index(rule) + 1 :] if not one.stub][:3]
        last = self.random.choice(self.book.live() if self.chance(0.05) else later or [rule])
        settled(last is not rule)
        return {"from": self.book.address_of(rule), "to": self.book.address_of(last)}

    def several(self, address, rule):
        if self.chance(0.5):
            return self.run(rule)
        return [address, self.book.address_of(self.random.choice(self.book.live()))]

    def delete_several(self, address, rule):
        return self.delete(self.several(address, rule), rule)

    def move_run(self, address, rule):
        if self.temporary:
            raise Undecided
        label = self.label(self.book.parent(rule).label, rule.label.startswith("("))
        run = self.run(rule)
        if self.chance(0.5):  # Up or down by one, perhaps onto its own old numbers.
            label, step = self.book.at(run["from"]).label, self.random.choice([1, -1])
            label = re.sub(r"\d+(?=\)?$)", lambda number: str(int(number[0]) + step), label)
        for _ in range(9):  # The rest of the run takes these numbers.
            next(self.numbers)
        return {"move": run, "to": label, "stub": self.chance(0.6)}

    def wherever(self, address, rule):
        change = self.substitute("whole book" if self.chance(0.5) else self.several(address, rule), rule)
        if change["in"] == "whole book" and self.chance(0.7):
            change["except"] = self.several(address, rule) if self.chance(0.6) else address
        return change

    def occurrence(self, address, rule):
        parents = [address for address, one in self.book.addressed() if one.live()]
        return self.substitute(self.random.choice([*parents, address]), rule) | {
            "occurrence": self.random.choice([1, 2, 2, 3, "last"])
        }

    def shown_figure(self, address, rule):
        return {"substitute": rule.define.get(self.constant(rule), "RM0"), "with": self.figure(), "in": address}

    def cite(self, address, rule):
        """Shows another provision's figure too, perhaps as it was on an earlier day."""
        other = self.constant(self.random.choice(self.book.live()))
        if self.chance(0.5) and self.book_day > DAYS[0]:
            other += f" as at {self.random.choice([day for day in DAYS if day < self.book_day and day <= self.today])}"
        return {"amend": address, "amended": {"text": f"{rule.text} and {{{other}}}"}}

    def alphabetical(self, address, rule):
        lists = [address for address, one in self.book.addressed() if any(child.heading for child in one.children)]
        settled(lists)
        return {"insert": self.entry(), "into": self.random.choice(lists), "order": "alphabetical"}

    def waive(self, address, rule):
        return {"waive": address, "reason": f"Waiver {next(self.numbers)}."}
