import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lateOptimisation } from './node-flags.cjs';

export const root = join(__dirname, '..', '..');
export const cliPath = join(root, 'dist', 'cli', 'main.js');

/** Runs Node in the project's folder, and gives its exit status and output. */
export function runNode(args, { input = '', env = {} } = {}) {
  const child = spawn(process.execPath, [lateOptimisation, ...args], {
    cwd: root,
    env: { ...process.env, ...env },
    timeout: 100_000,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => {}).end(input);
  return new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
}

export const runCli = (args, options) => runNode([cliPath, ...args], options);

/** Runs a program that has the built package's exports as `polysmt`. */
export const runProgram = (body, flags = []) =>
  runNode([...flags, '-e', `const polysmt = require('polysmt'); (async () => { ${body} })();`]);

/** A folder that goes after the tests of this file, and a way to put files in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'polysmt-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, write };
}
