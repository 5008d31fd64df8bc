format: 1
title: Rules of the Association
# The name under which programmers import the rules.
package: association_rules
units:
  USD: {prefix: USD}
