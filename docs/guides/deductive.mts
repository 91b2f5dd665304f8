/// # Deductive verifiers
///
/// A deductive verifier turns a program and its specification into formulas with quantifiers and recursive functions.
/// This page builds a small one, finds invariants with Horn clauses, and points Dafny, Boogie, Why3 and Solidity at
/// polysmt. Recursive functions and quantifiers need Z3 or cvc5. Horn clauses and labels need a Z3.
import { createSolverContext, FormulaType, type BooleanFormula, type IntegerFormula } from 'polysmt';

const context = await createSolverContext();
const manager = context.formulaManager;
const { array, bool, int, quantifier, uf } = manager;
const { integer } = FormulaType;
const [i, n, total] = ['i', 'n', 'total'].map((name) => int.makeVariable(name));

/// ## A small verifier
///
/// `before` gives what must hold before some statements, so that `after` holds after them. A loop brings its
/// invariant, and adds two conditions of its own.
type Statement =
  | { assign: IntegerFormula; value: IntegerFormula }
  | { while: BooleanFormula; invariant: BooleanFormula; body: Statement[] };

function before(statements: Statement[], after: BooleanFormula, conditions: Map<string, BooleanFormula>) {
  return statements.reduceRight((goal, statement): BooleanFormula => {
    if ('assign' in statement) return manager.substitute(goal, new Map([[statement.assign, statement.value]]));
    const { while: guard, invariant, body } = statement;
    const kept = before(body, invariant, conditions);
    conditions.set('the loop keeps its invariant', bool.implication(bool.and(invariant, guard), kept));
    conditions.set('the invariant is enough', bool.implication(bool.and(invariant, bool.not(guard)), goal));
    return invariant;
  }, after);
}

async function verify(requires: BooleanFormula, program: Statement[], ensures: BooleanFormula) {
  const conditions = new Map<string, BooleanFormula>();
  conditions.set('the start is right', bool.implication(requires, before(program, ensures, conditions)));
  await using prover = context.newProverEnvironment();
  for (const [name, condition] of conditions) {
    const answer = await prover.check({ assumptions: [bool.not(condition)], timeout: 10_000 });
    if (answer === 'sat') console.log(`${name}: fails at`, await prover.evaluate([i, n, total]));
    else console.log(`${name}: ${answer === 'unsat' ? 'proved' : prover.getReasonUnknown()}`);
  }
}

/// ## Recursive functions
///
/// A specification often needs a recursive function. Its definition goes wherever the function does, so nothing is
/// asserted. It must end on every argument. `defineMutuallyRecursive` defines several that call each other.
const sumTo = uf.defineRecursive('sumTo', integer, [integer], (self, k) =>
  bool.ifThenElse(int.lessOrEquals(k, 0), int.makeNumber(0), int.add(k, uf.callUF(self, int.subtract(k, 1)))),
);
const summing = (invariant: BooleanFormula): Statement[] => [
  { assign: i, value: int.makeNumber(0) },
  { assign: total, value: int.makeNumber(0) },
  {
    while: int.lessThan(i, n),
    invariant,
    body: [
      { assign: i, value: int.add(i, 1) },
      { assign: total, value: int.add(total, i) },
    ],
  },
];
const [requires, ensures] = [int.greaterOrEquals(n, 0), int.equal(total, uf.callUF(sumTo, n))];
const weak = bool.and(int.lessOrEquals(0, i), int.equal(total, uf.callUF(sumTo, i)));
await verify(requires, summing(bool.and(weak, int.lessOrEquals(i, n))), ensures);

/// Without `i <= n` the invariant is too weak, and the values of `i`, `n` and `total` show why.
await verify(requires, summing(weak), ensures);

/// ## Models of quantified queries
///
/// A solver may give an array or a function as a formula. It can be read like a table, and `getDefinition` gives the
/// formula. `prover.evaluate` also asks the solver for what a model cannot compute, such as a quantified formula.
const cells = manager.makeVariable(FormulaType.array(integer, integer), 'cells');
const between = (low: number, value: IntegerFormula, high: number) =>
  bool.and(int.lessOrEquals(low, value), int.lessOrEquals(value, high));
