import { SolverError, UnsupportedError } from '../../errors';
import type { Term } from '../../terms/formula';
import { hasQuantifiers, negation } from '../../terms/walkers/logic';
import { and, exists, isQuantifier, or, xor } from '../../terms/operators/core';
import { project } from '../../rewriting/projection/project';
import { ProjectionModel } from '../../rewriting/projection/projection-model';
import { eliminateLightly } from '../../rewriting/tactics/qe-light';
import { freeSymbols, nodesUnder } from '../../terms/walkers/walk';
import { Assertions } from '../../engines/assertions';
import { Control, TimedOut, type CallOptions, type Timed } from '../../engines/control';
import type { Answer } from '../../engines/engine';
import type { EngineFactory } from '../../engines/factory';
import { nativeShare, type SolvingTools } from '../extra-commands';
import { paced, withinBudget } from '../../engines/pacing';
import { proposedElimination } from './solver-elimination';

/** Milliseconds for the solver's own command, and again for checking a result. Either may never end. */
const longestAttempt = 2000;
const mostCubes = 1000;

class Eliminator {
  constructor(
    private readonly tools: SolvingTools,
    private readonly control: Control,
  ) {}

  /** Works from the innermost quantifiers out, so that each has a body without any. */
  async everywhere(root: Term): Promise<Term> {
    const results = new Map<Term, Term>();
    for (const node of nodesUnder([root], hasQuantifiers)) {
      const args = node.args.map((arg) => results.get(arg) ?? arg);
      const term = eliminateLightly(root.table.rebuild(node, args));
      results.set(node, isQuantifier(term) ? await this.atTop(term) : term);
    }
    return results.get(root)!;
  }

  private async atTop({ op, args, table }: Term): Promise<Term> {
    const signed = op.family === exists ? (term: Term): Term => term : negation;
    const body = signed(args[op.binds]);
    const existential = table.apply(exists(op.binds), args.slice(0, op.binds).concat(body));
    const proposal = await proposedElimination(this.tools, existential, this.control);
    const isUsable = proposal !== undefined && !hasQuantifiers(proposal);
    if (isUsable && (await this.canDiffer(existential, proposal)) === 'unsat') return signed(proposal);
    const projection = await this.byProjection(existential, body);
    // It is exact by construction, so only a refutation counts against it.
    if ((await this.canDiffer(existential, projection)) !== 'sat') return signed(projection);
    throw new SolverError(`${this.tools.solver.title} refutes an elimination that its own answers led to.`);
  }

  private async canDiffer(a: Term, b: Term): Promise<Answer['status'] | undefined> {
    const query = Assertions.none.assuming([a.table.make(xor, a, b)]);
    return (
      await withinBudget(this.tools.nativeBudget, this.control, (limited) => this.tools.engine.check(query, limited))
    )?.status;
  }

  /** Projects models of the body until the projections cover all of them. */
  private async byProjection(existential: Term, body: Term): Promise<Term> {
    const { table } = body;
    const { control } = this;
    const kept = new Set<Term>(freeSymbols([existential]));
    const cubes: Term[] = [];
    const refuse = (why: string): never => {
      throw new UnsupportedError(
        `${this.tools.solver.title} cannot eliminate the quantifier of ${existential}: ${why}.`,
      );
    };
    for (
      let query = Assertions.none.assuming([body]);
      cubes.length < mostCubes;
      query = query.with(negation(cubes.at(-1)!))
    ) {
      const answer = await this.tools.engine.check(query, control);
      if (answer.status === 'unsat') return table.apply(or, cubes);
      if (answer.status === 'unknown') return refuse(`the answer is unknown (${answer.reason})`);
      const model = new ProjectionModel(await answer.model(control), kept);
      const cube = table.apply(and, await paced(project([body], model), control));
      if (model.hasLocals(cube)) refuse('no term stands for its variable');
      cubes.push(cube);
    }
    return refuse(`${mostCubes} cases do not cover it`);
  }
}

/** An equivalent formula without quantifiers. */
export async function eliminateQuantifiers(
  engines: EngineFactory,
  formula: Term,
  options: Timed<CallOptions>,
): Promise<Term> {
  const timeout = engines.timeoutOf(options);
  if (!hasQuantifiers(formula)) return formula;
  const control = new Control(options.signal).limitTo(timeout, options.resourceLimit);
  try {
    const tools = { solver: engines.solver, nativeBudget: Math.min(longestAttempt, nativeShare(timeout) / 2) };
    return await engines.run(control, (engine) => new Eliminator({ ...tools, engine }, control).everywhere(formula));
  } catch (error) {
    throw error instanceof TimedOut
      ? new SolverError(`quantifier.eliminateQuantifiers: timeout after ${timeout} ms.`)
      : error;
  } finally {
    control.finish();
  }
}
