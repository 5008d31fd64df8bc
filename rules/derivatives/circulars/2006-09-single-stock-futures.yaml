circular: 9/2006
title: Single stock futures
issued: 2006-04-26
effective: 2006-04-28
changes:
  - amend: Rule 1100
    existing:
      heading: Stock Futures Contract
    amended:
      heading: Single Stock Futures Contract

  - amend: Rule 1109.1
    existing:
      text: >-
        When the issuer of the underlying stocks makes a bonus issue, splits or
        consolidates its stock, or takes some other such step, the Exchange may
        allow for it by adjusting either or both of:
    amended:
      heading: Adjustment Principles for Corporate Exercises
      text: >-
        When the issuer of the underlying stocks of a Single Stock Futures
        Contract makes a bonus issue, splits or consolidates its stock, or takes
        some other such step, the Exchange may allow for it by adjusting either
        or both of:

  - amend: Rule 1109.1(a)
    existing:
      text: the contract multiplier; and
    amended:
      text: the Open Position; and

  - delete: Rule 1109.2
    existing:
      text: Cash dividends do not lead to an adjustment.

  - amend: Rule 1109.3
    existing:
      text: >-
        An adjustment applies from the "ex" date. Exercise is barred on the
        last Business Day before that date.
    amended:
      heading: Effective Date of Adjustment
      text: An adjustment that the Exchange makes under this Chapter applies from the "ex" date.

  - amend: Rule 1109.4
    existing:
      text: >-
        A bonus issue, a rights issue, a stock split or a consolidation (a
        reverse split) leads to these adjustments:
      closing: |
        The adjustment factor is R = N{sub:o}/N{sub:n} × (1 − E/S{sub:o}) + E/S{sub:o}, in which:

        N{sub:o} is how many underlying shares there are before the capital change;

        N{sub:n} is how many underlying shares there are after it;

        E is the price at which a rights issue offers the new underlying shares,
        and is zero for a bonus issue, a split or a consolidation; and

        S{sub:o} is the price at which the underlying shares last closed before the change.
    amended:
      heading: Adjustments for Corporate Exercises
      text: >-
        A bonus issue, a rights issue, a stock split or a consolidation (a
        reverse split) by the issuer of a stock that underlies a Single Stock
        Futures Contract leads to these adjustments:
      closing: |
        The adjustment factor is R = N{sub:o}/N{sub:n} × (1 − E/S{sub:o}) + E/S{sub:o}, in which:

        N{sub:o} is how many underlying stocks there are before the capital change;

        N{sub:n} is how many underlying stocks there are after it;

        E is the price at which a rights issue offers the new underlying stocks,
        and is zero for a bonus issue, a split or a consolidation; and

        S{sub:o} is the price at which the underlying stocks last closed before the change.

  - amend: Rule 1109.4(a)
    existing:
      text: >-
        the contract multiplier is reset by dividing the previous contract
        multiplier by the adjustment factor; and
    amended:
      text: >-
        the value of existing Open Positions is reset by dividing the previous
        contract unit by the adjustment factor; and

  - amend: Rule 1109.4(b)
    existing:
      text: >-
        the Daily Closing Price for the day before the "ex" date becomes
        the product of that price before the adjustment factor.
    amended:
      text: >-
        the Daily Closing Price for the day before the "ex" date becomes
        the product of that price and the adjustment factor.

  - amend: Rule 1109.5
    existing:
      text: >-
        A reorganisation, recapitalisation, reclassification, distribution or
        like event may affect the underlying stocks without any adjustment being
        laid down for it. If the Exchange thinks that the case calls for one, it
        must make one, on terms that are in its discretion.
    amended:
      heading: Adjustments in Other Circumstances
      text: >-
        A reorganisation, recapitalisation, reclassification, distribution or
        like event may affect the underlying stocks without any adjustment being
        laid down for it in [[Rule 1109.4]]. If the Exchange thinks that the case
        calls for one, it must make one, on terms that are in its discretion.
