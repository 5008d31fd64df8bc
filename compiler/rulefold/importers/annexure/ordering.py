"""Puts the changes in an order that folds, and finds a place for each provision that arrives."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rulefold.authoring.yaml import Form, provision_form
from rulefold.importers.annexure.plans import Arrival, PassagePlan, Position, own_label
from rulefold.importers.annexure.standing import BookInForce
from rulefold.model import Provision, address_key, address_of, renumbered

Step = tuple[PassagePlan, dict[str, Form]]
_RELATIONS = ("after", "before", "into")


def stem(address: str) -> str:
    """The address that a number implies around it: `Rule 7` for `Rule 7.2`, and just `Rule` for `Rule 7`."""
    found = re.fullmatch(r"(.+)\(\w+\)", address) or re.fullmatch(r"(.+) / .+|(.+)\.\w+|(\S+) \S+", address)
    return next(filter(None, found.groups())) if found else ""


def natural(address: str) -> list[str | int]:
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]+)", address_key(address)))]


def moves_in(plans: Sequence[PassagePlan]) -> dict[str, str]:
    return {each.was: each.address for plan in plans for each in plan.arrivals if each.was}


def readdressed(address: str, moves: dict[str, str]) -> str:
    """Where a provision will be once it, or the nearest one around it, has moved."""
    around = address
    while around and around not in moves:
        around = stem(around)
    if not around:
        return address
    return (
        moves[around] + address[len(around) :]
        if around == address or address[len(around)] in "( "
        else (renumbered(address, around, moves[around]))
    )


def steps(plans: Sequence[PassagePlan], standing: BookInForce) -> Iterator[Step]:
    """Amendments come first, while the old addresses hold; then deletions, moves and insertions."""
    moves = moves_in(plans)
    deleted = {address for plan in plans for address, _ in plan.deletions} - moves.keys()
    yield from ((plan, form) for plan in plans for form in plan.amendments)
    for plan in plans:
        for address, form in plan.deletions:
            # A move leaves its own stub, and a deletion takes all under it.
            if address in deleted and not deleted.intersection(_around(address, standing)):
                yield plan, form
    roster = [each.address for each in standing.versions if each.address]
    yield from _when_ready([*_moves(plans, moves, roster), *_insertions(plans, roster, standing)], standing)


def _when_ready(waiting: list[tuple[Arrival, Step]], standing: BookInForce) -> Iterator[Step]:
    """Each arrives once its address is free and the provision beside which it goes is there."""

    def is_ready(arrival: Arrival, form: dict[str, Form]) -> bool:
        anchors = [form[key] for key in _RELATIONS if key in form]
        others = [other for other, _ in waiting if other is not arrival]
        return not any(other.was == arrival.address or other.address in anchors for other in others)

    while waiting:
        index = next((index for index, (each, step) in enumerate(waiting) if is_ready(each, step[1])), None)
        arrival, (plan, form) = waiting.pop(index or 0)
        if index is None and "before" in form:  # It opens a list, and the one that follows it waits for it.
            follower = next((each for each, _ in waiting if each.address == form["before"]), arrival)
            held = standing.at(follower.was or "")
            first = (x.address for x in standing.versions if held and x.parent == held.parent and x.address)
            form["before"] = next(first, None) or form["before"]
        yield plan, form


def _around(address: str, standing: BookInForce) -> Iterator[str | None]:
    version = standing.at(address)
    while version := next((x for x in standing.versions if version and x.id == version.parent), None):
        yield version.address


def _moves(plans: Sequence[PassagePlan], moves: dict[str, str], roster: list[str]) -> Iterator[tuple[Arrival, Step]]:
    waiting = [(plan, each.was, each) for plan in plans for each in plan.arrivals if each.was]
    waiting = [x for x in waiting if readdressed(x[1], {k: v for k, v in moves.items() if k != x[1]}) != x[2].address]
    done: dict[str, str] = {}
    while waiting:
        taken = {was for _, was, _ in waiting}
        plan, was, arrival = step = next((each for each in waiting if each[2].address not in taken), waiting[0])
        waiting.remove(step)
        now, label = readdressed(was, done), own_label(arrival.address) or arrival.address.rpartition(" / ")[2]
        if label != arrival.address and not label.startswith("(") and stem(now) == stem(arrival.address):
            continue  # Its heading names it, and that has been amended.
        low, high = sorted((natural(now), natural(arrival.address)))
        passes = any(stem(each) == stem(now) and low < natural(each) < high for each in roster if each not in moves)
        is_lower = low != natural(now)  # With no place given, it would follow its own stub.
        is_far = (passes or stem(now) != stem(arrival.address)) and not arrival.stays
        is_far = (is_far or is_lower) and not label.startswith("(")
        position = arrival.position or (_position(arrival.address, [x for x in roster if x != now]) if is_far else None)
        yield arrival, (plan, {"move": now, "to": label, **dict([position] if position else [])})
        done[was] = arrival.address
        roster += [readdressed(each, {now: arrival.address}) for each in roster if each.startswith(now)]


def _insertions(
    plans: Sequence[PassagePlan], roster: list[str], standing: BookInForce
) -> Iterator[tuple[Arrival, Step]]:
    for plan in plans:
        for arrival in (each for each in plan.arrivals if each.provision):
            assert arrival.provision
            last = [each.address for each in standing.versions if each.parent is None and each.address][-1:]
            position = arrival.position or _position(arrival.address, roster)
            if position is None:
                position = "after", "".join(last)
                plan.flags.append(f"Nothing shows where {arrival.address} belongs, so it is put at the end.")
            provision = _relabelled(arrival, position, standing)
            yield arrival, (plan, {"insert": provision_form(provision), position[0]: position[1]})
            roster += [arrival.address, *_addresses(provision, arrival.address)]


def _relabelled(arrival: Arrival, position: Position, standing: BookInForce) -> Provision:
    """An address has brackets whether its label is `(2)` or `2.`, so the label follows its neighbour's."""
    assert arrival.provision
    label, beside = arrival.provision.label or "", standing.at(position[1]) if position[0] != "into" else None
    if label.startswith("(") and beside and (found := re.fullmatch(r"\w+([.)])", beside.label or "")):
        return replace(arrival.provision, label=label.strip("()") + found[1])
    return arrival.provision


def _addresses(provision: Provision, address: str) -> Iterator[str]:
    for child in provision.children:
        inner = address_of(child.label, child.heading, address) or address
        yield from (inner, *_addresses(child, inner))


def _position(address: str, roster: Sequence[str]) -> Position | None:
    around = stem(address)
    siblings = [each for each in roster if address_key(stem(each)) == address_key(around)]
    if own_label(address) is None or not siblings:
        while around and address_key(around) not in map(address_key, roster):
            if own_label(address) == address and (found := _position(around, roster)) and found[0] != "into":
                return found
            around = stem(around)
        return ("into", around) if around else None
    earlier = [each for each in siblings if natural(each) <= natural(address)]
    return ("after", max(earlier, key=natural)) if earlier else ("before", min(siblings, key=natural))
