label: Schedule 3
heading: Position Limits
provisions:
  - label: Schedule 3.1.4
    heading: Reportable Position
    provisions:
      - heading: Levels
        text: >-
          A Client or Participant has a Reportable Position if, on a Business Day,
          its Open Positions in one of these Contracts, long or short, come to the
          number shown.
        table:
          name: positions.reportable_levels
          columns: [Contract, Open contracts]
          rows:
            - [{key: index_futures, heading: (a) Stock Index Futures Contract}, 100]
            - [{key: index_options, heading: (b) Stock Index Options Contract}, 100]
            - [{key: klibor, heading: (c) KLIBOR Contract}, 100]
            - [{key: fcpo, heading: (d) CPO Futures Contract}, 100]
            - [{key: mgs_5y, heading: (e) 5-Year MGS Futures Contract}, "1,000"]
            - [{key: mgs_3y, heading: (f) 3-Year MGS Futures Contract}, "1,000"]
            - [{key: mgs_10y, heading: (g) 10-Year MGS Futures Contract}, "1,000"]
            - [{key: cpko, heading: (h) CPKO Futures Contract}, 100]
        define:
          positions.is_reportable:
            given:
              product: {type: row of reportable_levels, means: the Contract}
              long: {type: integer, means: the number of open contracts held long}
              short: {type: integer, means: the number of open contracts held short}
            require:
              - long ≥ 0
              - short ≥ 0
            formula: max(long, short) ≥ lookup(reportable_levels, product)
            interpretation: >-
              A position at or above the level is reportable. The long and short
              sides are each tested alone, and are neither netted nor added.

      - heading: Daily Report
        text: >-
          Each day's Reportable Positions must be reported to the Exchange by the
          Trading Participant or Associate Participant, no later than
          {positions._report_time} on the following Business Day.
        define:
          positions._report_time: 12:00
          positions.report_due:
            given:
              held_on: {type: date, means: the day on which the position was held}
            formula:
              day: add_business_days(held_on, 1, "bursa")
              time: _report_time

      - heading: Failure to Report
        text: >-
          {i:[Lost: opening words]} get that report to the Exchange
          {i:[Lost: closing words]}
        define:
          positions.maximum_fine: undetermined("the words that fixed the penalty are lost")
    closing: >-
      {i:[Editor: the three headings above are ours, and the table sets out what
      the Exchange prints as lettered paragraphs.]}
