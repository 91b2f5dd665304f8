import { FormulaError, FormulaType } from '../../../index';
import { constantArray } from '../../../lib/terms/operators/array';
import { instantiate, namesIn, numberIn } from '../../../lib/rewriting/simplify/pattern';
import { seeded } from '../../support/random';

const indexNamesIn = (pattern) =>
  typeof pattern === 'string' ? [] : [...pattern.indices, ...pattern.args.flatMap(indexNamesIn)];

/** Random terms and indices for the placeholders of a shape. Its x has the given width. */
function randomBindings(table, shape, width, random) {
  const names = [...new Set(namesIn(shape))];
  const word = FormulaType.bitvector(width);
  const numeral = random.pick([FormulaType.integer, FormulaType.rational]);
  const anyType = names.includes('a') ? numeral : random.pick([word, word, word, FormulaType.boolean, numeral]);
  const isMixed = random.flip();
  const wordFor = (name) =>
    isMixed && name !== 'x' ? FormulaType.bitvector(random.pick([1, 2, width, width + 1, 2 * width])) : word;
  const variable = (name, type) => table.variable(`${name} ${type}`, type);
  const constant = (type) => {
    if (type.kind === 'boolean') return table.constant(type, random.flip());
    const small = BigInt(random.below(width + 2));
    return numberIn(table, type, random.pick([0n, 1n, -1n, small, small, 1n << small, random.bits(2 * width)]));
  };
  const arrayType = FormulaType.array(anyType, anyType);
  const makers = {
    pqr: (name) => variable(name, FormulaType.boolean),
    wxyz: (name) => variable(name, wordFor(name)),
    cd: (name) => constant(wordFor(name)),
    ab: (name) => variable(name, numeral),
    tuv: (name) => variable(name, anyType),
    efg: () => constant(anyType),
    A: (name) => variable(name, arrayType),
    K: () => table.make(constantArray(arrayType), variable('element', anyType)),
  };
  const found = {};
  for (const name of names.filter((each) => /^[a-zA-Z]$/.test(each))) {
    found[name] = makers[Object.keys(makers).find((letters) => letters.includes(name))](name);
  }
  const range = random.pick([width, width, 2 * width + 2]);
  const indices = indexNamesIn(shape).map(() => random.below(range));
  if (random.flip()) indices.sort((a, b) => b - a);
  indexNamesIn(shape).forEach((name, at) => (found[name] = indices[at]));
  return found;
}

/** Pairs of a term of that shape and what the rule alone makes of it, with and without shared operands. */
export function rewritesOf(table, rule, shape, width, wanted = 12) {
  const random = seeded(width);
  const rewrites = new Map();
  let repeats = 0;
  for (let attempt = 0; attempt < 1000 && rewrites.size < wanted && repeats < 40; attempt++) {
    let term;
    try {
      term = instantiate(shape, randomBindings(table, shape, width, random), table.bitvector(width, 0), (t) => t);
    } catch (error) {
      if (error instanceof FormulaError) continue;
      throw error;
    }
    if ((term.op.family ?? term.op) !== shape.head) continue;
    const isShared = random.below(3) === 0;
    const result = rule.apply(term, { finish: (t) => t, isShared: () => isShared, markShared() {}, charge() {} });
    if (result === undefined) continue;
    if (rewrites.has(`${term.id} ${result.id}`)) repeats++;
    rewrites.set(`${term.id} ${result.id}`, [term, result]);
  }
  return [...rewrites.values()];
}
