// A bounded model checker. It finds the race in a broken lock, prints it step by step, and finds none in Peterson's.
// Run it with a solver's name as its argument to use another than the embedded Z3.
import assert from 'node:assert/strict';
import { createSolverContext, type BooleanFormula, type Formula } from 'polysmt';

await using context = await createSolverContext({ solver: process.argv[2] ?? 'z3' });
const manager = context.formulaManager;
const { bool, enumeration } = manager;

const Line = enumeration.declareEnumeration('Line', ['idle', 'ready', 'waiting', 'critical']);
type LineName = (typeof Line.elements)[number];

type Thread = 0 | 1;
const threads = [0, 1] as const;
const other = (thread: Thread) => (thread === 0 ? 1 : 0);

/** The variables of two threads and their lock at one step. `mover` tells which thread takes the next step. */
const stateAt = (step: number) => ({
  lines: manager.makeVariables(Line, `line0@${step}`, `line1@${step}`),
  flags: bool.makeVariables(`flag0@${step}`, `flag1@${step}`),
  turn: bool.makeVariable(`turn@${step}`),
  mover: bool.makeVariable(`mover@${step}`),
});
type State = ReturnType<typeof stateAt>;

/** A step that a thread can take from one line to another, and what it writes. */
interface Move {
  readonly from: LineName;
  readonly to: LineName;
  readonly when?: BooleanFormula;
  readonly flag?: boolean;
  readonly turn?: boolean;
}
type Lock = (state: State, thread: Thread) => Move[];

const checkThenSet: Lock = ({ flags }, thread) => [
  { from: 'idle', to: 'ready' },
  { from: 'ready', to: 'waiting', when: flags[other(thread)].not() },
  { from: 'waiting', to: 'critical', flag: true },
  { from: 'critical', to: 'idle', flag: false },
];

const peterson: Lock = ({ flags, turn }, thread) => [
  { from: 'idle', to: 'ready', flag: true },
  { from: 'ready', to: 'waiting', turn: thread === 0 },
  { from: 'waiting', to: 'critical', when: flags[other(thread)].implies(turn.eq(thread === 1)) },
  { from: 'critical', to: 'idle', flag: false },
];

const allAt = ({ lines }: State, line: LineName) => bool.and(lines.map((each) => each.eq(line)));

function transition(lock: Lock, now: State, next: State): BooleanFormula {
  const taking = (thread: Thread, move: Move) =>
    bool.and(
      now.mover.eq(thread === 1),
      move.when ?? true,
      now.lines[thread].eq(move.from),
      next.lines[thread].eq(move.to),
      next.lines[other(thread)].eq(now.lines[other(thread)]),
      next.flags[thread].eq(move.flag ?? now.flags[thread]),
      next.flags[other(thread)].eq(now.flags[other(thread)]),
      next.turn.eq(move.turn ?? now.turn),
    );
  return bool.or(threads.flatMap((thread) => lock(now, thread).map((move) => taking(thread, move))));
}

/** The shortest run of at most `bound` steps that has both threads in the critical section, as lines of text. */
async function counterexample(lock: Lock, bound: number): Promise<string[] | undefined> {
  await using prover = context.newProverEnvironment();
  const start = stateAt(0);
  const states = [start];
  prover.addConstraints(allAt(start, 'idle'), bool.nor(start.flags));
  while (await prover.isUnsatWithAssumptions([allAt(states.at(-1)!, 'critical')])) {
    if (states.length > bound) return undefined;
    states.push(stateAt(states.length));
    prover.addConstraint(transition(lock, states.at(-2)!, states.at(-1)!));
  }
  const model = await prover.getModel();
  const show = (formulas: Formula[]) => formulas.map((each) => String(model.evaluate(each)).padEnd(9)).join('');
  return states.map(({ lines, flags }, step) => {
    const cause = step === 0 ? 'start' : `thread ${Number(model.evaluate(stateAt(step - 1).mover))}`;
    return `  step ${step}  ${cause.padEnd(10)}lines: ${show(lines)} flags: ${show(flags)}`.trimEnd();
  });
}

const race = await counterexample(checkThenSet, 12);
assert(race !== undefined);
console.log(`A lock that checks the other flag and then sets its own fails after ${race.length - 1} steps:`);
console.log(race.join('\n'));

assert.equal(await counterexample(peterson, 12), undefined);
console.log("Peterson's lock has no such run of up to 12 steps.");
