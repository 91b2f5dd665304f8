import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Configuration, ConfigurationError, FormulaType, Rational, solveBatch } from '../../index';
import { decodeOutcome, encodeOutcome } from '../../batch/queue/format';
import { open } from '../support/open';
import { crash, faulty, never, on, pigeonScript } from '../support/faulty-backends';
import { collect, folderWith, thirds } from '../support/scale';

const withFault = (backend) => ({ solver: backend.name, backends: [backend], cache: false });

describe('solveBatch', () => {
  it('gives each problem its answer, model and time', async () => {
    const results = await collect(solveBatch([thirds(21), { id: 'odd one', script: thirds(22) }]));
    expect(results).toEqual([
      { index: 0, answer: 'sat', answers: ['sat'], model: { x: 7n }, output: 'sat\n', ms: expect.any(Number) },
      { index: 1, id: 'odd one', answer: 'unsat', answers: ['unsat'], output: 'unsat\n', ms: expect.any(Number) },
    ]);
  });

  it('reports every check of a script, and a model only for the last', async () => {
    const script = `${thirds(6)} (get-value (x)) (assert (> x 2)) (check-sat)`;
    const [result] = await collect(solveBatch([script]));
    expect(result).toMatchObject({ answers: ['sat', 'unsat'], answer: 'unsat', output: 'sat\n((x 2))\nunsat\n' });
    expect(result.model).toBeUndefined();
    expect((await collect(solveBatch([thirds(6)], { models: false })))[0].model).toBeUndefined();
  });

  it("takes formulas of any context, and gives values under the user's names, also through JSON", async () => {
    const [one, other] = [await open(), await open()];
    const fixed = (name, type, value) => one.manager.makeEqual(one.manager.makeVariable(type, name), value);
    const formulas = [
      fixed('a|b\n(exit)', FormulaType.integer, -(10n ** 30n)),
      fixed('__proto__', FormulaType.boolean, true),
      fixed('and', FormulaType.rational, Rational.of(-1, 3)),
      fixed('f', FormulaType.float32, -0),
      fixed('s', FormulaType.string, 'é"\n'),
    ];
    const word = other.bv.equal(other.bv.add(other.bv.makeVariable(8, 'w'), 1), 0);
    const results = await collect(solveBatch([{ formulas }, word]));
    for (const { model } of [results[0], decodeOutcome(JSON.parse(JSON.stringify(encodeOutcome(results[0]))))]) {
      expect(Object.entries(model).map(([name, value]) => [name, value.toNumber?.() ?? value])).toEqual([
        ['a|b\n(exit)', -(10n ** 30n)],
        ['__proto__', true],
        ['and', -1 / 3],
        ['f', -0],
        ['s', 'é"\n'],
      ]);
    }
    expect(results[1].model).toEqual({ w: 255n });
  });

  it('gives arrays, functions and irrational numbers as SMT-LIB', async () => {
    const [tables, root] = await collect(
      solveBatch([
        '(declare-const a (Array Int Int)) (declare-fun f (Int) Int) (assert (= (select a 1) 41 (f 2))) (check-sat)',
        '(declare-const r Real) (assert (= (* r r) 2.0)) (check-sat)',
      ]),
    );
    const { a, f } = tables.model;
    const [again] = await collect(solveBatch([`${f.smtlib} (assert (= (select ${a.smtlib} 1) 41 (f 2))) (check-sat)`]));
    expect(again.answer).toBe('sat');
    expect(root.model.r.smtlib).toContain('root-obj');
  });

  it('lets a bad problem fail alone', async () => {
    const [one, other] = [await open(), await open()];
    const problems = [
      '(check-sat)\n(assert y)',
      null,
      { script: thirds(3), timeout: -1 },
      one.int.makeVariable('n'),
      { formulas: [one.bool.makeVariable('p'), other.bool.makeVariable('p')] },
      '(declare-const b (_ BitVec 4)) (assert (= (bvmul b b) #x9)) (check-sat)',
      thirds(3),
    ];
    const backend = faulty('no-words', (commands) => (commands.includes('bvmul') ? crash() : undefined));
    const results = await collect(solveBatch(problems, withFault(backend)));
    expect(results.map(({ answer, error }) => answer ?? `${error.name} ${error.message}`)).toEqual([
      expect.stringMatching(/^ParseError 2:9: .*y/),
      expect.stringMatching(/A problem is SMT-LIB text/),
      expect.stringMatching(/timeout must be/),
      expect.stringMatching(/must be Boolean/),
      expect.stringMatching(/of one context/),
      'SolverError It fell over.',
      'sat',
    ]);
    expect(results[0].answers).toEqual(['sat']);
  });

  it('lets no script write a file', async () => {
    const file = join(folderWith(), 'written');
    const script = `(set-option :regular-output-channel "${file}") (check-sat) (include "${file}")`;
    const [{ output, error }] = await collect(solveBatch([script]));
    expect([output, error.name, existsSync(file)]).toEqual(['unsupported\nsat\n', 'ParseError', false]);
  });

  it('yields a quick problem before a slow one, and times each out by its own limit', async () => {
    const problems = [{ script: pigeonScript(14), timeout: 3000 }, { script: pigeonScript(14) }];
    const seen = [];
    for await (const result of solveBatch(problems, { jobs: 2, timeout: '50ms' })) seen.push(result);
    expect(seen).toMatchObject([1, 0].map((index) => ({ index, answer: 'unknown', reasonUnknown: 'timeout' })));
  });

  it('reads no further ahead than it has jobs, and closes its input when the reader leaves', async () => {
    let [read, isClosed] = [0, false];
    function* endless() {
      try {
        for (;;) yield thirds(read++);
      } finally {
        isClosed = true;
      }
    }
    let taken = 0;
    for await (const { index, answer } of solveBatch(endless(), { jobs: 3 })) {
      expect(answer).toBe(index % 3 === 0 ? 'sat' : 'unsat');
      await sleep(100);
      expect(read).toBe(++taken + 3);
      if (taken === 4) break;
    }
    expect(isClosed).toBe(true);
  });

  it('serves an input that waits for earlier results, and finishes those before its error', async () => {
    let release;
    async function* dependent() {
      yield thirds(9);
      yield thirds(await new Promise((resolve) => (release = resolve)));
      throw new Error('no more');
    }
    const values = [];
    const reading = async () => {
      for await (const { model } of solveBatch(dependent(), { jobs: 4 })) release(values.push(model.x) && model.x);
    };
    await expect(reading()).rejects.toThrow('no more');
    expect(values).toEqual([3n, 1n]);
  });

  it('ends its solvers on an abort', async () => {
    const controller = new AbortController();
    const reason = new Error('enough');
    const abortAtSecond = () => (backend.counts.checks === 2 && controller.abort(reason), never());
    const backend = faulty('stuck', on('check-sat', abortAtSecond));
    const problems = [1, 2, 3].map((n) => `(declare-const x Int) (assert (> (* x x) ${n})) (check-sat)`);
    const batch = solveBatch(problems, { ...withFault(backend), jobs: 2, signal: controller.signal });
    await expect(collect(batch)).rejects.toBe(reason);
    expect(backend.counts).toMatchObject({ checks: 2, closed: 2 });
  });

  it('takes its solver and timeout from a configuration', async () => {
    const configuration = Configuration.builder()
      .setOptions({ solver: { solver: 'portfolio', timeout: 50 } })
      .build();
    const [result] = await collect(solveBatch([pigeonScript(14)], { configuration }));
    expect(result.reasonUnknown).toBe('timeout');
    await expect(collect(solveBatch([], { configuration, solver: 'z3' }))).rejects.toThrow('solver cannot go with');
  });

  it.each([{ jobs: 0 }, { solver: 'z4' }, { timeout: 'soon' }, { jbos: 2 }, { queue: 'a URL' }])(
    'fails as a whole with %j',
    (options) => expect(collect(solveBatch([thirds(1)], options))).rejects.toThrow(ConfigurationError),
  );

  it('does not take a script for a list of problems', () =>
    expect(collect(solveBatch(thirds(1)))).rejects.toThrow('expected an iterable of problems'));
});
