export { InvalidInput, NotInForce, RuleError, Undetermined, changes, explain } from "./engine/index.js";

/** A SHA-256 of the rules that this package holds. The Python package of the same rules has the same one. */
export const FINGERPRINT = "$fingerprint";