const filled = context.newProverEnvironment();
filled.addConstraint(quantifier.forall(i, bool.implication(between(0, i, 2), between(1, array.select(cells, i), 3))));
console.log(await filled.check(), await filled.evaluate([array.select(cells, 0), array.select(cells, 2)]));
console.log((await filled.getModel()).getDefinition(cells).body);

/// ## Attributes, options and resource limits
///
/// Verifiers such as Dafny steer the instantiation of quantifiers by hand, so that a proof is quick and repeats.
///
/// | Means | Where | Does |
/// |---|---|---|
/// | `patterns`, `noPatterns`, `weight`, `qid`, `skolemId` | `forall`, `exists` | Says when a quantifier is instantiated, and names it |
/// | `solverOptions` | `newProverEnvironment` | Sets the solver's own options for one prover, from a list of safe ones |
/// | `resourceLimit` | Each check | Bounds the solver's steps. Unlike a timeout, it ends at the same point in every run |
/// | `bool.label`, `getLabels` | Z3 | Tells which part of a formula has failed |
///
/// With `smt.mbqi` off, Z3 instantiates only by patterns. It then answers `unknown` to a claim that it cannot prove.
const size = uf.declareUF('size', integer, integer);
const sizeOf = (item: IntegerFormula) => uf.callUF(size, item);
const steered = context.newProverEnvironment({ solverOptions: { auto_config: false, 'smt.mbqi': false } });
steered.addConstraint(quantifier.forall(i, int.greaterOrEquals(sizeOf(i), 0), { patterns: [sizeOf(i)], qid: 'size' }));
const claims = bool.and(
  bool.label(int.greaterOrEquals(sizeOf(n), 0), 'not negative', false),
  bool.label(int.greaterThan(sizeOf(n), 0), 'positive', false),
);
steered.push(bool.not(claims));
console.log(await steered.check({ resourceLimit: 1_000_000 }), steered.getReasonUnknown());
console.log(await steered.getLabels());

/// ## Candidate models
///
/// After `unknown`, `getCandidateModel` gives the values at which the solver gave up. They are a likely counterexample,
/// but may break a constraint, so `getModel` never gives them.
console.log((await steered.getCandidateModel())?.evaluate(sizeOf(n)));

/// ## Horn clauses
///
/// With Horn clauses nobody writes the invariant. A predicate stands for the states at a place in the program, and
/// rules derive its facts. `addRule` takes a conclusion and then its premises, and holds for all values of the
/// variables in them. `query` asks whether an error can be derived. `examples/loop-invariant.mts` is a whole program.
const horn = context.newHornProver();
const loop = horn.declarePredicate('loop', integer, integer);
horn.addRule(loop(0, 0));
horn.addRule(loop(int.add(i, 1), int.add(total, i)), loop(i, total));

const negative = await horn.query(bool.and(loop(i, total), int.lessThan(total, 0)));
if (negative.status === 'safe') console.log(negative.interpret(loop(i, total)));

const three = await horn.query(bool.and(loop(i, total), int.equal(total, 3)));
if (three.status === 'unsafe') console.log(three.derivation.map(({ fact }) => fact));
await context.close();

