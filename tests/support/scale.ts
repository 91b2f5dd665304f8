import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lateOptimisation } from './node-flags.cjs';

export const built = join(__dirname, '..', '..', 'dist');

/** A script whose answer follows from its number: 3x = n has a whole solution when 3 divides n. */
export const thirds = (n) => `(declare-const x Int) (assert (= (* 3 x) ${n})) (check-sat)`;

/** The results of a batch, in the order of its problems. */
export async function collect(batch) {
  const results = [];
  for await (const result of batch) results.push(result);
  return results.sort((a, b) => a.index - b.index);
}

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export const afterTest = (cleanUp) => void cleanUps.push(cleanUp);

/** A folder that goes after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'polysmt-'));
  afterTest(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Starts a program that does not outlive the test. */
export function start(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (printed[name] += chunk));
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...printed })));
  const kill = (signal = 'SIGKILL') => (child.kill(signal), ended);
  afterTest(kill);
  const prints = (text) =>
    new Promise((resolve, reject) => {
      const look = () => (printed.stdout + printed.stderr).includes(text) && resolve(undefined);
      for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
      look();
      ended.then(() => reject(new Error(`It ended without printing "${text}": ${printed.stdout}${printed.stderr}`)));
    });
  return { ended, kill, prints, printed };
}

export const polysmt = (args, options = {}) =>
  start(process.execPath, [lateOptimisation, join(built, 'cli', 'main.js'), ...args], options);
