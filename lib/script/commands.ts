// The commands of a script, apart from those that declare, define and assert. ScriptReader has those.
import type { Answer } from '../engines/engine';
import { UnsupportedError } from '../errors';
import { quoted, symbolLiteral } from '../smtlib/literals';
import { abbreviated, fail, itemsOf, numberOf } from '../smtlib/s-expression';
import type { Term } from '../terms/formula';
import { FormulaType } from '../terms/types';
import type { CommandText } from './command-text';
import { modelIndexIn, readWish } from './objectives';
import {
  coreText,
  labelsText,
  modelAhead,
  modelReply,
  statisticsText,
  type Counters,
  valuesOf,
  valuesText,
} from './questions';
import { Later, type Outcome } from './response-order';
import { ValueWriter } from './responses';
import type { Quoted } from './script-stack';
import type { ScriptState } from './script-state';
import { readTactic, type Tactic } from './tactic';

/** Carries out a command, and gives its response if it has one. */
type Command = (script: ScriptState, command: CommandText) => Outcome;

function levelsIn(command: CommandText): number {
  const given = command.arguments('levels', 0, 1);
  return given.length === 0 ? 1 : numberOf(given[0]);
}

const named = ([label, term]: [string, Term]): Quoted => ({ term, text: symbolLiteral(label) });
const wish: Command = (script, command) => script.wish(readWish(command));

function info(script: ScriptState, command: CommandText): Outcome {
  const keyword = command.argument('keyword').text;
  const { lastSent } = script.checks;
  const counter = script.dialect.counters?.get(keyword);
  if (keyword === ':all-statistics' || counter !== undefined) {
    const response = (all: Counters): string =>
      counter === undefined ? statisticsText(script, all) : `(${keyword} ${all[counter] ?? 0})`;
    script.checks.hasAskedCounters = true;
    if (!lastSent?.wanted.statistics) return () => script.prover.getStatistics().then(response);
    // A solver that has ended has no counters.
    const sent = (): string => response(lastSent.check.statistics ?? {});
    return new Later(lastSent.answer.then(sent, sent));
  }
  if (keyword !== ':reason-unknown' || lastSent === undefined) return () => plainInfo(script, keyword);
  const because = (reason = ''): string => `(${keyword} ${quoted(reason)})`;
  const reasonOf = (answer: Answer): string => because(answer.status === 'unknown' ? answer.reason : '');
  return new Later(lastSent.answer.then(reasonOf, () => because()));
}

function plainInfo(script: ScriptState, keyword: string): string {
  const known: Record<string, string | number> = {
    ':name': quoted(script.dialect.name),
    ':version': quoted(script.options.version ?? ''),
    ':authors': '"The polysmt maintainers"',
    ':error-behavior': script.audience.onFault ? 'continued-execution' : 'immediate-exit',
    ':assertion-stack-levels': script.levels.length,
    ':reason-unknown': quoted(script.checks.reasonUnknown ?? ''),
  };
  return Object.hasOwn(known, keyword) ? `(${keyword} ${known[keyword]})` : 'unsupported';
}

function warn({ options }: ScriptState, { source, expression }: CommandText, message: string): void {
  options.onWarning?.((source.locate(new UnsupportedError(message), expression) as Error).message);
}

export function decline(script: ScriptState, command: CommandText, message: string): string {
  warn(script, command, message);
  return 'unsupported';
}

function setOption(script: ScriptState, command: CommandText): string | undefined {
  const { 0: keyword, 1: value } = command.option();
  const why = script.settings.set(keyword, value);
  return why && decline(script, command, `the option ${abbreviated(keyword)} is declined: ${why}.`);
}

