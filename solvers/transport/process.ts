import { messageOf } from '../../lib/errors';
import type { SolverConnection } from '../../lib/engines/solver/backend';
import { Connection, replyLimit } from './connection';
import { startFamily, type Family } from './family';
import { mebibytesOf } from './memory-watch';
import { releasePipe } from './pipes';
import { ReplyReader } from './reply-reader';

/** A program that reads SMT-LIB commands from standard input and answers each as it arrives. */
export interface SolverProgram {
  /** Its name in messages. */
  readonly title: string;
  /** Its path, or its name on the PATH. No shell reads it. */
  readonly command: string;
  /** Its command-line arguments. */
  readonly args: readonly string[];
  /** The resident memory, in mebibytes, beyond which it is ended with a `SolverError`. */
  readonly memoryLimit?: number | undefined;
}

/**
 * Starts a solver in a child process, for the `start` of a backend. The program must have the `echo` command, which
 * marks the end of each reply. It does not outlive this process. If it cannot start, `send` rejects with the cause.
 */
export function spawnSolver(program: SolverProgram): SolverConnection {
  return new ProcessConnection(program);
}

/** After this many milliseconds a silent program counts as started, so that a query's timeout can end it. */
const startPatience = 2000;
/** How long to wait for the last output of an ended program, whose pipes a stray child may hold open. */
const drainPatience = 250;
const excerptLength = 1000;

class ProcessConnection extends Connection {
  override readonly queuesCalls = true;
  private readonly mark = `polysmt-${Math.random().toString(36).slice(2)}-${Date.now().toString(36)}`;
  private readonly reader = new ReplyReader(this.mark);
  private family?: Family;
  private greeted = false;
  private errorOutput = '';
  private unwritten = '';

  constructor(program: SolverProgram) {
    super(program.title);
    const cannotStart = (error: unknown): void =>
      this.onGone(`could not be started: ${whyNotStarted(program.command, error)}`);
    try {
      const family = startFamily(program, (reason) => this.fail(reason));
      if (family.child.pid === undefined) family.child.on('error', cannotStart);
      else this.attach(family);
    } catch (error) {
      cannotStart(error);
    }
  }

  private attach(family: Family): void {
    this.family = family;
    const { child } = family;
    const patience = setTimeout(() => this.onStarted(), startPatience).unref();
    const pipes = [child.stdin, child.stdout, child.stderr];
    // A broken pipe means that the program is ending, and its exit tells more.
    for (const pipe of pipes) releasePipe(pipe.on('error', () => {}));
    child.stdout.setEncoding('utf8').on('data', (chunk: string) => this.onOutput(chunk));
    child.stderr.setEncoding('utf8').on('data', (chunk: string) => {
      this.errorOutput = (this.errorOutput + chunk).slice(-excerptLength);
    });
    child.on('error', (error) => this.fail(`failed: ${error.message}`));
    child.on('exit', () => {
      this.stop();
      clearTimeout(patience);
      // The immediate lets output that is already waiting be read first.
      const drain = setTimeout(() => setImmediate(() => pipes.forEach((pipe) => pipe.destroy())), drainPatience);
      child.on('close', () => clearTimeout(drain));
    });
    child.on('close', (status, signal) => this.onGone(this.describeEnd(status, signal)));
    child.unref();
    this.transmit('', false);
  }

  /** A write costs more than a small check, so those that a busy solver gets in one stretch of work go together. */
  protected transmit(commands: string, isBusy: boolean): void {
    if (isBusy && this.unwritten === '') queueMicrotask(() => this.write());
    this.unwritten += `${commands}\n(echo "${this.mark}")\n`;
    if (!isBusy) this.write();
  }

  private write(): void {
    if (this.unwritten !== '') this.family?.child.stdin.write(this.unwritten);
    this.unwritten = '';
  }

  memory(): number | undefined {
    return this.family && mebibytesOf(this.family.child.pid!);
  }

  suspend(suspended: boolean): void {
    if (this.alive) this.family?.suspend(suspended);
  }

  protected kill(): void {
    this.family?.kill();
  }

  protected keepNodeAlive(keep: boolean): void {
    if (keep) this.family?.child.ref();
    else this.family?.child.unref();
  }

  private onOutput(chunk: string): void {
    for (const reply of this.reader.read(chunk)) {
      // What comes before the first mark is a banner, and answers no command.
      if (this.greeted) this.onReply(reply);
      else this.onStarted();
      this.greeted = true;
    }
    if (this.reader.length > replyLimit) {
      this.family?.child.stdout.destroy();
      this.fail(`printed more than ${replyLimit} characters without finishing its reply.`);
    }
  }

  private describeEnd(status: number | null, signal: string | null): string {
    const output = this.reader.length > replyLimit ? '' : this.reader.unfinished;
    const errorStart = output.indexOf('(error');
    const printed =
      errorStart < 0 ? output.slice(-excerptLength) : output.substring(errorStart, errorStart + excerptLength);
    const lastWords = [printed.trim(), this.errorOutput.trim()].filter(Boolean).join('\n');
    const ending = signal === null ? `exited with status ${status}` : `was ended by ${signal}`;
    return lastWords === '' ? `${ending}.` : `${ending}: ${lastWords}`;
  }
}

function whyNotStarted(command: string, error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return `${command} was not found, or the interpreter that it names was not.`;
  return code === 'EACCES' ? `${command} is not executable.` : messageOf(error);
}
