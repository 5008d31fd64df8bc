// An order screen checks a price against the day's limits, and says why.
// Install the generated package (`npm install ./generated/javascript`), then compile this with `tsc --strict`.

import { RuleError, explain } from "bursa-rules";
import { prices } from "bursa-rules/securities";

type Question = Parameters<typeof prices.upper_limit_price>[0];

function limits(question: Question): string {
  try {
    return `RM${prices.lower_limit_price(question)} to RM${prices.upper_limit_price(question)}`;
  } catch (error) {
    if (error instanceof RuleError) return `no limits (${error.name}, ${error.provision})`;
    throw error;
  }
}

const share: Question = { reference_price: "4.98", on: "2007-07-16" };
console.log(`A share at RM4.98: ${limits(share)}`);
console.log(`Before the book began: ${limits({ ...share, on: "2006-12-31" })}`);

const why = explain(prices.upper_limit_price, share);
if (why.error === null) {
  console.log(`${why.shown} follows from ${why.provisions[0]}, after circular ${why.circulars.join(", ")}`);
}
