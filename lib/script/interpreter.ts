import { ParseError, ProverStateError, SolverError, UnsupportedError } from '../errors';
import { limits } from '../limits';
import type { SolverContext } from '../prover/context';
import type { CallOptions } from '../engines/control';
import type { CheckResult, ProverEnvironment } from '../prover/prover';
import type { BooleanFormula, Term } from '../terms/formula';
import { FormulaType } from '../terms/types';
import { quoted, symbolLiteral } from '../smtlib/literals';
import { modelText, valueText } from './responses';
import { abbreviated, fail, itemsOf, numberOf, type SExpression, type Source } from '../smtlib/s-expression';
import { ScriptReader } from '../smtlib/reader/script-reader';

/** Where a script's output goes, and how its checks are bounded. */
export interface InterpreterOptions extends CallOptions {
  print(response: string): void;
  /** Gets the answer of each `check-sat`, while its model can still be fetched. */
  onAnswer?(answer: CheckResult, prover: ProverEnvironment): void | Promise<void>;
  /** Gets each fault, after which the script goes on. Without it, the first fault ends the script by throwing. */
  onFault?(error: Error): void;
  /** What `(get-info :version)` gives. */
  readonly version?: string;
}

interface Level {
  readonly forget: () => void;
  readonly assertions: number;
  readonly fault?: Error;
}

const asksOnly = /^(get-.*|check-sat.*|echo|set-info|set-option|eval)$/;
const flagsOfStandard = /^:(print-success|global-declarations|global-decls|produce-[a-z-]+|interactive-mode)$/;

/** Runs SMT-LIB commands as a solver would. Each is read into terms and goes through a prover. */
export class Interpreter {
  private reader: ScriptReader;
  private prover: ProverEnvironment;
  private levels: Level[] = [];
  private assertions: { term: Term; text: string; label?: string }[] = [];
  private assumptions: { term: Term; text: string }[] = [];
  private settings = new Map<string, string>();
  /** A command that failed and is still in scope. Without it the query is not the script's, so it gets no answer. */
  private fault?: Error;
  hasExited = false;

  constructor(
    private readonly context: SolverContext,
    private readonly options: InterpreterOptions,
  ) {
    this.reader = this.newReader();
    this.prover = context.newProverEnvironment();
  }

  async run(source: Source): Promise<void> {
    while (!this.hasExited) {
      let command: SExpression | undefined;
      try {
        command = source.read();
        if (command === undefined) return;
        const response = this.declare(command, source) ? undefined : await this.execute(command, source);
        if (response !== undefined) this.options.print(response);
        else if (this.settings.get(':print-success') === 'true') this.options.print('success');
      } catch (error) {
        this.report(source.locate(error, command), command);
        if (command === undefined) return;
      }
    }
  }

  close(): Promise<void> {
    return this.prover.close();
  }

  private newReader(): ScriptReader {
    return new ScriptReader(this.context.creator.table, false);
  }

  private report(error: unknown, command: SExpression | undefined): void {
    const name = command?.items[0]?.text ?? '';
    const hasNoAnswer =
      error instanceof ProverStateError || (error instanceof UnsupportedError && name.startsWith('get-'));
    const isFault = error instanceof ParseError || error instanceof SolverError || error instanceof UnsupportedError;
    // Scripts often ask for a model whatever the answer was, and solvers go on after that.
    if (!hasNoAnswer) {
      if (!isFault || this.options.onFault === undefined) throw error;
      if (!asksOnly.test(name)) this.fault ??= error;
      this.options.onFault(error);
    }
    this.options.print(`(error ${quoted((error as Error).message)})`);
  }

  private declare(command: SExpression, source: Source): boolean {
    const asserted = this.reader.read(command);
    for (const term of asserted ?? []) {
      this.context.creator.requireSupport(term.features);
      this.prover.addConstraint(term as BooleanFormula);
      const label = this.reader.terms.labels.findLast(([, named]) => named === term)?.[0].text;
      this.assertions.push({ term, label, text: source.textOf(command.items[1]) });
    }
    return asserted !== undefined;
  }

