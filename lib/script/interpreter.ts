import type { CallOptions } from '../engines/control';
import { ParseError, ProverStateError, SolverError, UnsupportedError } from '../errors';
import { limits } from '../limits';
import type { SolverContext } from '../prover/context';
import type { CheckResult, ProverEnvironment } from '../prover/prover';
import { quoted, symbolLiteral } from '../smtlib/literals';
import { ScriptReader } from '../smtlib/reader/script-reader';
import { abbreviated, fail, itemsOf, numberOf, type SExpression, type Source } from '../smtlib/s-expression';
import type { BooleanFormula } from '../terms/formula';
import { FormulaType } from '../terms/types';
import { coreText, labelsText, modelOrCandidate, statisticsText, valuesText } from './questions';
import { modelText, type Spelling } from './responses';
import { ScriptStack, type Quoted } from './script-stack';
import { ScriptSettings } from './settings';

/** Where a script's output goes, and how its checks are bounded. */
export interface InterpreterOptions extends CallOptions, Pick<Spelling, 'spelling'> {
  print(response: string): void;
  /** Gets the answer of each `check-sat`, while its model can still be fetched. */
  onAnswer?(answer: CheckResult, prover: ProverEnvironment): void | Promise<void>;
  /** Gets each fault, after which the script goes on. Without it, the first fault is thrown. */
  onFault?(error: Error): void;
  /** Gets the reason for each option that is declined. */
  onWarning?(message: string): void;
  /** Options that are set at the start and after each `reset`, as by `set-option`. */
  readonly solverOptions?: Readonly<Record<string, string>>;
  /** What `(get-info :version)` gives. */
  readonly version?: string;
}

interface Level {
  readonly forget: () => void;
  readonly fault?: Error;
}

/** These change nothing, so the script can go on whatever becomes of them. */
const question = /^(get-.*|labels|echo|eval|simplify|display|apply|help)$/;
const leavesQueryAlone = /^(check-sat.*|set-info|set-option)$/;

/** Runs SMT-LIB commands as a solver would. Each is read into terms and goes through a prover. */
export class Interpreter {
  private reader: ScriptReader;
  private settings: ScriptSettings;
  private stack: ScriptStack;
  private levels: Level[] = [];
  private assumptions: Quoted[] = [];
  /** A command that failed and is still in scope. Without it the query is not the script's, so it gets no answer. */
  private fault?: Error;
  /** The first question that failed, where there is no `onFault`. It is thrown once the rest has had its answers. */
  private failedQuestion?: Error;
  hasExited = false;

  constructor(
    private readonly context: SolverContext,
    private readonly options: InterpreterOptions,
  ) {
    this.reader = this.newReader();
    this.settings = this.newSettings();
    this.stack = new ScriptStack(context, this.settings.solverOptions);
  }

  async run(source: Source): Promise<void> {
    while (!this.hasExited) {
      let command: SExpression | undefined;
      try {
        command = source.read();
        if (command === undefined) break;
        const response = this.declare(command, source) ? undefined : await this.execute(command, source);
        if (response !== undefined) this.options.print(response);
        else if (this.settings.has('print_success')) this.options.print('success');
      } catch (error) {
        this.report(source.locate(error, command), command);
        if (command === undefined) break;
      }
    }
    if (this.failedQuestion !== undefined) throw this.failedQuestion;
  }

  close(): Promise<void> {
    return this.stack.close();
  }

  private newReader(): ScriptReader {
    return new ScriptReader(this.context.creator.table, false);
  }

  private newSettings(): ScriptSettings {
    const settings = new ScriptSettings(this.context.creator.solver.accesses, this.options);
    for (const [name, value] of Object.entries(this.options.solverOptions ?? {})) {
      const why = settings.set(name, value);
      if (why !== undefined) this.options.onWarning?.(`The option ${name} is declined: ${why}.`);
    }
    return settings;
  }

  private get style(): Spelling {
    return { spelling: this.options.spelling, isTaken: (name) => this.reader.terms.symbols.get(name) !== undefined };
  }

  private report(error: unknown, command: SExpression | undefined): void {
    const name = command?.items[0]?.text ?? '';
    const isQuestion = question.test(name);
    // Scripts often ask for a model whatever the answer was, and solvers go on after that.
    const hasNoAnswer = error instanceof ProverStateError || (error instanceof UnsupportedError && isQuestion);
    if (!hasNoAnswer) {
      const { onFault } = this.options;
      if (!(error instanceof ParseError || error instanceof SolverError || error instanceof UnsupportedError))
        throw error;
      if (onFault === undefined && !isQuestion) throw this.failedQuestion ?? error;
      if (!isQuestion && !leavesQueryAlone.test(name)) this.fault ??= error;
      if (onFault === undefined) this.failedQuestion ??= error;
      else onFault(error);
    }
    this.options.print(`(error ${quoted((error as Error).message)})`);
  }

  private declare(command: SExpression, source: Source): boolean {
    const asserted = this.reader.read(command);
    for (const term of asserted ?? []) {
      this.context.creator.requireSupport(term.features);
      const label = [...this.reader.terms.labels.values()].findLast(([, named]) => named === term)?.[0].text;
      this.stack.add({ term, label, text: source.textOf(command.items[1]) });
    }
    return asserted !== undefined;
  }

