format: 1
title: Bursa Malaysia rulebooks
package: bursa_rules
targets: [python, html, javascript, cases]
units:
  MYR: {prefix: RM}
  sen: {equals: RM0.01}
  USD: {prefix: USD}
  tonne: {also: [tonnes]}
  gram: {also: [grams]}
  ounce: {also: [ounces]}
  point: {also: [points]}