/** What may stand between a check and its `get-model`. It is only a hint, so a wrong reading costs no more than time. */
const untilModel = /(?:\s|;.*\n|\((?:echo "[^"]*"|(?:get-info|set-option) [^()]*)\)){0,200}\(get-model/y;

function check(
  script: ScriptState,
  { source, expression }: CommandText,
  assumptions: Quoted[],
  tactic: Tactic = {},
): Outcome {
  untilModel.lastIndex = expression.end;
  return script.checks.make(assumptions, tactic, untilModel.test(source.text));
}

function model(script: ScriptState, command: CommandText): Outcome {
  // Z3 takes the index of a model here as a bare number.
  const [index = 0] = command.arguments('index', 0, 1).map(numberOf);
  const { lastSent, isCurrent } = script.checks;
  if (index === 0 && isCurrent && lastSent?.check.hasModel && !script.options.direct)
    return new Later(modelAhead(script, lastSent.check));
  return () => modelReply(script, index);
}

function checkUsing(script: ScriptState, command: CommandText): Outcome {
  const tactic = readTactic(command.arguments('tactic', 1, Infinity));
  const passedOver = abbreviated(tactic.passedOver?.join(' ') ?? '');
  if (passedOver !== '') warn(script, command, `these parameters of the tactic are passed over: ${passedOver}.`);
  const canLimit = script.context.engines.solver.members.some(({ traits }) => traits.resourceLimitOption);
  if (canLimit || tactic.resourceLimit === undefined) return check(script, command, [], tactic);
  warn(script, command, 'the :rlimit of the tactic is passed over: the solver has no resource limit.');
  return check(script, command, [], { ...tactic, resourceLimit: undefined });
}

function echo({ dialect, settings }: ScriptState, command: CommandText): string {
  const text = command.argument('string');
  if (text.kind !== 'string') fail(command.expression, 'expected (echo string).');
  return dialect.echoesQuotes || settings.has('smtlib2_compliant') ? text.spelling : text.text.replaceAll('""', '"');
}

export const commands: Readonly<Record<string, Command>> = {
  // Z3 takes assumptions here too.
  'check-sat': (script, command) =>
    check(
      script,
      command,
      command.arguments('', 0, Infinity).map((each) => command.term(each, FormulaType.boolean)),
    ),
  'check-sat-assuming': (script, command) => check(script, command, command.terms(0, FormulaType.boolean)),
  'check-sat-using': checkUsing,
  maximize: wish,
  minimize: wish,
  'assert-soft': wish,
  'get-objectives': ({ optimization }) => optimization?.text() ?? '(objectives\n)',
  push: (script, command) => script.push(levelsIn(command), command.expression),
  pop: (script, command) => script.pop(levelsIn(command), command.expression),
  reset: (script) => script.reset(true),
  'reset-assertions': (script) => script.reset(false),
  'get-model': model,
  'get-value'(script, command) {
    const [list, ...attributes] = command.arguments('(term…)', 1, 3);
    if (attributes.length > 0 && !attributes[0].text.startsWith(':model'))
      fail(attributes[0], 'expected (get-value (term…)).');
    const asked = itemsOf(list, 'a list of terms', 1).map((item) => command.term(item));
    return valuesText(script, asked, modelIndexIn(attributes));
  },
  async eval(script, command) {
    const [subject, ...attributes] = command.arguments('term', 1, Infinity);
    const { term } = command.term(subject);
    return new ValueWriter(script.style).value(term, (await valuesOf(script, [term], modelIndexIn(attributes)))[0]);
  },
  simplify(script, command) {
    const { term } = command.term(command.arguments('term', 1, Infinity)[0]);
    return new ValueWriter(script.style).term(script.context.formulaManager.simplify(term));
  },
  'get-assignment'(script) {
    const labels = script.reader.labels.filter(([, term]) => term.type === FormulaType.boolean);
    return valuesText(script, labels.map(named));
  },
  labels: labelsText,
  'get-unsat-core'(script) {
    const { assertions } = script.stack;
    const labelled = assertions.flatMap(({ term, label }) => (label === undefined ? [] : named([label, term])));
    // As in Z3, the assumptions are part of the core. Without them it might be satisfiable.
    return coreText(script, [...labelled, ...script.checks.assumptions]);
  },
  'get-unsat-assumptions': (script) => coreText(script, script.checks.assumptions),
  'get-assertions': ({ stack }) => `(${stack.assertions.map(({ text }) => text).join('\n ')})`,
  'get-proof': () => 'unsupported',
  'get-info': info,
  'set-info': () => {},
  'get-option': ({ settings }, command) => settings.get(command.argument('keyword').text) ?? 'unsupported',
  'set-option': setOption,
  echo,
  exit: (script) => void (script.hasExited = true),
};
