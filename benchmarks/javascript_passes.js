// For each line of prices on its input, prints the CPU time of one pass over them, in seconds, and their limits.
import { createInterface } from "node:readline";
import { prices as rules } from "../generated/javascript/books/securities.js";

for await (const line of createInterface({ input: process.stdin })) {
  const { prices, on } = JSON.parse(line);
  const before = process.cpuUsage();
  const limits = prices.map((price) => rules.upper_limit_price({ reference_price: price, on }));
  const { user, system } = process.cpuUsage(before);
  console.log(JSON.stringify([(user + system) / 1e6, limits]));
}