/// Z3 only proposes the answer, and polysmt checks it with ordinary queries.
///
/// | `status` | Comes with | What was checked |
/// |---|---|---|
/// | `'safe'` | `invariants`, and `interpret`, which puts them in the place of the predicates | With them every rule holds, and the error cannot |
/// | `'unsafe'` | `derivation`: for each step its rule, fact, premises and a model of the rule's variables | Each step follows from its premises by its rule |
/// | `'unknown'` | `reason` | Z3 gave no answer, or its answer failed the check |
/// | `'unknown'` | `reason`, and Z3's answer in `unconfirmed` | The check could not be decided |
///
/// - The check has two ways to try. Each gets turns of 1, 4 and 16 times the time that Z3 took, counted as at least a
///   second. The query's timeout covers both the solving and the check.
/// - A rule may have `and`, `or`, `ifThenElse` and `exists` around the predicates in its premises. One that is not Horn
///   is a `FormulaError` with the reason: two conclusions, a negated premise, a predicate inside a term, or an
///   uninterpreted function.
/// - Z3 may search for ever, so give a timeout. Its options go in `newHornProver({ solverOptions })`, and
///   `'fp.spacer.global': true` often ends such a search.
/// - In a portfolio the first Z3 proposes, and all its solvers check. The result cache, the query log and the
///   cross-check see only the checking queries, and a trace does not record a Horn prover.
///
/// A script gets Horn clauses by `(set-logic HORN)`. There `sat` means safe, and `get-model` gives the invariants. The
/// check gets one second for each of its two ways. If that decides nothing, the script has Z3's answer with a warning.
/// An answer that fails the check is `unknown`.
///
/// ## Existing tools
///
/// The program `polysmt-z3` can be given to a tool in the place of `z3`. The tool then has the result cache, the
/// portfolio and cross-checking, with no change to it.
///
/// | Tool | How to point it at polysmt |
/// |---|---|
/// | Dafny 2.3 | `dafny /z3exe:$(which polysmt-z3) program.dfy` |
/// | Boogie 2.4 | `boogie /z3exe:$(which polysmt-z3) program.bpl` |
/// | Why3 1.5 | Put `polysmt-z3` in the place of `z3` in the `command` lines of Z3's `[prover]` section. Or link it as below, and run `why3 config detect` |
/// | Solidity, by npm's `solc` | `ln -s $(which polysmt-z3) bin/z3`, with `bin` first on the PATH |
/// | esverify | The option `z3path: 'polysmt-z3'`, and `POLYSMT_Z3_VERSION=4.6.0` |
///
/// A tool passes no options of polysmt, so they come from the environment.
///
/// ```sh
/// export POLYSMT_SOLVER_CACHE_DIRECTORY=~/.cache/proofs   # a second run proves only what has changed
/// export POLYSMT_SOLVER_CROSS_CHECK=cvc5                  # a second solver checks each answer
/// dafny /z3exe:$(which polysmt-z3) program.dfy
/// ```
///
/// | Variable | Gives |
/// |---|---|
/// | `POLYSMT_CONFIG` | A [configuration file](configuration.md) |
/// | `POLYSMT_SOLVER_…` | One [option](options.md), such as `POLYSMT_SOLVER_SOLVER=portfolio`. It wins over the file |
/// | `POLYSMT_Z3_VERSION` | The version of Z3 that it answers as, whichever solver works. The default is 4.8.12 |
///
/// | Flag | Does |
/// |---|---|
/// | `FILE`, `-in`, `-smt2` | Reads SMT-LIB 2 from a file or from standard input |
/// | `-T:SECONDS` | Prints `timeout` and ends after that time |
/// | `-t:MS` | Answers `unknown` to a check that takes longer |
/// | `-memory:MB` | Ends a solver that takes more memory |
/// | `key=value` | Sets an option, as `set-option` does. One that is not on the list of safe ones gets a warning |
/// | `-st`, `-model`, `-nw`, `-version` | Prints statistics at the end; a model after each `sat`; no warnings; the version |
///
/// - The solver is the Z3 on the PATH, else that of `polysmt install`, else the embedded one. Why3 needs a native one,
///   because it limits the address space. The search passes over `polysmt-z3` itself, so a link named `z3` is safe.
/// - Boogie and Dafny need Z3's labels to place an error. On a solver without them, a claim that fails is reported as
///   inconclusive. A portfolio that holds a Z3 has them.
/// - Each start costs a few tenths of a second. Why3 and Solidity start a solver for each query, so give Why3 a time
///   limit of several seconds.
/// - A claim that Z3 proves only by luck may come out otherwise, since Z3 gets the query under other names.
