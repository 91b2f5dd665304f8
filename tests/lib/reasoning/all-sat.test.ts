import { FormulaError, FormulaType, ProverStateError, SolverError } from '../../../index';
import { open } from '../../support/open';
import { solversWith } from '../../support/solvers';
import { everyAssignment, nibbles, randomFormulas } from '../../support/random-formulas';
import { rounds } from '../../support/rounds';

async function listed(assignments) {
  const all = [];
  for await (const values of assignments) all.push(values.join());
  return all.sort();
}

describe.each(solversWith('bitvectors'))('%s', (solver) => {
  it.each([
    ['booleans', [...'abcde'], [false, true]],
    ['bitvectors', [...'xy'], nibbles],
  ])('allSat agrees with brute force over %s', async (theory, names, values) => {
    const { manager, proverWith } = await open(solver);
    const prover = proverWith();
    for (let seed = 0; seed < rounds(1); seed++) {
      const { variable, formula, atom } = randomFormulas(manager, theory, seed);
      const constraint = formula(names, 3);
      const watched = [variable(names[0]), atom(names), formula(names, 2)];
      const expected = everyAssignment(names.map(variable), values)
        .filter((assignment) => manager.evaluate(constraint, assignment))
        .map((assignment) => watched.map((each) => manager.evaluate(each, assignment)).join());
      prover.push(constraint);
      expect(await listed(prover.allSat(watched))).toEqual([...new Set(expected)].sort());
      prover.pop();
    }
  });

  it('allSat leaves the stack alone, and lets its loop use the prover', async () => {
    const { bv, proverWith } = await open(solver);
    const x = bv.makeVariable(64, 'x');
    const prover = proverWith(bv.greaterThan(x, 5, false));
    const seen = new Set();
    for await (const [value] of prover.allSat([x])) {
      prover.push(bv.equal(x, value));
      expect(await prover.check()).toBe('sat');
      prover.pop();
      if (seen.add(value).size === 3) break;
    }
    expect(prover.size()).toBe(0);
    for (const value of seen) expect(await prover.check({ assumptions: [bv.equal(x, value)] })).toBe('sat');
  });

  it('gives cores from which nothing can be dropped', async () => {
    const { manager, bool, proverWith, check } = await open(solver);
    let cores = 0;
    for (let seed = 0; seed < rounds(3); seed++) {
      const { formula } = randomFormulas(manager, 'booleans', seed);
      const [background, ...formulas] = Array.from({ length: 14 }, () => formula([...'abcde'], 1));
      const prover = proverWith(formulas);
      if (!(await prover.isUnsat())) continue;
      const found = [
        [bool.makeTrue(), await prover.getUnsatCore({ minimal: true })],
        [background, await proverWith(background).unsatCoreOverAssumptions(formulas, { minimal: true })],
      ];
      for (const [given, core] of found) {
        cores++;
        expect(formulas).toEqual(expect.arrayContaining(core));
        expect(await check(given, core)).toBe('unsat');
        for (const at of core.keys()) expect(await check(given, core.toSpliced(at, 1))).toBe('sat');
      }
    }
    expect(cores).toBeGreaterThan(0);
  });
});

describe('allSat', () => {
  it('works on the stack as it stood at the call', async () => {
    const { bool, proverWith } = await open();
    const p = bool.makeVariable('p');
    const prover = proverWith();
    const before = prover.allSat([p]);
    prover.addConstraint(p);
    expect(await listed(before)).toEqual(['false', 'true']);
    expect(await listed(prover.allSat([]))).toEqual(['']);
    prover.addConstraint(bool.not(p));
    expect(await listed(prover.allSat([]))).toEqual([]);
  });

  it('lists strings, enumerations, floats, open results and quantified formulas', async () => {
    const { bool, int, string, enumeration, fp, quantifier, proverWith } = await open();
    const [s, n, k] = [string.makeVariable('s'), int.makeVariable('n'), int.makeVariable('k')];
    const light = enumeration.makeVariable('light', enumeration.declareEnumeration('Light', ['red', 'green']));
    const f = fp.makeVariable('f', FormulaType.float16);
    const all = (constraint, ...formulas) => listed(proverWith(constraint).allSat(formulas));
    expect(await all(string.prefix(s, 'ab'), s)).toEqual(['', 'a', 'ab']);
    expect(await all(true, light)).toEqual(['green', 'red']);
    expect(await all(bool.or(fp.isZero(f), fp.isNaN(f)), f)).toHaveLength(3);
    const isBit = (term) => bool.or(int.equal(term, 0), int.equal(term, 1));
    expect(await all(isBit(int.divide(n, 0)), int.divide(n, 0))).toEqual(['0', '1']);
    const isEven = quantifier.exists(k, int.equal(int.multiply(k, 2), n));
    expect(await all(isBit(n), n, isEven)).toEqual(['0,true', '1,false']);
  });

  it('refuses what it cannot list, and never ends early in silence', async () => {
    const { manager, bv, proverWith } = await open();
    const [x, y] = ['x', 'y'].map((name) => bv.extend(bv.makeVariable(64, name), 64, false));
    const prover = proverWith(bv.equal(bv.multiply(x, y), 18446744073709551557n * 18446744073709551533n));
    expect(() => prover.allSat([manager.makeVariable(FormulaType.uninterpreted('U'), 'u')])).toThrow(FormulaError);
    expect(() => prover.allSat(x)).toThrow(/prover.allSat: expected an array/);
    await expect(listed(prover.allSat([x], { timeout: 20 }))).rejects.toThrow(SolverError);
    const pending = prover.allSat([x]);
    await prover.close();
    await expect(pending.next()).rejects.toThrow(ProverStateError);
  });
});
