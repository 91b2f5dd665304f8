import { seeded } from './random';

/** A seeded maker of terms over every bit-vector and Boolean operator. It reuses its terms, so they share parts. */
export function randomTerms({ bool, bv, bits }, seed, widths) {
  const random = seeded(seed);
  const { below, pick, flip } = random;
  const widest = Math.max(...widths, 3);
  const made = new Map();

  const value = (width) => {
    const top = 1n << BigInt(width - 1);
    const choices = [0n, 1n, -1n, top, top - 1n, 1n << BigInt(below(width)), BigInt(below(width + 2))];
    return BigInt.asUintN(width, below(3) === 0 ? random.bits(width) : pick(choices));
  };

  const remembered = (key, make) => {
    const earlier = made.get(key) ?? [];
    if (earlier.length > 0 && below(5) === 0) return pick(earlier.slice(-4));
    const term = make();
    made.set(key, [...earlier.slice(-4), term]);
    return term;
  };

  function word(width, depth) {
    if (depth <= 0) {
      return below(4) === 0
        ? bv.makeBitvector(width, value(width))
        : bv.makeVariable(width, `${pick([...'xyz'])}${width}`);
    }
    const any = (size = width) => word(size, depth - 1 - below(2));
    const constant = () => bv.makeBitvector(width, value(width));
    const second = () => (flip() ? any() : constant());
    const resized = (x) =>
      x.type.width >= width ? bv.extract(x, width - 1, 0) : bv.extend(x, width - x.type.width, flip());
    const part = 1 + below(width);
    const small = 1 + below(3);
    const simple = () =>
      bv[pick(['add', 'subtract', 'multiply', 'and', 'or', 'xor'])](any(), below(3) ? any() : constant());
    const makers = [
      ...new Array(10).fill(simple),
      () => bv[pick(['not', 'negate'])](any()),
      () => bv[pick(['not', 'negate'])](any()),
      () => bv[pick(['divide', 'remainder', 'smodulo'])](any(), second(), flip()),
      () => bv[pick(['shiftLeft', 'shiftRight'])](any(), second(), flip()),
      () => bv[pick(['rotateLeft', 'rotateRight'])](any(), second()),
      () => bool.ifThenElse(condition(depth - 1), second(), second()),
      () => (part < width ? bv.concat(any(part), any(width - part)) : any()),
      () => bv.extend(any(part), width - part, flip()),
      () => (width % part === 0 ? bv.repeat(any(part), width / part) : any()),
      () => {
        const from = pick(widths.filter((each) => each >= width).concat(widest));
        const low = below(from - width + 1);
        return bv.extract(any(from), low + width - 1, low);
      },
      () => resized(bv.compare(any(), any())),
      () => bits[pick(['majority', 'choose'])](any(), any(), any()),
      () => bits[pick(['reverse', 'leadingZerosMask'])](any()),
      () =>
        resized(
          pick([() => bits.popCount(any()), () => bits[pick(['popCountSum', 'popCountDifference'])](any(), any())])(),
        ),
      () =>
        bits.lookup(
          Array.from({ length: 2 ** small }, () => value(width)),
          width,
          any(small),
        ),
      () =>
        resized(
          bits.matrixProduct(
            Array.from({ length: small }, () => Array.from({ length: width + small }, () => below(2))),
            any(),
            any(small),
          ),
        ),
    ];
    return remembered(width, pick(makers));
  }

  function condition(depth) {
    if (depth <= 0) return bool.makeVariable(pick([...'pqr']));
    const any = () => condition(depth - 1 - below(2));
    const several = () => Array.from({ length: 2 + below(2) }, any);
    const width = pick(widths);
    const operand = () => word(width, depth - 1 - below(2));
    const makers = [
      () => bool[pick(['and', 'or', 'xor'])](several()),
      () => bool[pick(['and', 'or', 'xor'])](several()),
      () => bool.not(any()),
      () => bool[pick(['implication', 'equivalence'])](any(), any()),
      () => bool.ifThenElse(any(), any(), any()),
      () => bool[pick(['atMost', 'atLeast'])](1, several()),
      () => bv.equal(operand(), operand()),
      () => bv.equal(operand(), flip() ? operand() : value(width)),
      () => bv.distinct(Array.from({ length: 2 + below(2) }, operand)),
      () => bv[pick(['lessThan', 'lessOrEquals', 'greaterThan', 'greaterOrEquals'])](operand(), operand(), flip()),
      () => bv[pick(['addOverflows', 'subtractOverflows', 'multiplyOverflows'])](operand(), operand(), flip()),
      () => (flip() ? bv.negateOverflows(operand()) : bv.divideOverflows(operand(), operand())),
    ];
    return remembered('boolean', pick(makers));
  }

  return {
    term: (depth) => (flip() ? condition(depth) : word(pick(widths), depth)),
    assignment: (variables) =>
      new Map(variables.map((each) => [each, each.type.kind === 'boolean' ? flip() : value(each.type.width)])),
  };
}

export const variablesOf = (manager, term) => manager.atoms(term).filter((atom) => 'name' in atom);
