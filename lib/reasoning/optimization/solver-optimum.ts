// The solver's own optimiser. What it finds is a proposal, which the search checks.
import type { Assertions } from '../../engines/assertions';
import type { Control } from '../../engines/control';
import { withinBudget, withinSteps } from '../../engines/pacing';
import { hasCommand, type StackQuestion } from '../../engines/solver/question';
import { readModel } from '../../engines/solver/read-model';
import { ifSupported, unless, UnsupportedError } from '../../errors';
import type { Assignment } from '../../terms/evaluation/assignment';
import { Feature } from '../../terms/features';
import { proposalFor } from '../extra-commands';
import type { Goal } from './goal';
import { reaches, scoreIn } from './score';
import { Undecided, type Search, type SearchTools } from './search';
import type { Strategy } from './turns';

/** Z3's optimiser is not meant for these, and may spin on them. */
const beyondOptimizer = Feature.binders | Feature.nonlinearArithmetic | Feature.strings;
/** Milliseconds for the first try, where the optimiser does not count its steps. */
const firstBudget = 1000;
/** Milliseconds for noticing that its time is up, and for giving its best model. */
const grace = 500;

/** The resource limit within which a `direct` prover waits for the optimiser's own model. */
const directSteps = 2_000_000;

const commandFor = (goal: Goal): 'maximize' | 'assert-soft' => (goal.soft ? 'assert-soft' : 'maximize');

interface Proposal {
  readonly model?: Assignment;
  /** Whether the optimiser came to its end. */
  readonly isFinal: boolean;
}

function questionFor(query: Assertions, goals: readonly Goal[]): StackQuestion<Proposal> {
  return {
    command: commandFor(goals[0]),
    stack: query,
    assertions: query.terms(),
    operands: goals.flatMap(({ soft, score }) => soft?.map(([term]) => term) ?? [score]),
    async put(conversation, operands, control) {
      const texts = operands.map((term) => conversation.writer.print(term)).reverse();
      const commands = goals.flatMap(
        ({ soft }, at) =>
          soft?.map(([, weight]) => `(assert-soft ${texts.pop()} :weight ${weight}${at > 0 ? ` :id g${at}` : ''})\n`) ??
          `(maximize ${texts.pop()})\n`,
      );
      if (conversation.link.traits.timeLimit !== undefined) control.grant(grace);
      await conversation.ask(commands.join(''), control, ({ length }) => length === 0 || undefined);
      const status = await conversation.checkSat(control, { timeLimit: control.remainingMs, optimizes: true });
      const hasModel = status === 'unknown' ? await conversation.hasModel(control) : status === 'sat';
      return {
        isFinal: status !== 'unknown',
        model: hasModel ? await readModel(conversation, query, control) : undefined,
      };
    },
  };
}

/**
 * Lets the optimiser work for that long, and takes its best model. The first try has only a few steps. It tells
 * whether more time could give more.
 */
export async function askOptimizer(
  search: Search,
  tools: SearchTools,
  milliseconds: number,
  control: Control,
  isFirst = false,
): Promise<boolean> {
  const { goal } = search;
  // The optimiser starts afresh each time, so after its first try it is told what to beat.
  const query = isFirst || goal.soft ? search.query : search.query.pushing([reaches(goal.score, search.score, true)]);
  const ask = (limited: Control): Promise<Proposal | undefined> =>
    proposalFor({ ...tools, nativeBudget: milliseconds }, questionFor(query, [goal]), limited);
  const proposal = await (isFirst ? withinSteps(control, ask) : ask(control));
  if (proposal === undefined) return false;
  const { model = search.model, isFinal } = proposal;
  try {
    const score = scoreIn(model, search.goal.score);
    if (model.satisfies(search.query.terms())) search.offer(model);
    else if (isFinal && search.isBelow(score)) await search.advancesTo(score, control);
    search.seemsBest ||= isFinal;
  } catch (error) {
    if (!(error instanceof UnsupportedError || error instanceof Undecided) || control.stopped) throw error;
  }
  return !isFinal;
}

/** The model that the optimiser gives for all the goals at once, if it satisfies the query. It need not be the best. */
export async function optimizersModel(
  query: Assertions,
  goals: readonly Goal[],
  tools: SearchTools,
  control: Control,
): Promise<Assignment | undefined> {
  const features = goals.reduce((all, { score }) => all | score.features, query.features);
  if (goals.length === 0 || features & beyondOptimizer) return undefined;
  const ask = (limited: Control): Promise<Proposal | undefined> =>
    proposalFor(tools, questionFor(query, goals), limited);
  const { model } = (await withinSteps(control, ask, directSteps)) ?? {};
  return ifSupported(() => model?.satisfies(query.terms())) ? model : undefined;
}

/** Whether one check shows that no model is better than the optimiser's. */
export async function isConfirmed(search: Search, control: Control): Promise<boolean> {
  if (search.isSettled) return true;
  const advance = (limited: Control): Promise<boolean> => search.advances(limited);
  return (await withinSteps(control, advance, directSteps).catch(unless(Undecided))) === false;
}

/**
 * The optimiser as a strategy, if the solver has one for this search. It first gets a few steps, which settle most
 * small problems, and there is no strategy after that.
 */
export async function tryOptimizer(search: Search, tools: SearchTools, control: Control): Promise<Strategy[]> {
  const isOffered = tools.solver.members.some(({ traits }) => hasCommand(traits, commandFor(search.goal)));
  if (!isOffered || search.features & beyondOptimizer || search.isSettled) return [];
  // A run that the result cache can answer must start no solver, and in a portfolio it would hold up faster ones.
  const triesFirst =
    !tools.engines.storesAnswers && tools.solver.members.length === 1 && control.resourceLimit === undefined;
  if (triesFirst && search.isWhole && search.goal.soft === undefined) {
    // The first model is often the best, and one check costs less than the optimiser's start.
    await withinBudget(Math.min(firstBudget, control.remainingMs / 8), control, (timed) =>
      withinSteps(timed, (limited) => search.advances(limited)),
    ).catch((error) => (error instanceof Undecided ? undefined : Promise.reject(error)));
    if (search.isSettled) return [];
  }
  const start = performance.now();
  if (triesFirst) await askOptimizer(search, tools, Math.min(firstBudget, control.remainingMs / 4), control, true);
  // A turn must outlast the optimiser's preparations.
  const shortestTurn = 2 * (performance.now() - start);
  const takeTurn = async (milliseconds: number, call: Control): Promise<undefined> => {
    if (!(await askOptimizer(search, tools, Math.max(shortestTurn, milliseconds), call)))
      throw new Undecided('the optimiser has ended');
  };
  return search.seemsBest ? [] : [{ decides: false, takeTurn }];
}
