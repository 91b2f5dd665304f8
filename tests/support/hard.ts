/** Factoring a 128-bit semiprime: no solver finishes it while a test waits. */
export function hardConstraint({ bool, bv }) {
  const [p, q] = ['hard p', 'hard q'].map((name) => bv.extend(bv.makeVariable(64, name), 64, false));
  const product = 0xf1234567890abd1dn * 0xe987654321fedd4bn;
  return bool.and(bv.equal(bv.multiply(p, q), product), bv.greaterThan(p, 1, false), bv.greaterThan(q, 1, false));
}
