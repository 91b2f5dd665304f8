import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FormulaError, FormulaType, UnsupportedError } from '../../../index';
import { Operation } from '../../../lib/terms/operation';
import { open } from '../../support/open';
import { installedSolvers } from '../../support/solvers';
import { randomFormulas } from '../../support/random-formulas';
import { greatDepth, rounds } from '../../support/rounds';

const describing = {
  visitFreeVariable: (_, name) => ['variable', name],
  visitConstant: (_, value) => ['constant', value],
  visitFunction: (_, args, { kind, name, indices }) => [kind, name, indices, args.map(String)],
  visitQuantifier: (_, quantifier, variables, body) => [quantifier, variables.map(String), body],
};

describe('visit', () => {
  it('tells the shapes apart', async () => {
    const { manager, bv, int, uf, quantifier } = await open();
    const [x, n] = [bv.makeVariable(8, 'x'), int.makeVariable('n')];
    const body = int.lessThan(n, 3);
    const shapeOf = (formula) => manager.visit(formula, describing);
    expect(shapeOf(x)).toEqual(['variable', 'x']);
    expect(shapeOf(bv.makeBitvector(8, -1))).toEqual(['constant', 255n]);
    expect(shapeOf(bv.extract(x, 5, 2))).toEqual(['BV_EXTRACT', 'extract', [5, 2], ['x']]);
    expect(shapeOf(int.negate(n))[0]).toBe('UMINUS');
    expect(shapeOf(int.subtract(n, 1))[0]).toBe('SUB');
    expect(shapeOf(uf.declareAndCallUF('f', n.type, x, n))).toEqual(['UF', 'f', [], ['x', 'n']]);
    expect(shapeOf(quantifier.exists(n, body, [int.negate(n)]))).toEqual(['exists', ['n'], body]);
  });

  it('has a kind of its own for each operator of SMT-LIB', () => {
    const folder = join(__dirname, '../../../lib/terms/operators');
    const operators = readdirSync(folder)
      .filter((file) => /^(core|arithmetic|array|bitvector|cardinality|float|regex|separation|string)\b/.test(file))
      .flatMap((file) => Object.values(require(join(folder, file))))
      .flatMap((each) => (each.smtName ? [each(...Array(each.indexCount).fill(4))] : each.indices ? [each] : []))
      .filter(({ name, binds }) => binds === 0 && !name.endsWith('pattern'));
    const kinds = operators.map((op) => new Operation(op).kind);
    expect(kinds.length).toBeGreaterThan(120);
    expect(kinds).not.toContain('OTHER');
    expect(new Set(kinds).size).toBe(kinds.length);
  });

  it('names the method that a visitor lacks', async () => {
    const { manager, bool } = await open();
    expect(() => manager.visit(bool.makeTrue(), {})).toThrow(/no method visitConstant/);
    expect(() => manager.visit(bool.makeTrue(), () => 1)).toThrow(/visit: the visitor must be an object/);
  });
});

describe('visitRecursively', () => {
  it('visits each part once from the top, and can skip and abort', async () => {
    const { manager, int } = await open();
    const [x, y, z] = ['x', 'y', 'z'].map((name) => int.makeVariable(name));
    const sum = int.add(x, y);
    const formula = int.lessThan(int.multiply(sum, sum), z);
    const visited = (stopAt, how) => {
      const seen = [];
      manager.visitRecursively(formula, {
        visitDefault: (part) => (seen.push(part), part === stopAt ? how : undefined),
      });
      return seen.slice(2);
    };
    expect(visited()).toEqual([sum, x, y, z]);
    expect(visited(sum, 'skip')).toEqual([sum, z]);
    expect(visited(x, 'abort')).toEqual([sum, x]);
    expect(() => visited(x, 'SKIP')).toThrow(FormulaError);
  });

  it('does not report a bound variable as free', async () => {
    const { manager, int, quantifier } = await open();
    const [x, y] = ['x', 'y'].map((name) => int.makeVariable(name));
    const seen = [];
    manager.visitRecursively(quantifier.forall(x, int.lessThan(x, y)), {
      visitFreeVariable: (_, name) => seen.push(`free ${name}`),
      visitBoundVariable: (_, name) => seen.push(`bound ${name}`),
    });
    expect(seen).toEqual(['bound x', 'free y']);
  });
});

