format: 1
title: Grain depot rules
package: depot_rules
version: 1.10
units:
  MYR: {prefix: RM}
  USD: {prefix: USD}
  sen: {equals: RM0.01}
  tonne: {also: [tonnes]}
  sack: {}