  private async execute(command: SExpression, source: Source): Promise<string | undefined> {
    const name = command.items[0].text;
    const argument = (form: string): SExpression => itemsOf(command, `(${name} ${form})`, 2, 2)[1];
    const terms = (least: number, type?: FormulaType): { term: Term; text: string }[] =>
      itemsOf(argument('(term…)'), 'a list of terms', least).map((item) => ({
        term: this.reader.readTerm(item, type),
        text: source.textOf(item),
      }));
    switch (name) {
      case 'check-sat':
        itemsOf(command, '(check-sat)', 1, 1);
        return this.check([]);
      case 'check-sat-assuming':
        return this.check(terms(0, FormulaType.boolean));
      case 'push':
      case 'pop':
        return void this[name](command.items.length === 1 ? 1 : numberOf(argument('levels')), command);
      case 'reset':
      case 'reset-assertions':
        return void (await this.reset(name === 'reset'));
      case 'get-model':
        return modelText(await this.prover.getModel(this.limits), this.reader.declared);
      case 'get-value':
        return this.values(terms(1));
      case 'get-assignment': {
        const named = this.reader.labels.filter(([, term]) => term.type === FormulaType.boolean);
        return this.values(named.map(([label, term]) => ({ term, text: symbolLiteral(label) })));
      }
      case 'get-unsat-core':
        return this.core(
          this.assertions.flatMap(({ term, label }) =>
            label === undefined ? [] : { term, text: symbolLiteral(label) },
          ),
        );
      case 'get-unsat-assumptions':
        return this.core(this.assumptions);
      case 'get-assertions':
        return `(${this.assertions.map(({ text }) => text).join('\n ')})`;
      case 'get-info':
        return this.info(argument('keyword').text);
      case 'get-option': {
        const option = argument('keyword').text;
        return (
          this.settings.get(option) ??
          (flagsOfStandard.test(option) ? String(option.startsWith(':produce')) : 'unsupported')
        );
      }
      case 'set-option':
        return this.setOption(command, source);
      case 'set-info':
        return undefined;
      case 'echo':
        return argument('string').kind === 'string'
          ? source.textOf(argument('string'))
          : fail(command, 'expected (echo string).');
      case 'exit':
        this.hasExited = true;
        return undefined;
      case 'get-proof':
        return 'unsupported';
      default:
        return fail(command, `${abbreviated(name)} is not a command that polysmt knows.`);
    }
  }

  /** A script may shorten the timeout that it was given, but not lengthen it. */
  private get limits(): CallOptions {
    const { timeout, signal } = this.options;
    const own = Number(this.settings.get(':timeout') ?? 0);
    return { signal, timeout: own > 0 ? Math.min(own, timeout ?? Infinity) : timeout };
  }

  private async check(assumptions: { term: Term; text: string }[]): Promise<string> {
    if (this.fault !== undefined)
      throw new ProverStateError(`There is no answer, because an earlier command failed: ${this.fault.message}`);
    for (const { term } of assumptions) this.context.creator.requireSupport(term.features);
    this.assumptions = assumptions;
    const answer = await this.prover.check({
      ...this.limits,
      assumptions: assumptions.map(({ term }) => term as BooleanFormula),
    });
    await this.options.onAnswer?.(answer, this.prover);
    return answer;
  }

  private push(count: number, command: SExpression): void {
    if (this.levels.length + count > limits.stackLevels)
      fail(command, `more than ${limits.stackLevels} levels are open, which is the limit.`);
    const level = { forget: this.reader.checkpoint(), assertions: this.assertions.length, fault: this.fault };
    for (let pushed = 0; pushed < count; pushed++) {
      this.prover.push();
      this.levels.push(level);
    }
  }

