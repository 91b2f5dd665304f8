import { mkdtempSync } from 'node:fs';
import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import type { SatAnswer, SatSolver } from '../../lib/certificates/certify';
import { proofTooLarge } from '../../lib/certificates/proof-text';
import type { Clauses } from '../../lib/certificates/blasting/clauses';
import { readSolution } from '../../lib/certificates/solution';
import { Control } from '../../lib/engines/control';
import {
  attempt,
  ConfigurationError,
  messageOf,
  ParseError,
  SolverError,
  unless,
  type SourceLocation,
} from '../../lib/errors';
import { limits } from '../../lib/limits';
import { findProgram } from '../common/find-program';
import { replyLimit } from '../transport/connection';
import { startFamily } from '../transport/family';
import { guardFolder } from '../transport/watchdog';

export interface SatProgram {
  /** A path, or a name on the PATH. */
  readonly program: string;
  /** Where the configuration named it. A relative path starts at that file. */
  readonly origin?: SourceLocation;
  readonly args: readonly string[];
  readonly memoryLimit?: number;
}

const excerptLength = 1000;
const proofPollMs = 500;

/** A program that reads a DIMACS file, writes a DRAT file, and prints its answer as in the SAT competitions. */
export function satProgram({ program, origin, args, memoryLimit }: SatProgram): SatSolver {
  const title = basename(program);
  const command = findProgram(title !== program && origin?.file ? resolve(dirname(origin.file), program) : program);
  if (command === undefined) {
    throw new ConfigurationError(
      `solver.satProgram: ${program} was not found, or is not executable. Without this option the embedded Z3 is used.`,
      origin,
    );
  }
  const placed = [...args, ...['{cnf}', '{proof}'].filter((mark) => !args.some((arg) => arg.includes(mark)))];

  return {
    title,
    async solve(query, call): Promise<SatAnswer> {
      const folder = newFolder();
      const releaseFolder = guardFolder(folder);
      const files = { cnf: join(folder, 'query.cnf'), proof: join(folder, 'proof.drat') };
      const control = new Control(undefined, call);
      const sizeOfProof = (): Promise<number> =>
        stat(files.proof).then(
          ({ size }) => size,
          () => -1,
        );
      const limitProof = (size: number): void => void (size > limits.proofBytes && control.stop(proofTooLarge()));
      const poll = setInterval(() => void sizeOfProof().then(limitProof), proofPollMs);
      try {
        await writeFile(files.cnf, query.dimacs).catch(noRoom);
        const filled = placed.map((arg) => arg.replace(/\{(cnf|proof)\}/g, (_, file: 'cnf' | 'proof') => files[file]));
        const { output, ending } = await run(title, command, filled, memoryLimit, control);
        const solution = solutionIn(output, query.clauses);
        if (solution === 'unknown') throw new SolverError(`${title} gave no answer. It ${ending}`);
        if (solution !== 'unsat') return { isTrue: (variable) => solution[variable] > 0 };
        const size = await sizeOfProof();
        if (size < 0)
          throw new SolverError(`${title} wrote no proof. Put {proof} in solver.satArguments where its file goes.`);
        if (size > limits.proofBytes) throw proofTooLarge();
        return { proof: await readFile(files.proof) };
      } finally {
        clearInterval(poll);
        control.finish();
        await rm(folder, { recursive: true, force: true }).finally(releaseFolder);
      }
    },
  };
}

/** It is made in the same turn as its guard, so that a host which ends early leaves no folder without one. */
function newFolder(): string {
  try {
    return mkdtempSync(resolve(tmpdir(), 'polysmt-sat-'));
  } catch (error) {
    noRoom(error);
  }
}

function noRoom(cause: unknown): never {
  throw new SolverError(`The CNF cannot be written to a temporary file: ${messageOf(cause)}`, { cause });
}

/** Programs print more than their answer, so only the lines that can belong to one are read. */
function solutionIn(output: string, clauses: Clauses): ReturnType<typeof readSolution> {
  const lines = output.match(/^([sv] .*|(un)?sat(isfiable)?\s*)$/gim) ?? [];
  return attempt(() => readSolution(lines.join('\n'), clauses, 'output'), unless(ParseError)) ?? 'unknown';
}

/** Runs a program to its end. When the control stops, it ends the program and rejects once that is gone. */
function run(
  title: string,
  command: string,
  args: readonly string[],
  memoryLimit: number | undefined,
  control: Control,
): Promise<{ output: string; ending: string }> {
  control.throwIfStopped();
  return new Promise((resolve, reject) => {
    const fail = (reason: string): void => control.stop(new SolverError(`${title} ${reason}`));
    const { child, kill } = startFamily({ command, args, memoryLimit }, fail);
    child.on('error', (error) => reject(new SolverError(`${title} could not be started: ${error.message}`)));
    if (child.pid === undefined) return;
    child.stdin.on('error', () => {}).end();
    const spare = control.onStop(kill);
    let [output, errors] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (chunk: string) => {
      if (output.length > replyLimit) fail(`printed more than ${replyLimit} characters.`);
      else output += chunk;
    });
    child.stderr.setEncoding('utf8').on('data', (chunk: string) => (errors = (errors + chunk).slice(-excerptLength)));
    child.on('exit', () => {
      spare();
      const release = control.onStop(reject);
      child.on('close', (status, signal) => {
        release();
        const lastWords = errors.trim() || output.slice(-excerptLength).trim();
        const ending = signal === null ? `exited with status ${status}` : `was ended by ${signal}`;
        resolve({ output, ending: lastWords === '' ? `${ending}.` : `${ending}: ${lastWords}` });
      });
    });
  });
}
