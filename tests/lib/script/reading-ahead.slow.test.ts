// Checks that go to the solver before the earlier ones are answered.
import { Source } from '../../../lib/smtlib/s-expression';
import { seeded } from '../../support/random';
import { rounds } from '../../support/rounds';
import { installedSolvers } from '../../support/solvers';
import { openTapped } from '../../support/tapped';

const cubes =
  '(declare-const a Int) (declare-const b Int) (declare-const c Int) (assert (= (+ (* a a a) (* b b b) (* c c c)) 33))';
/** After these commands the solver is running, and has answered all that it was given. */
const opening = '(declare-const x Int) (push) (assert (> x 0)) (check-sat) (pop) (echo "-") (get-option :verbosity)';

/** A script over three numbers from 0 to 3, and for each response what enumeration says of it. */
function randomScript(seed) {
  const { below, pick, flip } = seeded(seed);
  const points = Array.from({ length: 64 }, (_, at) => ({ x: at & 3, y: (at >> 2) & 3, z: at >> 4 }));
  const prelude = [...'xyz'].map((name) => `(declare-const ${name} Int) (assert (<= 0 ${name} 3))`).join(' ');
  const atom = () => {
    const [a, b, k] = [pick('xyz'), pick('xyz'), below(6)];
    return pick([
      [`(<= (+ ${a} ${b}) ${k})`, (at) => at[a] + at[b] <= k],
      [`(distinct ${a} ${k})`, (at) => at[a] !== k],
      [`(>= (+ ${a} 2) (+ ${b} ${k}))`, (at) => at[a] + 2 >= at[b] + k],
      [`(=> (> ${b} 0) (= (mod ${a} ${b}) 0))`, (at) => at[b] === 0 || at[a] % at[b] === 0],
    ]);
  };
  const [commands, expected] = [[prelude], []];
  let levels = [{ left: points }];
  const says = (command, test) => (commands.push(command), expected.push(test));
  const exactly = (text) => (response) => expect(response).toBe(text);
  function check() {
    const assumed = Array.from({ length: flip() ? 0 : below(3) }, atom);
    const left = levels.at(-1).left.filter((at) => assumed.every(([, holds]) => holds(at)));
    const local = levels.find((level) => level.local)?.local;
    says(`(check-sat-assuming (${assumed.map(([text]) => text).join(' ')}))`, exactly(left.length ? 'sat' : 'unsat'));
    if (below(4) === 0) says('(get-info :reason-unknown)', exactly('(:reason-unknown "")'));
    if (flip()) return;
    const isModel = below(4) > 0;
    says(isModel ? '(get-model)' : '(get-value (x y z))', (response) => {
      if (left.length === 0) return expect(response).toMatch(/^\(error .*gave unsat/);
      const valueOf = (name) => new RegExp(`[( ]${name} (?:\\(\\) \\w+ )?(\\w+)\\)`).exec(response)?.[1];
      expect(left).toContainEqual(Object.fromEntries([...'xyz'].map((name) => [name, Number(valueOf(name))])));
      if (isModel) expect(valueOf('local')).toBe(local);
    });
  }
  for (let step = 0; step < 150; step++) {
    const [kind, top] = [below(20), levels.at(-1)];
    if (kind < 4) {
      const [text, holds] = atom();
      commands.push(`(assert ${text})`);
      top.left = top.left.filter(holds);
    } else if (kind < 7) {
      const local = levels.some((level) => level.local) ? undefined : pick(['true', String(step)]);
      const sort = local === 'true' ? 'Bool' : 'Int';
      commands.push(local ? `(push) (declare-const local ${sort}) (assert (= local ${local}))` : '(push)');
      levels.push({ left: top.left, local });
    } else if (kind < 10 && levels.length > 1) commands.push((levels.pop(), '(pop)'));
    else if (kind === 10) commands.push(((levels = [{ left: points }]), `(reset) ${prelude}`));
    else if (kind === 11)
      commands.push(`(set-option ${pick([':timeout 20000', ':timeout 0', `:random-seed ${below(2)}`])})`);
    else if (kind === 12) says(`(echo "${step}")`, exactly(String(step)));
    else check();
  }
  return { commands, expected };
}

describe.each(installedSolvers('z3-native'))('%s', (solver) => {
  /** `mostAtOnce` is how many checks the solver has had without an answer. */
  async function play(pieces, { edit = (commands) => commands, options, audience } = {} as never) {
    let mostAtOnce = 0;
    const isOpenCheck = ({ commands, reply }) => reply === undefined && commands.includes('(check-sat');
    const watch = (commands) => (
      (mostAtOnce = Math.max(mostAtOnce, exchanges.filter(isOpenCheck).length)),
      edit(commands)
    );
    const { context, exchanges } = await openTapped(solver, watch, options);
    await using session = context.newScriptSession({ dialect: 'z3' });
    const responses = [];
    const sources = [pieces].flat().map((piece) => new Source(piece));
    const print = (response) => responses.push(response);
    await session.play(sources, { print, onFault() {}, readsAhead: true, ...audience });
    return { responses, mostAtOnce, exchanges };
  }
  const after = async (script, settings?) => {
    const { responses, ...rest } = await play(`${opening} ${script}`, settings);
    return { responses: responses.slice(3), ...rest };
  };
  const among = (values) => values.map((value) => `(push) (assert (= x ${value})) (check-sat) (pop)`).join(' ');

  it.each([false, true])('answers each command as enumeration does, with query reduction %s', async (cache) => {
    let most = 0;
    for (let seed = 0; seed < rounds(6); seed++) {
      const { commands, expected } = randomScript(seed);
      const { responses, mostAtOnce } = await play(seed % 2 ? commands : commands.join('\n'), { options: { cache } });
      expect(responses).toHaveLength(expected.length);
      responses.forEach((response, at) => expected[at](response));
      most = Math.max(most, mostAtOnce);
    }
    expect(most).toBeGreaterThan(2);
  });

  it('keeps one solver at work across resets, labels, statistics and floats in an axiom', async () => {
    const goal = (claim) => `(reset) (declare-fun f (Float32) Int) (declare-const x Int) (get-info :rlimit)
      (assert (forall ((r Float32)) (> (f r) x))) (push) (assert (not (! ${claim} :lblneg @1))) (check-sat) (pop)`;
    const script = ['(> (f (_ +oo 8 24)) x)', '(>= (f (_ -oo 8 24)) x)', '(> (f (_ NaN 8 24)) x)'].map(goal).join('');
    const { responses, mostAtOnce } = await play(`(set-option :smt.mbqi false) ${script} ${script}`);
    expect(responses.filter((_, at) => at % 2 === 1)).toEqual(Array(6).fill('unsat'));
    for (const count of responses.slice(2).filter((_, at) => at % 2 === 0)) expect(count).toMatch(/^\(:rlimit [1-9]/);
    expect(mostAtOnce).toBe(6);
  });

  it('gives each check its own time limit and reason', async () => {
    const hard = `(push) ${cubes} (set-option :timeout 100) (check-sat) (get-info :reason-unknown) (pop)`;
    const { responses, exchanges } = await after(
      `${hard} ${hard} ${hard} ${hard} (check-sat) (get-info :reason-unknown)`,
    );
    const timedOut = ['unknown', '(:reason-unknown "timeout")'];
    expect(responses).toEqual([...Array(4).fill(timedOut).flat(), 'sat', '(:reason-unknown "")']);
    expect(exchanges.every(({ reply }) => reply !== undefined)).toBe(true);
  });

  it('ends a solver that overruns its limit, and makes the later checks again', async () => {
    const edit = (commands) => commands.replace('(set-option :timeout 50)', '');
    const script = `(push) ${cubes} (set-option :timeout 50) (check-sat) (set-option :timeout 0) (pop) ${among([1, '(+ x 1)'])}`;
    expect((await after(script, { edit })).responses).toEqual(['unknown', 'sat', 'unsat']);
  });

  it('interrupts only the oldest check', async () => {
    let interrupt;
    const edit = (commands) => (commands.includes(' 777)') && commands.length < 200 && setTimeout(once), commands);
    let once = () => ((once = () => {}), expect(interrupt()).toBe(true));
    const script = `(push) ${cubes} (check-sat) (get-info :reason-unknown) (get-model) (pop) ${among([777, '(+ x 1)'])}`;
    const { responses } = await after(script, { edit, audience: { onStart: (given) => (interrupt = given) } });
    const reason = '(:reason-unknown "interrupted from keyboard")';
    expect(responses).toEqual(['unknown', reason, expect.stringMatching(/^\(error /), 'sat', 'unsat']);
    expect(interrupt()).toBe(false);
  });

  it.each([
    ['refuses a command', (commands) => commands.replace('777', 'nonsense')],
    ['ends', (commands) => `(exit)\n${commands}`],
  ])('believes no later reply of a solver that %s', async (_, spoil) => {
    let isFirst = true;
    const edit = (commands) => (commands.includes('777') && isFirst ? ((isFirst = false), spoil(commands)) : commands);
    const { responses } = await after(`${among([1])} (assert (> x 777)) (check-sat) ${among([5, 778, 6])}`, { edit });
    expect(responses).toEqual(['sat', expect.stringMatching(/^\(error "Native Z3 /), 'unsat', 'sat', 'unsat']);
  });

  it('asks again for a model that came with its check and is false', async () => {
    let isFirst = true;
    const edit = (commands) =>
      commands.includes('777') && isFirst ? ((isFirst = false), commands.replace('777', '776')) : commands;
    const { responses } = await after(
      `(push) (assert (= x 777)) (check-sat) (get-model) (pop) ${among([1, '(+ x 1)'])}`,
      { edit },
    );
    expect(responses).toEqual(['sat', '(\n  (define-fun x () Int 777)\n)', 'sat', 'unsat']);
  });

  it('keeps the model of a check when the next query cannot be written', async () => {
    const options = { [solver]: { logic: 'QF_LIA' } };
    const next = '(reset) (declare-const y Int) (assert (= y 1)) (check-sat) (assert (= (* y y) y)) (check-sat)';
    const { responses } = await after(`(assert (= x 7)) (check-sat) (get-model) ${next}`, { options });
    const refusal = expect.stringMatching(/^\(error .*logic is QF_LIA/);
    expect(responses).toEqual(['sat', '(\n  (define-fun x () Int 7)\n)', 'sat', refusal]);
  });

  it('stops going ahead of models that raise questions', async () => {
    const text = (at) => `(push) (assert (= s "\\u{e9}${at}")) (check-sat) (get-model) (pop)`;
    const { responses, exchanges } = await after(`(declare-const s String) ${[1, 2, 3, 4, 5].map(text).join(' ')}`);
    const strings = responses.filter((_, at) => at % 2 === 1).map((model) => /"(.*)"/.exec(model)[1]);
    expect(strings).toEqual([1, 2, 3, 4, 5].map((at) => `\\u{e9}${at}`));
    expect(exchanges.filter(({ commands }) => commands.includes('produce-models')).length).toBeLessThanOrEqual(4);
  });

  it('leaves each check to its turn when a delegate watches', async () => {
    const calls = [];
    const delegates = [({ name }, proceed) => (calls.push(name), proceed())];
    const { responses, mostAtOnce } = await after(among([1, 2, '(+ x 1)']), { options: { delegates } });
    expect([responses, mostAtOnce]).toEqual([['sat', 'sat', 'unsat'], 1]);
    expect(calls.filter((name) => name === 'prover.check')).toHaveLength(4);
  });
});
