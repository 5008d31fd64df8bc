// Arithmetic that BigInt lacks.

const ONE_WORD = 1n << 64n;
// Small enough that every product and quotient of `euclidSteps` is exact in a number.
const LEADING_BITS = 48;

/** @param {bigint} value */
export function magnitude(value) {
  return value < 0n ? -value : value;
}

/** @param {bigint} value */
export function bitLength(value) {
  const digits = magnitude(value).toString(16);
  return (digits.length - 1) * 4 + 32 - Math.clz32(parseInt(digits[0], 16));
}

/**
 * BigInt's own `/` rounds towards zero.
 * @param {bigint} above
 * @param {bigint} below Above zero.
 */
export function floorQuotient(above, below) {
  return above >= 0n ? above / below : (above + 1n) / below - 1n;
}

/**
 * The greatest common divisor, by Lehmer's method, since Euclid's alone is slow on thousands of digits.
 * @param {bigint} one
 * @param {bigint} other
 */
export function commonDivisor(one, other) {
  let high = magnitude(one);
  let low = magnitude(other);
  if (high < low) [high, low] = [low, high];
  while (low > ONE_WORD) {
    const shift = BigInt(bitLength(high) - LEADING_BITS);
    const [a, b, c, d] = euclidSteps(Number(high >> shift), Number(low >> shift)).map(BigInt);
    [high, low] = b ? [a * high + b * low, c * high + d * low] : [low, high % low];
  }
  while (low !== 0n) {
    const left = high % low;
    high = low;
    low = left;
  }
  return high;
}

/**
 * The matrix of as many of Euclid's steps as the leading bits of two numbers decide.
 * @param {number} high
 * @param {number} low
 */
function euclidSteps(high, low) {
  let [a, b, c, d] = [1, 0, 0, 1];
  while (low + c && low + d) {
    const times = Math.floor((high + a) / (low + c));
    if (times !== Math.floor((high + b) / (low + d))) break;
    [a, b, c, d, high, low] = [c, d, a - times * c, b - times * d, low, high - times * low];
  }
  return [a, b, c, d];
}

/**
 * The greatest whole number whose square is at most `value`.
 * @param {bigint} value
 */
export function wholeRoot(value) {
  if (value < 2n) return value;
  let root = 1n << BigInt((bitLength(value) + 1) >> 1);
  for (;;) {
    const closer = (root + value / root) >> 1n;
    if (closer >= root) return root;
    root = closer;
  }
}
