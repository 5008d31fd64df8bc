label: Part 1
Heading: Charges
provisions:
  - label: Rule 1.10
    heading: Entry
    text: A Keeper charges {fees.entry} for {fees.crop}, as [[Rule 3]] and [[Rule 4|the bands]] allow.
    define:
      fees.entry: RM1,200.50
      fees.crop: {text: milled rice, interpretation: Broken rice counts.}
  - label: Rule 2
    text: "No charge is made for:"
    provisions:
      - {label: (a), text: samples}
      - {label: (b), text: sweepings}
      - {text: or the like}
    closing: |
      {b:Dry {i:grain}} holds little H{sub:2}O
      per m{sup:3}.

      Write {{net}} or {[[}gross]].
  - label: Rule 3
    table:
      name: fees.rates
      columns: [Grain, {key: day, heading: By day, group: Shift}, {key: night, heading: By night, group: Shift}, dawn]
      rows:
        - [{key: rice, heading: Rice}, RM2, RM3, RM9]
        - [maize, 150 sen, not applicable, RM9]
        - [oats, unknown, RM5, RM9]
        - [rye, RM7, RM7, RM9]
    define:
      fees.rate:
        given: {grain: row of rates, shift: column of rates}
        formula: lookup(rates, grain, shift)
      fees.day_rate:
        given: {grain: same as rate.grain}
        formula: rate(grain, "day")
  - label: Rule 4
    provisions:
      - label: 1.
        table:
          name: fees.by_weight
          values: money
          columns: [Weight, Bond]
          rows:
            - [below 10 tonnes, RM1]
            - [10 tonnes to below 20 tonnes, RM2]
            - [20 tonnes to 30 tonnes, USD3]
            - [above 30 tonnes to 40 tonnes, USD4]
            - [above 40 tonnes, USD5]
      - label: 2)
        table:
          name: fees.grades
          values: text
          columns: [Moisture, Grade]
          rows: [[up to 12, dry], [above 12 to below 15, fair], [15 and above, wet]]
      - heading: Seals/Tags
        table: {name: fees.seals, columns: [Sacks, Fee], rows: [[any, 5 sen]]}
    define:
      fees.bond: {given: {weight: tonne}, formula: "lookup(by_weight, weight)"}
      fees.grade: {given: {moisture: number}, formula: "lookup(grades, moisture)"}
      fees.seal: {given: {sacks: integer}, formula: "sacks * lookup(seals, sacks)"}