  private async execute(command: SExpression, source: Source): Promise<string | undefined> {
    const name = command.items[0].text;
    const { prover, assertions } = this.stack;
    const asking = this.settings.limits;
    const argument = (form: string): SExpression => itemsOf(command, `(${name} ${form})`, 2, 2)[1];
    const terms = (least: number, type?: FormulaType): Quoted[] =>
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
        return modelText(await modelOrCandidate(prover, asking), this.reader.declared, this.style);
      case 'get-value':
        return valuesText(prover, terms(1), asking, this.style);
      case 'get-assignment': {
        const named = this.reader.labels.filter(([, term]) => term.type === FormulaType.boolean);
        return valuesText(
          prover,
          named.map(([label, term]) => ({ term, text: symbolLiteral(label) })),
          asking,
          this.style,
        );
      }
      case 'labels':
        return labelsText(prover, asking);
      case 'get-unsat-core':
        return coreText(
          prover,
          assertions.flatMap(({ term, label }) => (label === undefined ? [] : { term, text: symbolLiteral(label) })),
          asking,
        );
      case 'get-unsat-assumptions':
        return coreText(prover, this.assumptions, asking);
      case 'get-assertions':
        return `(${assertions.map(({ text }) => text).join('\n ')})`;
      case 'get-info':
        return this.info(argument('keyword').text);
      case 'get-option':
        return this.settings.get(argument('keyword').text) ?? 'unsupported';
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

  private async check(assumptions: Quoted[]): Promise<string> {
    if (this.fault !== undefined)
      throw new ProverStateError(`There is no answer, because an earlier command failed: ${this.fault.message}`);
    for (const { term } of assumptions) this.context.creator.requireSupport(term.features);
    this.assumptions = assumptions;
    await this.stack.use(this.settings.solverOptions);
    const { prover } = this.stack;
    const answer = await prover.check({
      ...this.settings.limits,
      assumptions: assumptions.map(({ term }) => term as BooleanFormula),
    });
    await this.options.onAnswer?.(answer, prover);
    return answer;
  }

  private push(count: number, command: SExpression): void {
    if (this.levels.length + count > limits.stackLevels)
      fail(command, `more than ${limits.stackLevels} levels are open, which is the limit.`);
    const level = { forget: this.reader.checkpoint(), fault: this.fault };
    for (let pushed = 0; pushed < count; pushed++) {
      this.stack.push();
      this.levels.push(level);
    }
  }

  private pop(count: number, command: SExpression): void {
    if (count > this.levels.length)
      fail(command, `only ${this.levels.length} levels are open, so ${count} cannot be popped.`);
    for (let popped = 0; popped < count; popped++) {
      this.stack.pop();
      this.leave(this.levels.pop()!);
    }
  }

  private leave({ forget, fault }: Level): void {
    if (!this.settings.has('global_declarations')) forget();
    this.fault = fault;
  }

  private async reset(whole: boolean): Promise<void> {
    if (this.levels.length > 0) this.leave(this.levels[0]);
    await this.stack.close();
    [this.levels, this.assumptions, this.fault] = [[], [], undefined];
    if (whole) {
      // Z3's options outlast a reset, and its clients count on that.
      const keepsOptions = this.options.spelling === 'z3';
      if (this.settings.has('print_success') && !keepsOptions) this.options.print('success');
      [this.reader, this.settings] = [this.newReader(), keepsOptions ? this.settings : this.newSettings()];
    }
    this.stack = new ScriptStack(this.context, this.settings.solverOptions);
    // Z3 keeps declarations here and other solvers drop them, so scripts of both kinds must work.
    this.reader.terms.symbols.allowRedeclaration();
    this.reader.terms.sorts.scope.allowRedeclaration();
  }

  private async info(keyword: string): Promise<string> {
    const { prover } = this.stack;
    if (keyword === ':all-statistics') return statisticsText(prover);
    const known: Record<string, string | number> = {
      ':name': '"polysmt"',
      ':version': quoted(this.options.version ?? ''),
      ':authors': '"The polysmt maintainers"',
      ':error-behavior': this.options.onFault === undefined ? 'immediate-exit' : 'continued-execution',
      ':assertion-stack-levels': this.levels.length,
      ':reason-unknown': quoted(prover.getReasonUnknown() ?? ''),
    };
    return Object.hasOwn(known, keyword) ? `(${keyword} ${known[keyword]})` : 'unsupported';
  }

  private setOption(command: SExpression, source: Source): string | undefined {
    const [, keyword, value] = itemsOf(command, '(set-option :keyword value)', 2);
    if (keyword.kind !== 'keyword') fail(keyword, 'expected a keyword such as :print-success.');
    const why = this.settings.set(
      keyword.text,
      value?.kind === 'list' ? source.textOf(value) : (value?.text ?? 'true'),
    );
    if (why === undefined) return undefined;
    const declined = new UnsupportedError(`the option ${abbreviated(keyword.text)} is declined: ${why}.`);
    this.options.onWarning?.((source.locate(declined, command) as Error).message);
    return 'unsupported';
  }
}