  private pop(count: number, command: SExpression): void {
    if (count > this.levels.length)
      fail(command, `only ${this.levels.length} levels are open, so ${count} cannot be popped.`);
    for (let popped = 0; popped < count; popped++) {
      this.prover.pop();
      this.leave(this.levels.pop()!);
    }
  }

  private leave({ forget, assertions, fault }: Level): void {
    const keepsNames =
      this.settings.get(':global-declarations') === 'true' || this.settings.get(':global-decls') === 'true';
    if (!keepsNames) forget();
    this.assertions.length = assertions;
    this.fault = fault;
  }

  private async reset(whole: boolean): Promise<void> {
    if (this.levels.length > 0) this.leave(this.levels[0]);
    // Debug mode reports a prover that is closed with levels open.
    while (this.prover.size() > 0) this.prover.pop();
    await this.prover.close();
    this.prover = this.context.newProverEnvironment();
    [this.levels, this.assertions, this.assumptions, this.fault] = [[], [], [], undefined];
    if (whole) {
      if (this.settings.get(':print-success') === 'true') this.options.print('success');
      [this.reader, this.settings] = [this.newReader(), new Map()];
    }
    // Z3 keeps declarations here and other solvers drop them, so scripts of both kinds must work.
    this.reader.terms.symbols.allowRedeclaration();
    this.reader.terms.sorts.scope.allowRedeclaration();
  }

  private async values(asked: readonly { term: Term; text: string }[]): Promise<string> {
    const terms = asked.map(({ term }) => term);
    const values = await this.prover.evaluate(terms, this.limits).catch(async (error) => {
      if (!(error instanceof UnsupportedError)) throw error;
      // An irrational value cannot be computed with, but a variable's can be shown.
      const model = await this.prover.getModel(this.limits);
      const assigned = new Map<Term, unknown>(model.asList().map(({ formula, value }) => [formula, value]));
      return terms.map((term) => assigned.get(term) ?? model.evaluate(term));
    });
    return `(${asked.map(({ term, text }, at) => `(${text} ${valueText(term, values[at] as never)})`).join('\n ')})`;
  }

  private async core(candidates: readonly { term: Term; text: string }[]): Promise<string> {
    const core = new Set<Term>(await this.prover.getUnsatCore(this.limits));
    return `(${candidates
      .filter(({ term }) => core.delete(term))
      .map(({ text }) => text)
      .join(' ')})`;
  }

  private async info(keyword: string): Promise<string> {
    if (keyword === ':all-statistics') {
      const counters = Object.entries(await this.prover.getStatistics());
      return `(${counters.map(([name, value]) => `:${name.replace(/[^\w.-]+/g, '-')} ${typeof value === 'number' ? value : quoted(value)}`).join('\n ')})`;
    }
    const known: Record<string, string | number> = {
      ':name': '"polysmt"',
      ':version': quoted(this.options.version ?? ''),
      ':authors': '"The polysmt maintainers"',
      ':error-behavior': this.options.onFault === undefined ? 'immediate-exit' : 'continued-execution',
      ':assertion-stack-levels': this.levels.length,
      ':reason-unknown': quoted(this.prover.getReasonUnknown() ?? ''),
    };
    return Object.hasOwn(known, keyword) ? `(${keyword} ${known[keyword]})` : 'unsupported';
  }

  /** No option reaches a solver. Those that tune one are accepted, and those that name a file are declined. */
  private setOption(command: SExpression, source: Source): string | undefined {
    const [, keyword, value] = itemsOf(command, '(set-option :keyword value)', 2);
    if (keyword.kind !== 'keyword') fail(keyword, 'expected a keyword such as :print-success.');
    if (keyword.text.endsWith('-output-channel') && value?.text !== 'stdout' && value?.text !== 'stderr')
      return 'unsupported';
    this.settings.set(keyword.text, value === undefined ? 'true' : source.textOf(value));
    return undefined;
  }
}
