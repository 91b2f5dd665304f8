import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

/** One run of a side. A side that does its own timing, to leave out its set-up, gives `ms`. */
export interface Sample {
  readonly answer: unknown;
  readonly ms?: number;
}

/** One way to do a workload. */
export interface Side {
  readonly name: string;
  /** Why it cannot run here. It is then skipped, and the report says so. */
  readonly absent?: string;
  run(): Sample | Promise<Sample>;
}

export interface Summary {
  readonly name: string;
  readonly medianMs: number;
  readonly leastMs: number;
  readonly mostMs: number;
  /** Its median over that of the first side. */
  readonly ratio: number;
}

export interface CompareOptions {
  readonly rounds?: number;
  /** Neither prints nor writes, for a test. */
  readonly quiet?: boolean;
}

/** `tiny` shrinks the work to what a test can wait for. */
export type Comparison = (options: CompareOptions & { readonly tiny?: boolean }) => Promise<unknown>;

const resultsFolder = join(__dirname, '..', 'output');

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Adds one JSON line to `output/bench.jsonl`. */
export function record(entry: object): void {
  mkdirSync(resultsFolder, { recursive: true });
  appendFileSync(join(resultsFolder, 'bench.jsonl'), `${JSON.stringify({ version: 1, date: new Date(), ...entry })}\n`);
}

/** Runs the sides in turn, round after round, so that a change in the machine's load hits all alike. */
export async function compare(
  workload: string,
  sides: readonly Side[],
  { rounds = 5, quiet = false }: CompareOptions = {},
): Promise<Summary[]> {
  const present = sides.filter(({ absent }) => absent === undefined);
  const times = present.map((): number[] => []);
  let expected: Sample | undefined;
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < present.length; turn++) {
      const at = (turn + round) % present.length;
      const start = performance.now();
      const sample = await present[at].run();
      const ms = sample.ms ?? performance.now() - start;
      expected ??= sample;
      if (!isDeepStrictEqual(sample.answer, expected.answer)) {
        throw new Error(
          `${workload}: ${present[at].name} answered ${String(sample.answer)}, and ${present[0].name} ${String(expected.answer)}.`,
        );
      }
      times[at].push(ms);
      if (!quiet) record({ workload, side: present[at].name, round, ms });
    }
  }
  const summaries = present.map(({ name }, at) => ({
    name,
    medianMs: median(times[at]),
    leastMs: Math.min(...times[at]),
    mostMs: Math.max(...times[at]),
    ratio: median(times[at]) / median(times[0]),
  }));
  if (!quiet) print(workload, summaries, sides);
  return summaries;
}

function print(workload: string, summaries: readonly Summary[], sides: readonly Side[]): void {
  const width = Math.max(...sides.map(({ name }) => name.length));
  console.log(`\n${workload}`);
  for (const { name, medianMs, leastMs, mostMs, ratio } of summaries) {
    const spread = `(${leastMs.toFixed(0)} to ${mostMs.toFixed(0)})`;
    console.log(
      `  ${name.padEnd(width)} ${medianMs.toFixed(0).padStart(7)} ms ${spread.padEnd(18)} ${ratio.toFixed(2).padStart(7)} x`,
    );
  }
  for (const { name, absent } of sides)
    if (absent !== undefined) console.log(`  ${name.padEnd(width)} skipped: ${absent}`);
}
