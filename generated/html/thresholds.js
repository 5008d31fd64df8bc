// The figures at which a formula's result may jump, so that a chart can look there.
"use strict";

/** As floats, every figure in a formula, in the formulas that it uses on `day`, an ordinal, and in the tables that they read. */
function thresholds(program, name, day) {
  const found = new Set();
  // A set's iterator reaches what is added on the way, so each part of the tree is visited once, without recursion.
  const parts = new Set([program.routine(name, day)]);
  for (const part of parts) {
    if (!part || typeof part !== "object") continue;
    if (typeof part.n === "bigint") found.add(Number(part.n) / Number(part.d));
    else for (const inner of part instanceof Map ? part.values() : Object.values(part)) parts.add(inner);
    if (["Invoke", "OnOtherDay"].includes(part.kind) && program.defines(part.name)) parts.add(program.routine(part.name, day));
    if (typeof part.table === "string") parts.add(program.tableVersions(part.table).at(day));
  }
  return [...found];
}
