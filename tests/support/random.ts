/** A seeded source of choices, so that a failing case comes back on every run. */
export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (again ^ (again >>> 15)) >>> 0;
  };
  const below = (count) => next() % count;
  const bits = (width) =>
    BigInt.asUintN(
      width,
      Array.from({ length: Math.ceil(width / 32) }, next).reduce((all, part) => (all << 32n) | BigInt(part), 0n),
    );
  return { below, bits, pick: (choices) => choices[below(choices.length)], flip: () => below(2) === 1 };
}
