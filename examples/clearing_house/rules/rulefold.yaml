format: 1
title: Grain Clearing House
package: clearing_rules
units:
  USD: {prefix: USD}
  EUR: {prefix: EUR}
