import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { createInterface } from 'node:readline';
import { isFunction, isVariable, partsOf, toSmt, type Expression } from './expression';
import { theories } from './theories';

/** A formula for the judge, with the expressions whose variables it has. */
export interface Claim {
  readonly smt: string;
  readonly about: readonly Expression[];
}

export const claimOf = (expression: Expression): Claim => ({ smt: toSmt(expression), about: [expression] });

const milliseconds = 1500;

/** The script that asks whether the claims can all be true. */
export function scriptOf(claims: readonly Claim[]): string {
  const variables = claims.flatMap(({ about }) => about.flatMap(partsOf)).filter(isVariable);
  const declared = variables.map(
    ({ name, symbol, sort }) => `(declare-fun ${symbol} ${isFunction(sort) ? '' : '() '}${sort.smt}) ; ${name}`,
  );
  const lines = [...new Set([...declared, ...claims.map(({ smt }) => `(assert ${smt})`)]), '(check-sat)'];
  const words = new Set(lines.join(' ').split(/[\s()]+/));
  const needed = Object.values(theories)
    .flatMap(({ declarations }) => declarations ?? [])
    .filter((text) =>
      text.split(/[\s()]+/).some((word) => /^[A-Za-z]+$/.test(word) && word !== 'Int' && words.has(word)),
    );
  return [...needed, ...lines].join('\n');
}

type Verdict = 'sat' | 'unsat' | 'unknown';

/** A plain Z3 process. */
export class Judge {
  private running?: { process: ChildProcessWithoutNullStreams; lines: AsyncIterator<string> };

  constructor(private readonly program: string) {}

  /** A reset costs more than most questions, so only a verdict that is not the expected one is sought after one. */
  async decide(script: string, expected: string): Promise<Verdict> {
    const quick = await this.ask(`(set-option :timeout ${milliseconds / 10}) (push)\n${script}\n(pop)`);
    if (quick === expected) return quick;
    return this.ask(`(reset) (set-option :timeout ${milliseconds})\n${script}\n(reset)`);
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