describe('rewriting', () => {
  it('substitutes all at once, for variables, compound terms and functions', async () => {
    const { manager, int, uf } = await open();
    const [x, y] = ['x', 'y'].map((name) => int.makeVariable(name));
    const [f, g] = ['f', 'g'].map((name) => uf.declareUF(name, x.type, x.type));
    const formula = int.lessThan(int.add(x, 1), uf.callUF(f, y));
    const swap = new Map().set(x, y).set(y, x);
    expect(manager.substitute(formula, swap)).toBe(int.lessThan(int.add(y, 1), uf.callUF(f, x)));
    const others = new Map().set(int.add(x, 1), 7).set(f, g);
    expect(manager.substitute(formula, others)).toBe(int.lessThan(7, uf.callUF(g, y)));
    expect(() => manager.substitute(formula, [[x, formula]])).toThrow(/^substitute: /);
    expect(() => manager.substitute(formula, { x: 1 })).toThrow(/expected a Map/);
  });

  it.each(['substitute', 'transformRecursively'])(
    '%s neither captures nor replaces a bound variable',
    async (method) => {
      const { manager, bool, int, quantifier, check } = await open();
      const [x, y] = ['x', 'y'].map((name) => int.makeVariable(name));
      const replace = (formula, from, to) =>
        manager[method](
          formula,
          method === 'substitute' ? [[from, to]] : { visitFreeVariable: (each) => (each === from ? to : undefined) },
        );
      const someIsLarger = quantifier.exists(x, int.greaterThan(x, y));
      expect(replace(someIsLarger, x, int.makeNumber(0))).toBe(someIsLarger);
      const replaced = replace(someIsLarger, y, x);
      expect([...manager.extractVariables(replaced).keys()]).toEqual(['x']);
      expect(await check(bool.not(replaced))).toBe('unsat');
      const both = replace(bool.and(int.equal(x, y), someIsLarger), x, int.makeNumber(5));
      expect(await check(bool.xor(both, int.equal(y, 5)))).toBe('unsat');
    },
  );

  it('transforms from the leaves up', async () => {
    const { manager, int } = await open();
    const [x, y] = ['x', 'y'].map((name) => int.makeVariable(name));
    const result = manager.transformRecursively(int.lessThan(int.add(x, int.add(y, 2)), 9), {
      visitConstant: (_, value) => int.makeNumber(value * 10n),
      visitFunction: (_, [a, b], { kind }) => (kind === 'ADD' ? int.subtract(a, b) : undefined),
    });
    expect(result).toBe(int.lessThan(int.subtract(x, int.subtract(y, 20)), 90));
    expect(() => manager.transformRecursively(x, { visitFreeVariable: () => 'y' })).toThrow(/"y" is not a formula/);
  });

  it('extracts free symbols by name', async () => {
    const { manager, int, uf, quantifier } = await open();
    const [x, y] = ['x', 'y'].map((name) => int.makeVariable(name));
    const f = uf.declareUF('f', x.type, x.type);
    const formula = quantifier.forall(x, int.equal(uf.callUF(f, x), y));
    expect([...manager.extractVariables(formula)]).toEqual([['y', y]]);
    expect([...manager.extractVariablesAndUFs(formula).keys()]).toEqual(['f', 'y']);
    expect(manager.makeApplication(manager.extractVariablesAndUFs(formula).get('f'), 3)).toBe(uf.callUF(f, 3));
    expect(() => manager.makeApplication(f, x, y)).toThrow(/^makeApplication: /);
  });

  it.each(['mixed', 'bitvectors'])('rebuilds and translates random formulas over %s', async (theory) => {
    const [{ manager }, { manager: other }] = [await open(), await open()];
    const rebuilding = { visitFunction: (_, args, operation) => manager.makeApplication(operation, args) };
    for (let seed = 0; seed < rounds(15); seed++) {
      const [formula, twin] = [manager, other].map((each) => randomFormulas(each, theory, seed).formula([...'xyz'], 3));
      expect(manager.transformRecursively(formula, rebuilding)).toBe(formula);
      expect(other.translateFrom(formula, manager)).toBe(twin);
    }
  });

  it('treats the operators of bits and of the user like any other', async () => {
    const [{ manager, bv, bits }, target] = [await open(), await open()];
    const double = bits.defineOperator({ name: 'double', width: (width) => width, expand: (x) => bv.add(x, x) });
    const [x, y] = ['x', 'y'].map((name) => bv.makeVariable(2, name));
    const formula = double(bits.lookup([3, 2, 1, 0], 2, x));
    const operation = manager.visit(formula, { visitFunction: (_, __, found) => found });
    expect([operation.kind, operation.name]).toEqual(['OTHER', 'double']);
    expect(manager.makeApplication(operation, y)).toBe(double(y));
    const fixed = target.bv.equal(target.bv.makeVariable(2, 'x'), 2);
    expect(await target.valueOf(target.manager.translateFrom(formula, manager), [fixed])).toBe(2n);
  });

  it('refuses to translate from the wrong manager, or onto a name of another type', async () => {
    const [{ manager, int }, { manager: other }] = [await open(), await open()];
    const x = int.makeVariable('x');
    expect(() => other.translateFrom(x, other)).toThrow(/not a formula of the manager/);
    expect(() => other.translateFrom(x)).toThrow(/undefined is not a formula manager/);
    other.makeVariable(FormulaType.boolean, 'x');
    expect(() => other.translateFrom(x, manager)).toThrow(/already declared/);
  });

  it.each(installedSolvers('bitwuzla'))('refuses to translate a theory that %s lacks', async (solver) => {
    const [{ manager, int }, { manager: other }] = [await open(), await open(solver)];
    expect(() => other.translateFrom(int.makeVariable('x'), manager)).toThrow(UnsupportedError);
  });

  it.each([
    [`${greatDepth} deep`, greatDepth, (bv, term) => bv.not(term)],
    ['doubled 200 times', 200, (bv, term) => bv.add(term, term)],
  ])('takes a term that is %s', async (_, steps, grow) => {
    const [{ manager, bv }, { manager: other }] = [await open(), await open()];
    const build = ({ bv }, name) => {
      let term = bv.makeVariable(8, name);
      for (let step = 0; step < steps; step++) term = grow(bv, term);
      return term;
    };
    const [overX, overY, y] = [build(manager, 'x'), build(manager, 'y'), bv.makeVariable(8, 'y')];
    let visits = 0;
    manager.visitRecursively(overX, { visitFunction: () => void visits++ });
    expect(visits).toBe(steps);
    expect(manager.substitute(overX, [[bv.makeVariable(8, 'x'), y]]) === overY).toBe(true);
    expect(manager.transformRecursively(overX, { visitFreeVariable: () => y }) === overY).toBe(true);
    expect(other.translateFrom(overX, manager) === build(other, 'x')).toBe(true);
  });
});
