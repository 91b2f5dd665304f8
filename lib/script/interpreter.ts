// Runs SMT-LIB commands as a solver would. Each is read into terms and goes through a prover.
import type { Control } from '../engines/control';
import { nextTurn } from '../engines/event-loop';
import { messageOf, ParseError, ProverStateError, SolverError, UnsupportedError } from '../errors';
import { quoted } from '../smtlib/literals';
import { guidesSearch } from '../smtlib/reader/parse';
import { abbreviated, fail, Misread, type SExpression, type Source } from '../smtlib/s-expression';
import { CommandText } from './command-text';
import { commands, decline } from './commands';
import { Later, type Outcome } from './response-order';
import type { BoundedAudience, ScriptState } from './script-state';

/** These change nothing, so the script can go on whatever becomes of them. */
const question = /^(get-.*|labels|echo|eval|simplify|display|apply|help.*)$/;
const leavesQueryAlone = /^(check-sat.*|set-info|set-option)$/;

const commandsByName = new Map(Object.entries(commands));

const charactersInTurn = 2 ** 14;
/** These change nothing that the end of a check looks at, or else wait for it by themselves. */
const overtaking = new Set(
  `assert declare-const declare-fun declare-sort declare-datatype declare-datatypes define-const define-fun define-sort
  push pop reset set-info set-logic set-option echo check-sat check-sat-assuming get-model get-info`.split(/\s+/),
);

function execute(script: ScriptState, name: string, command: SExpression, source: Source): Outcome {
  const own = commandsByName.get(name);
  script.prepareFor(source);
  if (own !== undefined) return own(script, new CommandText(command, source, script.reader));
  if (script.declare(command)) return undefined;
  const text = new CommandText(command, source, script.reader);
  if (guidesSearch.test(name)) return decline(script, text, `${name} is declined: it only guides the search.`);
  return fail(command, `polysmt does not support the command ${abbreviated(name)}.`);
}

/** One run of commands, which lasts until they end, one of them is `exit`, or the control stops. */
class Interpreter {
  /** The first question that failed, where there is no `onFault`. It is thrown once the rest has had its answers. */
  private failedQuestion?: Error;
  /** How many characters have been read, and how many when the event loop last turned. */
  private position = 0;
  private lastTurn = 0;

  constructor(
    private readonly script: ScriptState,
    private readonly control: Control,
  ) {}

  async run(sources: Iterable<Source> | AsyncIterable<Source>): Promise<void> {
    const { script, control } = this;
    for await (const source of sources) {
      for (let wait; (wait = this.runUntilWait(source)) !== undefined;) await wait;
      if (this.failedQuestion !== undefined) throw this.failedQuestion;
      if (script.hasExited) break;
    }
    await script.responses.catchUp();
    control.throwIfStopped();
  }

  /** Gives what the next command must wait for, or nothing when there is none. */
  private runUntilWait(source: Source): Promise<unknown> | undefined {
    const { script, control } = this;
    const { responses } = script;
    while (!script.hasExited) {
      control.throwIfStopped();
      if (responses.isBehind) {
        if (responses.isFarBehind(this.position)) return responses.catchUpByHalf();
        // The checks need turns of the event loop to reach the solver, and their replies to come back.
        if (this.position - this.lastTurn > charactersInTurn) return ((this.lastTurn = this.position), nextTurn());
      }
      let command: SExpression | undefined;
      try {
        command = source.read();
        if (command === undefined) return undefined;
        const wait = this.follow(this.start(command, source), command, source);
        if (wait !== undefined) return wait;
      } catch (error) {
        responses.print(this.responseTo(error, source, command));
        if (command === undefined) source.skip();
      }
    }
    return undefined;
  }

  private start(command: SExpression, source: Source): Outcome {
    const { script } = this;
    const { name } = command;
    const length = command.end - command.start;
    this.position += length;
    // A long command would keep waiting the reply of a solver that has no clock of its own.
    const isInTheWay = length > 4 * charactersInTurn && script.checks.limits !== undefined;
    if (script.responses.isBehind && (isInTheWay || !overtaking.has(name)))
      return () => execute(script, name, command, source);
    return execute(script, name, command, source);
  }

  private follow(outcome: Outcome, command: SExpression, source: Source): Promise<unknown> | undefined {
    const { responses, settings, checks } = this.script;
    if (outcome === undefined) {
      if (settings.has('print_success')) responses.print('success');
    } else if (typeof outcome === 'string') responses.print(outcome);
    else if (outcome instanceof Later) {
      const fill = responses.reserve(this.position);
      outcome.response.then(fill, (error: unknown) => fill(this.lateResponseTo(error, source, command)));
      if (checks.limits !== undefined) this.lastTurn = -Infinity;
    } else return this.followSlowly(outcome, command, source);
    return undefined;
  }

  private async followSlowly(
    outcome: Promise<string | void> | (() => Outcome),
    command: SExpression,
    source: Source,
  ): Promise<void> {
    const { responses } = this.script;
    let rest: Promise<unknown> | undefined;
    try {
      if (typeof outcome === 'function') {
        await responses.catchUp();
        this.control.throwIfStopped();
        rest = this.follow(outcome(), command, source);
      } else rest = this.follow(await outcome, command, source);
    } catch (error) {
      responses.print(this.responseTo(error, source, command));
    }
    if (rest !== undefined) await rest;
  }

  /** The script may be waiting for input, so an error that ends it is also printed. */
  private lateResponseTo(error: unknown, source: Source, command: SExpression): string {
    try {
      return this.responseTo(error, source, command);
    } catch (fatal) {
      this.control.stop(fatal);
      return `(error ${quoted(messageOf(fatal))})`;
    }
  }

  /** Throws an error after which the script cannot go on. */
  private responseTo(thrown: unknown, source: Source, command: SExpression | undefined): string {
    const { script } = this;
    const { onFault, onErrorResponse } = script.audience;
    this.control.throwIfStopped();
    const error = source.locate(thrown, command);
    const name = command?.name ?? '';
    const isQuestion = question.test(name);
    // Scripts often ask for a model whatever the answer was, and solvers go on after that.
    const hasNoAnswer = error instanceof ProverStateError || (error instanceof UnsupportedError && isQuestion);
    if (!hasNoAnswer) {
      if (!(error instanceof ParseError || error instanceof SolverError || error instanceof UnsupportedError))
        throw error;
      if (onFault === undefined && !isQuestion) throw this.failedQuestion ?? error;
      if (!isQuestion && !leavesQueryAlone.test(name)) script.spoil(error);
      if (onFault === undefined) this.failedQuestion ??= error;
      else onFault(error);
    }
    const { message } = error as Error;
    onErrorResponse?.(message, command && (source.locate(new Misread('', command.start)) as ParseError));
    return `(error ${quoted(script.dialect.reworded?.(message) ?? message)})`;
  }
}

export async function interpret(
  script: ScriptState,
  sources: Iterable<Source> | AsyncIterable<Source>,
  audience: BoundedAudience,
  control: Control,
): Promise<void> {
  script.begin(audience);
  try {
    await new Interpreter(script, control).run(sources);
  } catch (error) {
    // The earlier commands still get their answers.
    if (control.stopped === undefined) await script.responses.catchUp();
    throw error;
  } finally {
    script.end();
  }
}
