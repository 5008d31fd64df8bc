label: Part 2
text: These sums apply.
define:
  sums._share: 30%
  sums.storage:
    given:
      weight: {type: tonne, means: the weight stored}
      rate: {type: MYR per tonne, default: RM2 per tonne}
      cap: optional MYR
    require: [weight > 0]
    formula: if cap != none and cap < full then cap else full
    where:
      full: gross − gross × _share
      gross: weight * rate
    interpretation: The rebate comes before the cap.
  sums.keeping: storage
  sums.third: {given: {x: number}, formula: x ÷ 3, unrounded: true}
  sums.ratio: {given: {x: number, y: number}, formula: "round_down(x / y, 0.01)"}
  sums.rounded:
    given: {x: number}
    formula: {near: "round_nearest(x, 0.1)", up: "round_up(x, 0.1)", down: "round_down(x, 0.1)", size: abs(-x)}
  sums.totals:
    given: {xs: list of integer}
    formula:
      - min(xs)
      - max(1, 2)
      - sum(xs)
      - count(xs)
      - first(xs)
      - last(xs)
      - sum(x × y for x, y in zip(xs, 1 .. 3))
  sums.average: {given: {xs: list of number}, formula: mean(xs), unrounded: yes}
  sums.pieces:
    given: {xs: list of integer}
    formula: sorted(xs) + take(xs, 1) + drop_first(xs, 2) + drop_last(xs, 2) + (x + 1 for x in xs if x ≥ 5) + [0]
  sums.truths:
    given: {No: boolean, kind: "one of bulk, bagged", mark: text}
    formula:
      - not No or false
      - kind = "bulk" and true
      - mark ≠ “A”
      - any(x >= 3 for x in [1, 2])
      - all(x <= 2 for x in [1, 2])
      - 3 in 1 .. 3
      - 3 not in [1, 2]
      - sums.rounded(1.25).near ≤ 1.2
  sums.pledge: {given: {bond: money}, formula: bond}
  sums.unsaid:
    given: {sacks: sack}
    formula: if sacks > 9 sack then undetermined("too many") else sacks
  days.months:
    given: {day: date, start: month}
    formula:
      month: month_of(day)
      number: month_number(start)
      name: month_name(start)
      back: add_months(start, -3)
      tenth: day_of(start, 10)
      end: last_day(start)
      next: add_days(on, 1)
      late: day > 2024-04-30 and start = 2024-02
  days.open:
    given: {day: date}
    formula:
      trading: is_business_day(day, "port")
      before: business_day_on_or_before(day, "port")
      after: business_day_on_or_after(day, "port", "mill")
      second: add_business_days(day, 2, "port")
  days.closing:
    given: {opens: time, lasts: minutes}
    formula: min(opens + lasts - 1 minute, 12:45, 23:00:01)
