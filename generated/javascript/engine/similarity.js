// Whether one name looks like a misspelling of another, by the measure of Python's `difflib`.

/**
 * From 0 to 1: the share of the two names that lies in runs of characters which both have. Case is ignored.
 * @param {string} typed
 * @param {string} name
 */
export function similarity(typed, name) {
  const [one, other] = [typed, name].map((text) => [...text.toUpperCase().toLowerCase()]);
  return one.length > 3 * other.length ? 0 : (2 * sharedLength(one, other)) / (one.length + other.length);
}

/**
 * The length of the first longest run that both have, and of those on each side of it.
 * @param {string[]} one
 * @param {string[]} other
 * @returns {number}
 */
function sharedLength(one, other) {
  let [longest, inOne, inOther] = [0, 0, 0];
  for (let i = 0; i < one.length; i++) {
    for (let j = 0; j < other.length; j++) {
      let length = 0;
      while (i + length < one.length && one[i + length] === other[j + length]) length++;
      if (length > longest) [longest, inOne, inOther] = [length, i, j];
    }
  }
  if (!longest) return 0;
  const before = sharedLength(one.slice(0, inOne), other.slice(0, inOther));
  return before + longest + sharedLength(one.slice(inOne + longest), other.slice(inOther + longest));
}
