format: 1
title: Market rules
package: market_rules
units:
  MYR: {prefix: RM}
  USD: {prefix: USD}
  gram: {also: [grams]}
