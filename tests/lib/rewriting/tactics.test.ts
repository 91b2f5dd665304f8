import { FormulaType, UnsupportedError } from '../../../index';
import { open } from '../../support/open';
import { everyAssignment, randomFormulas } from '../../support/random-formulas';
import { greatDepth, rounds } from '../../support/rounds';

function kindsIn(manager, formula) {
  const kinds = [];
  manager.visitRecursively(formula, {
    visitFunction: (_, __, { kind }) => void kinds.push(kind),
    visitQuantifier: (_, quantifier) => void kinds.push(quantifier),
  });
  return kinds;
}

const isLiteral = (manager, formula) => ['', 'NOT'].includes(kindsIn(manager, formula).join());

describe('tactics', () => {
  const names = [...'abcd'];

  it('nnf keeps the truth table, and negates only atoms', async () => {
    const { manager } = await open();
    for (let seed = 0; seed < rounds(25); seed++) {
      const { formula, variable } = randomFormulas(manager, 'booleans', seed);
      const original = formula(names, 4);
      const result = await manager.applyTactic(original, 'nnf');
      const table = (f) => everyAssignment(names.map(variable), [false, true]).map((row) => manager.evaluate(f, row));
      expect(table(result)).toEqual(table(original));
      manager.visitRecursively(result, {
        visitFunction: (part, _, { kind }) =>
          expect(kind === 'AND' || kind === 'OR' || isLiteral(manager, part)).toBe(true),
      });
    }
  });

  it('nnf turns negated quantifiers around', async () => {
    const { manager, bool, int, quantifier } = await open();
    const [x, p] = [int.makeVariable('x'), bool.makeVariable('p')];
    const small = int.lessThan(x, 3);
    expect(await manager.applyTactic(bool.not(quantifier.forall(x, bool.implication(p, small))), 'nnf')).toBe(
      quantifier.exists(x, bool.and(p, bool.not(small))),
    );
  });

  it('cnf gives clauses with the same models over the old variables', async () => {
    const { manager, bool, proverWith } = await open();
    const prover = proverWith();
    for (let seed = 0; seed < rounds(7); seed++) {
      const { formula, variable } = randomFormulas(manager, 'booleans', seed);
      const original = formula(names, 4);
      const result = await manager.applyTactic(original, 'cnf');
      const literals = bool.toConjunctionArgs(result).flatMap((clause) => bool.toDisjunctionArgs(clause));
      expect(literals.filter((literal) => !isLiteral(manager, literal))).toEqual([]);
      const rows = everyAssignment(names.map(variable), [false, true]).filter((row) => manager.evaluate(original, row));
      const found = [];
      prover.push(result);
      for await (const values of prover.allSat(names.map(variable))) found.push(values.join());
      prover.pop();
      expect(found.sort()).toEqual(rows.map((row) => [...row.values()].join()).sort());
    }
  });

  it('ackermann removes the functions and keeps satisfiability', async () => {
    const { manager, bool, bv, uf, proverWith } = await open();
    const prover = proverWith();
    const answers = new Set();
    for (let seed = 0; seed < rounds(15); seed++) {
      const { random } = randomFormulas(manager, 'booleans', seed);
      const term = (depth) => {
        if (depth === 0)
          return random.below(4) ? bv.makeVariable(1, random.pick(names)) : bv.makeBitvector(1, random.below(2));
        const args = Array.from({ length: 1 + random.below(2) }, () => term(random.below(depth)));
        return uf.declareAndCallUF(`f${args.length}`, FormulaType.bitvector(1), args);
      };
      const original = bool.and(
        Array.from({ length: 6 }, () => bv[random.pick(['equal', 'distinct'])](term(2), term(1))),
      );
      const result = await manager.applyTactic(original, 'ackermann');
      expect(kindsIn(manager, result)).not.toContain('UF');
      const answer = await prover.check({ assumptions: [original] });
      expect(await prover.check({ assumptions: [result] })).toBe(answer);
      answers.add(answer);
    }
    expect(answers.size).toBe(2);
  });

  it('ackermann refuses a call on a bound variable, and too many calls', async () => {
    const { manager, int, uf, quantifier } = await open();
    const x = int.makeVariable('x');
    const f = (argument) => uf.declareAndCallUF('f', x.type, argument);
    const ackermann = (formula) => manager.applyTactic(formula, 'ackermann');
    await expect(ackermann(quantifier.forall(x, int.equal(f(x), x)))).rejects.toThrow(UnsupportedError);
    await expect(ackermann(int.equal(Array(5000).fill().reduce(f, x), x))).rejects.toThrow(/each pair of calls of f/);
  });

  it('qe-light removes defined and unused variables, and keeps the others', async () => {
    const { manager, bool, int, quantifier } = await open();
    const [x, y, z] = ['x', 'y', 'z'].map((name) => int.makeVariable(name));
    const light = (formula) => manager.applyTactic(formula, 'qe-light');
    const [defined, small] = [int.equal(int.add(x, 1), y), int.lessThan(x, 3)];
    const expected = int.lessThan(int.subtract(y, 1), 3);
    expect(await light(quantifier.exists([x, z], bool.and(defined, small)))).toBe(expected);
    expect(await light(quantifier.forall(x, bool.implication(defined, small)))).toBe(expected);
    const circular = quantifier.exists(x, int.equal(x, int.multiply(x, y)));
    expect(await light(circular)).toBe(circular);
  });

  it('qe-light and nnf keep random quantified formulas equivalent', async () => {
    const { manager, bool, bv, quantifier, proverWith } = await open();
    const prover = proverWith();
    let lightened = 0;
    for (let seed = 0; seed < rounds(30); seed++) {
      const { random, formula, variable, number } = randomFormulas(manager, 'bitvectors', seed);
      const quantified = (name, body) => {
        const equation = bv[random.pick(['equal', 'distinct'])](number([...'xyz']), variable(name));
        const joined = bool[random.pick(['and', 'or', 'implication'])](equation, body);
        return quantifier[random.pick(['exists', 'forall'])](variable(name), joined);
      };
      const original = bool.not(quantified('x', quantified('y', formula([...'xyz'], 1))));
      const results = [await manager.applyTactic(original, 'qe-light'), await manager.applyTactic(original, 'nnf')];
      if (results[0] !== original) lightened++;
      for (const result of results)
        expect(await prover.check({ assumptions: [bool.xor(original, result)] })).toBe('unsat');
    }
    expect(lightened).toBeGreaterThan(5);
  });

  it.each([
    [`${greatDepth} deep`, greatDepth, (bool, f, p, step) => (step % 2 ? bool.and(p, f) : bool.implication(f, p))],
    ['doubled 200 times', 200, (bool, f, p) => bool.xor(bool.and(f, p), bool.not(f))],
  ])('each takes a formula that is %s, and stays linear', async (_, steps, grow) => {
    const { manager, bool, uf, quantifier } = await open();
    const [p, q, r] = ['p', 'q', 'r'].map((name) => bool.makeVariable(name));
    let formula = bool.or(q, uf.declareAndCallUF('f', p.type, r));
    for (let step = 0; step < steps; step++) formula = grow(bool, formula, p, step);
    for (const tactic of ['nnf', 'cnf', 'ackermann']) {
      expect(kindsIn(manager, await manager.applyTactic(formula, tactic)).length).toBeLessThan(20 * steps);
    }
    const light = await manager.applyTactic(
      quantifier.exists(q, bool.and(bool.equivalence(q, r), formula)),
      'qe-light',
    );
    expect(kindsIn(manager, light).includes('exists')).toBe(false);
  });

  it('names the tactics when given another', async () => {
    const { manager, bool } = await open();
    await expect(manager.applyTactic(bool.makeTrue(), 'dnf')).rejects.toThrow(/"dnf" is not a tactic. Use one of nnf/);
  });
});
