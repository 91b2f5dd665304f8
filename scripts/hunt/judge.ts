import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { createInterface } from 'node:readline';
import { hasBinder, isFunction, isVariable, partsOf, sortOf, toSmt, type Expression } from './expression';

/** A formula for the judge, with the expressions whose variables it has. */
export interface Claim {
  readonly smt: string;
  readonly about: readonly Expression[];
}

export const claimOf = (expression: Expression): Claim => ({ smt: toSmt(expression), about: [expression] });

const milliseconds = 1500;

/** The commands that declare all that the claims have, and assert them. */
export function commandsOf(claims: readonly Claim[]): string {
  const about = claims.flatMap((claim) => claim.about);
  const parts = about.flatMap(partsOf);
  const declared = parts
    .filter(isVariable)
    .map(({ name, symbol, sort }) => `(declare-fun ${symbol} ${isFunction(sort) ? '' : '() '}${sort.smt}) ; ${name}`);
  const domains = about.some(hasBinder) ? parts.flatMap((part) => sortOf(part).domain?.(toSmt(part)) ?? []) : [];
  const lines = [
    ...parts.flatMap((part) => sortOf(part).declarations ?? []),
    ...parts.flatMap((part) => (isVariable(part) ? [] : (part.operator.declarations ?? []))),
    ...declared,
    ...[...domains, ...claims.map(({ smt }) => smt)].map((smt) => `(assert ${smt})`),
  ];
  return [...new Set(lines)].join('\n');
}

type Verdict = 'sat' | 'unsat' | 'unknown';

/** A plain Z3 process. */
export class Judge {
  private running?: { process: ChildProcessWithoutNullStreams; lines: AsyncIterator<string> };

  constructor(readonly program: string) {}

  /** A reset costs more than most questions, so only a verdict that is not the expected one is sought after one. */
  async decide(script: string, expected: string): Promise<Verdict> {
    const quick = await this.ask(`(set-option :timeout ${milliseconds / 10}) (push)\n${script}\n(pop)`);
    if (quick === expected) return quick;
    const verdict = await this.ask(`(reset) (set-option :timeout ${milliseconds})\n${script}\n(reset)`);
    if (verdict !== 'sat' || expected === 'sat') return verdict;
    // Z3 has faults too, so its sat counts against polysmt only when its own model holds.
    const checked = this.run(`(set-option :model_validate true)\n${script}`);
    return checked === 'sat' ? 'sat' : 'unknown';
  }

  /** All that a new process prints for a script. */
  run(script: string): string {
    const options = { input: script, encoding: 'utf8', timeout: 2 * milliseconds, killSignal: 'SIGKILL' } as const;
    return spawnSync(this.program, ['-in', '-smt2', `-t:${milliseconds}`], options).stdout.trim();
  }

  close(): void {
    this.running?.process.kill('SIGKILL');
    this.running = undefined;
  }

  private async ask(commands: string): Promise<Verdict> {
    const { process, lines } = (this.running ??= this.start());
    // Z3 does not always keep its own timeout.
    const timer = setTimeout(() => process.kill('SIGKILL'), 2 * milliseconds);
    process.stdin.write(`${commands}\n`);
    const { value: line, done } = await lines.next();
    clearTimeout(timer);
    if (line === 'sat' || line === 'unsat' || line === 'unknown') return line;
    this.close();
    if (done || /canceled|timeout/.test(line)) return 'unknown';
    throw new Error(`The judge ${this.program} said ${line} to:\n${commands}`);
  }

  private start() {
    const process = spawn(this.program, ['-in', '-smt2']);
    process.stdin.on('error', () => {});
    process.stderr.resume();
    return { process, lines: createInterface({ input: process.stdout })[Symbol.asyncIterator]() };
  }
}
