// Tools start a process for each goal, and compiling polysmt takes longer than an easy goal. So a program keeps V8's
// compiled form of the package for its next run. Node has such a cache of its own only since version 22.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { replaceWhole } from '../lib/platform/whole-files';
import { homeFolder } from '../solvers/common/environment';

const keptMilliseconds = 30 * 24 * 3600 * 1000;
const checksumBytes = 4;
/** A long run has used functions that the first did not. Writing them takes some milliseconds, so only a few such runs do. */
const [longRunSeconds, shareOfRewrites] = [0.3, 1 / 8];

/** The cache only saves time, so a run goes on without it. */
function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function keep(path: string, script: Script): void {
  const folder = dirname(path);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const other of readdirSync(folder).map((name) => join(folder, name))) {
    if (statSync(other).mtimeMs < Date.now() - keptMilliseconds) rmSync(other);
  }
  const code = script.createCachedData();
  const checksum = Buffer.alloc(checksumBytes);
  checksum.writeUInt32LE(crc32(code));
  replaceWhole(path, Buffer.concat([code, checksum]));
}

/** V8 runs damaged code without a look at it, and then crashes or computes anything. */
function keptAt(path: string): Buffer | undefined {
  if (!statSync(path).isFile()) return undefined;
  const kept = readFileSync(path);
  const code = kept.subarray(0, -checksumBytes);
  return code.length > 0 && kept.readUInt32LE(code.length) === crc32(code) ? code : undefined;
}

/**
 * Loads the package's bundle. V8 checks a cache against its own version and flags, but not against the text, so `key`
 * must change with that. The cache holds the functions that ran, so only a run that `solves` writes it.
 */
export function loadBundle(file: string, key: string, solves: boolean): unknown {
  const load = createRequire(file);
  const isPlainNode = !('bun' in process.versions || 'deno' in process.versions || process.sourceMapsEnabled);
  if (!isPlainNode || process.env.NODE_DISABLE_COMPILE_CACHE) return load(file);
  const path = ifPossible(() => join(homeFolder(), 'compiled-1', `${key}-${process.version}-${process.arch}`));
  const cachedData = ifPossible(() => keptAt(path!));
  const text = `(function (module, exports, require, __filename, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  const script = new Script(text, { filename: file, cachedData });
  const isMissing = cachedData === undefined || script.cachedDataRejected;
  const isDue = (): boolean => isMissing || (process.uptime() > longRunSeconds && Math.random() < shareOfRewrites);
  if (solves) process.once('exit', () => isDue() && ifPossible(() => keep(path!, script)));
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, load, file, dirname(file));
  return module.exports;
}
