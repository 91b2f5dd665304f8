// npx tsx bench/streams.ts [FOLDER] [--answers]: replays recorded conversations on plain Z3, and on polysmt-z3 over the
// same Z3: whole, with a filled cache, and in step. With --answers it makes one round without the cache. It fails when a
// stream is refused, an answer is wrong, or too many are lost.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { findRealZ3 } from '../cli/z3/native-z3';
import { CommandEnds } from '../lib/smtlib/command-ends';
import { installedProgram } from '../solvers/common/environment';
import { withoutCorpus } from './corpus-files';
import { median, record } from './harness';
import { cpuOfChildren } from './sides/cpu-time.cjs';

const program = join(__dirname, '..', 'dist', 'cli', 'z3', 'main.js');
const longestRun = 120_000;
const mostLost = 0.005;

interface Run {
  readonly ms: number;
  /** With that of the solver's processes. It is `NaN` where the system does not tell. */
  readonly cpuMs: number;
  /** A letter for each check: `s`, `u`, or `?` for `unknown`. */
  readonly answers: string;
  readonly errors: number;
}

/** A program that tells its own CPU time does so on descriptor 3. */
function replay([command, ...args]: readonly string[], input: Buffer, env: NodeJS.ProcessEnv = {}): Run {
  const [cpuBefore, start] = [cpuOfChildren(), performance.now()];
  const { stdout, output } = spawnSync(command, [...args, '-smt2', '-in'], {
    input,
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: longestRun,
    maxBuffer: 2 ** 29,
  });
  return runOf(stdout, performance.now() - start, output[3] ? Number(output[3]) : cpuOfChildren() - cpuBefore);
}

const endOfStep = 'end-of-step';

/** The text up to each check and each question, with a command whose response tells that they are answered. */
function stepsIn(text: string): string[] {
  const [steps, ends] = [[''], new CommandEnds()];
  for (let start = 0, end; (end = ends.next(text, start)) !== undefined; start = end) {
    const command = text.slice(start, end);
    const asks = /^(\s|;.*\n)*\((check-sat|get-)/.test(command);
    steps[steps.length - 1] += asks ? `${command}(echo "${endOfStep}")\n` : command;
    if (asks) steps.push('');
  }
  return steps;
}

/** Sends each step only when the last has been answered, as a live tool does. */
async function replayInStep(
  [command, ...args]: readonly string[],
  steps: readonly string[],
  env: NodeJS.ProcessEnv = {},
): Promise<Run> {
  const start = performance.now();
  const child = spawn(command, [...args, '-smt2', '-in'], {
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'ignore'],
    timeout: longestRun,
  });
  let [stdout, reply, sent] = ['', '', 0];
  const next = (): unknown =>
    ++sent < steps.length ? child.stdin.write(steps[sent - 1]) : child.stdin.end(steps[sent - 1]);
  child.stdin.on('error', () => {});
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    stdout += text;
    if (!(reply = reply.slice(-endOfStep.length) + text).includes(endOfStep)) return;
    reply = '';
    next();
  });
  next();
  await once(child, 'close');
  return runOf(stdout, performance.now() - start, NaN);
}

