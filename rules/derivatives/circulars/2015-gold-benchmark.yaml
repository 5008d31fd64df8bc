circular: Gold benchmark
title: The LBMA Gold Price AM replaces the London Gold AM Fixing
issued: 2015-03-20
effective: 2015-03-20
assumed: [issued, effective]
caveat: >-
  The annexure has no number or date, so its date is assumed. Our copy runs the
  struck-out words together with the new ones, and we have had to tell them apart.
changes:
  - amend: Item 2601 / "Attribution / Disclaimer"
    note: The annexure's first paragraph is taken to be struck out, and the other two to be new.
    existing:
      text: >-
        The London Gold Market Fixing Limited has permitted the references to its
        London Gold AM Fixing prices. Neither it nor Bursa Malaysia Derivatives Bhd
        is liable or responsible for whether those prices are accurate, or for the
        underlying product to which they may be referenced.
    amended:
      text: |
        Precious Metals Prices Limited owns the trade mark LBMA Gold Price AM. ICE
        Benchmark Administration Limited sources the price and holds a licence to it,
        as the body that administers, operates and publishes it, and has licensed
        Bursa Malaysia Derivatives Bhd to use it.

        Neither ICE Benchmark Administration Limited nor Bursa Malaysia Derivatives
        Bhd gives any warranty, express or implied, about what will come of using the
        price, about its level at any time on any day, or that it is merchantable or
        fit for a particular purpose in connection with the Gold Futures Contract.

  # The text shows the benchmark's name from gold.benchmark, so it is typed only there.
  - substitute: London Gold AM Fixing
    with: LBMA Gold Price AM
    in: Item 2601
    times: 1

  - amend: Item 2601 / Final Settlement Value (1)
    note: >-
      The name of the old benchmark's publisher is taken to be struck out with it,
      since the new attribution names another.
    existing:
      text: >-
        The value is worked out from a reference price, in US dollars per troy
        ounce, which is the Final Trading Day's {gold.benchmark} of The London
        Gold Market Fixing Limited.
    amended:
      text: >-
        The value is worked out from a reference price, in US dollars per troy
        ounce, which is the Final Trading Day's {gold.benchmark}.
