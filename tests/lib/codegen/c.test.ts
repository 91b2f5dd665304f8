import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { FormulaError, UnsupportedError } from '../../../index';
import { open } from '../../support/open';
import { describeWith } from '../../support/required';
import { scratchFolder } from '../../support/run';
import { randomTerms, variablesOf } from '../../support/random-terms';
import { rounds } from '../../support/rounds';

const { folder, write } = scratchFolder();

const sanitized = ['-fsanitize=undefined', '-fno-sanitize-recover=all'];
const hasGcc =
  spawnSync('gcc', [...sanitized, '-xc', '-', '-o', join(folder, 'probe')], {
    input: 'int main(void) { __uint128_t x = 0; return x; }',
  }).status === 0;

const byName = (variables) => variables.toSorted((a, b) => (a.name < b.name ? -1 : 1));

/** Compiles each term, calls it on each of its rows of arguments, and gives the results. */
function runInC(manager, cases) {
  const word = (value) => `W(${BigInt(value) >> 64n}u, ${BigInt.asUintN(64, BigInt(value))}u)`;
  const driver = ({ rows }, at) => {
    const args = rows[0].map((_, column) => `rows[i][${column}]`).join(', ');
    const table = rows.map((row) => `{${[...row, 0].map(word)}}`);
    return `{ static const __uint128_t rows[][${rows[0].length + 1}] = {${table}}; (void)rows;
      for (int i = 0; i < ${rows.length}; i++) show(f${at}(${args})); }`;
  };
  const program = `${cases.map(({ term }, at) => manager.toC(term, { name: `f${at}` })).join('')}
    int printf(const char *, ...);
    #define W(high, low) ((__uint128_t)high << 64 | low)
    static void show(__uint128_t x) { printf("0x%016llx%016llx ", (unsigned long long)(x >> 64), (unsigned long long)x); }
    int main(void) { ${cases.map(driver).join('\n')} }`;
  write('test.c', program);
  const warnings = ['-pedantic', '-Werror=div-by-zero', '-Werror=shift-count-overflow', '-Werror=overflow'];
  execFileSync('gcc', ['-std=gnu99', ...warnings, ...sanitized, 'test.c', '-o', 'test'], { cwd: folder });
  return execFileSync(join(folder, 'test'), { encoding: 'utf8' }).trim().split(' ').map(BigInt);
}

function expectAgreement(manager, terms, assignmentsFor) {
  const cases = terms.map((term) => ({ term, assignments: assignmentsFor(byName(variablesOf(manager, term))) }));
  const results = runInC(
    manager,
    cases.map(({ term, assignments }) => ({ term, rows: assignments.map((each) => [...each.values()]) })),
  );
  const calls = cases.flatMap(({ term, assignments }) => assignments.map((assignment) => ({ term, assignment })));
  expect(results).toHaveLength(calls.length);
  const wrong = calls.filter(({ term, assignment }, at) => BigInt(manager.evaluate(term, assignment)) !== results[at]);
  expect(wrong.slice(0, 3).map(({ term, assignment }) => `${term} at ${[...assignment]}`)).toEqual([]);
}

describeWith('gcc with its sanitizer', hasGcc)('compiled C', () => {
  it('agrees with evaluate on random terms', async () => {
    const { manager } = await open();
    const { term, assignment } = randomTerms(manager, 1, [1, 3, 8, 16, 31, 32, 33, 63, 64, 65, 127, 128]);
    const terms = Array.from({ length: rounds(50) }, () => term(3));
    expectAgreement(manager, terms, (variables) => Array.from({ length: 10 }, () => assignment(variables)));
  });

  it('agrees with evaluate on the extremes of division, shifts and overflow', async () => {
    const { manager, bv } = await open();
    const methods = ['divide', 'remainder', 'smodulo', 'shiftLeft', 'shiftRight', 'rotateLeft', 'lessThan', 'multiply'];
    const overflows = ['addOverflows', 'subtractOverflows', 'multiplyOverflows', 'divideOverflows'];
    const terms = [1, 5, 16, 64, 65, 128].flatMap((width) => {
      const [a, b] = [bv.makeVariable(width, `a${width}`), bv.makeVariable(width, `b${width}`)];
      const signs = (method) => (bv[method].length === 3 ? [[true], [false]] : [[]]);
      return [...methods, ...overflows].flatMap((method) => signs(method).map((sign) => bv[method](a, b, ...sign)));
    });
    expectAgreement(manager, terms, ([a, b]) => {
      const width = BigInt(a.type.width);
      const top = 1n << (width - 1n);
      const extremes = [0n, 1n, 2n, -1n, -3n, top, top - 1n, top >> 1n, width].map((x) =>
        BigInt.asUintN(a.type.width, x),
      );
      return extremes.flatMap((x) =>
        extremes.map(
          (y) =>
            new Map([
              [a, x],
              [b, y],
            ]),
        ),
      );
    });
  });

  it('ignores the bits above a width, and takes any name', async () => {
    const { manager, bv } = await open();
    const names = [
      '',
      '1st',
      'UINT64_C',
      '_Bool',
      'a b',
      'a_b',
      'f0',
      'int',
      'linux',
      't1',
      'uint64_t',
      'x); boom(',
      'é',
    ];
    const parts = names.map((name) => bv.makeVariable(4, name));
    const term = bv.concat(...parts);
    expect(manager.toC(term)).not.toContain('boom(');
    expect(runInC(manager, [{ term, rows: [names.map((_, at) => 0xf1 + at)] }])).toEqual([0x123456789abcdn]);
  });
});

describe('toC', () => {
  it('declares the variables in order of name, in the narrowest types', async () => {
    const { manager, bool, bv } = await open();
    const term = bool.ifThenElse(
      bool.makeVariable('c'),
      bv.makeVariable(9, 'b'),
      bv.extract(bv.makeVariable(70, 'a'), 8, 0),
    );
    expect(manager.toC(term, { name: 'pick' })).toContain('uint16_t pick(__uint128_t a, uint16_t b, bool c) {');
    expect(manager.toC(bool.makeTrue())).toContain('bool formula(void) {');
  });

  it('refuses what C cannot take', async () => {
    const { manager, bv, int, quantifier } = await open();
    const x = bv.makeVariable(128, 'x');
    const tooWide = () => manager.toC(bv.extract(bv.extend(x, 1, true), 7, 0));
    expect(tooWide).toThrow(FormulaError);
    expect(tooWide).toThrow('has 129 bits. C output takes at most 128.');
    for (const name of ['f(); g', 'while', '', '_f', 7])
      expect(() => manager.toC(x, { name })).toThrow('cannot name a C function');
    expect(() => manager.toC(x, 'f')).toThrow('the options must be an object');
    expect(() => manager.toC(int.equal(int.makeVariable('n'), 1))).toThrow(UnsupportedError);
    expect(() => manager.toC(quantifier.forall(x, bv.equal(x, 1)))).toThrow(UnsupportedError);
  });
});