function runOf(stdout: string, ms: number, cpuMs: number): Run {
  const verdicts = stdout.match(/^(sat|unsat|unknown)$/gm) ?? [];
  return {
    ms,
    cpuMs,
    answers: verdicts.map((verdict) => (verdict === 'unknown' ? '?' : verdict[0])).join(''),
    errors: stdout.match(/^\(error /gm)?.length ?? 0,
  };
}

/** How a run compares with plain Z3's, and with the answers that are `known`. A refused stream loses them all. */
export function judged(run: Pick<Run, 'answers' | 'errors'>, plain: typeof run, known = '') {
  const given = plain.answers.replaceAll('?', '').length;
  const refused = run.answers.length < plain.answers.length || run.errors > plain.errors;
  if (run.answers.length < plain.answers.length) return { given, refused, wrong: 0, lost: given };
  const places = [...run.answers].map((answer, at) => [answer, plain.answers[at] ?? '?', known[at] ?? '?']);
  const wrong = places.filter((answers) => answers[0] !== '?' && answers.includes('s') && answers.includes('u')).length;
  return { given, refused, wrong, lost: places.filter(([answer, other]) => answer === '?' && other !== '?').length };
}

function knownAnswers(folder: string): Map<string, string> {
  const manifest = join(folder, 'manifest.tsv');
  if (!existsSync(manifest)) return new Map();
  const [head, ...rows] = readFileSync(manifest, 'utf8')
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return new Map(rows.map((row) => [row[head.indexOf('file')], row[head.indexOf('answers')]]));
}

/**
 * The runs of plain Z3 and of polysmt-z3, of both in step, and of polysmt-z3 with a cache that one earlier run has filled.
 * They take turns.
 */
async function runsOf(input: Buffer, z3: string, rounds: number, withCache: boolean): Promise<Run[][]> {
  const ours = [process.execPath, '--require', join(__dirname, 'sides', 'cpu-time.cjs'), program];
  const solver = { POLYSMT_SOLVER_SOLVER: 'z3-native', POLYSMT_SOLVER_Z3_NATIVE_PATH: z3 };
  const [env, steps] = [{ ...solver, TELLS_CPU_TIME: 'true' }, stepsIn(input.toString())];
  const cache = mkdtempSync(join(tmpdir(), 'polysmt-streams-'));
  const cached = (): Run => replay(ours, input, { ...env, POLYSMT_SOLVER_CACHE_DIRECTORY: cache });
  const sides = [
    () => replay([z3], input),
    () => replay(ours, input, env),
    () => replayInStep([z3], steps),
    () => replayInStep([process.execPath, program], steps, solver),
    ...(withCache ? [cached] : []),
  ];
  try {
    if (withCache) cached();
    const runs = sides.map((): Run[] => []);
    for (let round = 0; round < rounds; round++) for (const [at, side] of sides.entries()) runs[at].push(await side());
    return runs;
  } finally {
    rmSync(cache, { recursive: true });
  }
}

const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const printRow = (name: string, ...cells: unknown[]): void =>
  console.log(`  ${name.padEnd(30)}${cells.map((cell) => String(cell ?? '').padStart(10)).join('')}`);

async function compareOn(folder: string, z3: string, rounds: number, withCache: boolean): Promise<boolean> {
  const [files, known] = [readdirSync(folder).filter((name) => /\.smt2(\.gz)?$/.test(name)), knownAnswers(folder)];
  if (files.length === 0) throw new Error(`${folder} holds no .smt2 or .smt2.gz file.`);
  console.log(`Streams on polysmt-z3 and on ${z3}. Times are over plain Z3's, and counts are of the worst round.`);
  printRow('', 'Z3, ms', 'wall', 'CPU', 'cached', 'in step', 'answers', 'wrong', 'lost');
  const compare = async (file: string) => {
    const bytes = readFileSync(join(folder, file));
    const input = file.endsWith('.gz') ? gunzipSync(bytes) : bytes;
    const [plain, ours, plainInStep, inStep, cached = []] = await runsOf(input, z3, rounds, withCache);
    const over = (runs: Run[], key: 'ms' | 'cpuMs', base = plain): number =>
      median(runs.map((run) => run[key])) / median(base.map((run) => run[key]));
    const verdicts = [ours, inStep, cached].flatMap((runs) =>
      runs.map((run, at) => judged(run, plain[at], known.get(file))),
    );
    const worst = (key: keyof (typeof verdicts)[0]): number => Math.max(...verdicts.map((each) => Number(each[key])));
    const ratios = [over(ours, 'ms'), over(ours, 'cpuMs'), over(cached, 'ms'), over(inStep, 'ms', plainInStep)];
    const row = {
      ratios,
      given: worst('given'),
      wrong: worst('wrong'),
      lost: worst('lost'),
      refused: worst('refused'),
    };
    const plainMs = median(plain.map(({ ms }) => ms)).toFixed(0);
    printRow(
      file.replace(/\.smt2.*/, ''),
      plainMs,
      ...ratios.map(shown),
      row.given,
      row.wrong,
      row.lost,
      row.refused ? 'refused' : '',
    );
    record({ workload: `streams: ${file}`, plainMs, ...row });
    return row;
  };
  const rows: Awaited<ReturnType<typeof compare>>[] = [];
  for (const file of files.sort()) rows.push(await compare(file));
  const [given, wrong, lost, refused] = (['given', 'wrong', 'lost', 'refused'] as const).map((key) =>
    rows.reduce((sum, row) => sum + row[key], 0),
  );
  const means = [0, 1, 2, 3].map((at) => geometricMean(rows.map(({ ratios }) => ratios[at])));
  printRow('Geometric mean, and sum', '', ...means.map(shown), given, wrong, lost);
  return refused === 0 && wrong === 0 && lost <= mostLost * given;
}

const shown = (ratio: number): string => (Number.isFinite(ratio) ? ratio.toFixed(2) : '');

if (require.main === module) {
  const [given] = process.argv.slice(2).filter((argument) => argument !== '--answers');
  const onlyAnswers = process.argv.includes('--answers');
  const z3 = process.env.POLYSMT_SOLVER_Z3_NATIVE_PATH ?? installedProgram('z3') ?? findRealZ3();
  const absent = z3 === undefined ? 'it needs a native Z3' : given === undefined && withoutCorpus;
  const folder = given ?? join(process.env.POLYSMT_SHARED ?? '', 'corpus', 'streams');
  const rounds = onlyAnswers ? 1 : Number(process.env.POLYSMT_TEST_BENCH_ROUNDS ?? 5);
  if (absent) console.log(`Streams are skipped: ${absent}.`);
  const isGood = absent ? Promise.resolve(!onlyAnswers) : compareOn(folder, z3!, rounds, !onlyAnswers);
  void isGood.then((passes) => (process.exitCode = passes ? 0 : 1));
}
