// How fast terms are made, by calls and from text.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { corpusFiles, withoutCorpus } from './corpus-files';
import { compare, type Comparison } from './harness';
import { longScript } from './long-script';
import { javaSmt, polysmt, pySmt, z3Solver } from './sides';

export const building: Comparison = async (options) => {
  const task = ['building', options.tiny ? '500' : '300000'];
  const summaries = await compare(
    `${task[1]} term-building calls`,
    [polysmt('polysmt', {}, task), z3Solver(task), pySmt(task), javaSmt(task)],
    options,
  );
  // Both SDKs put some work off until the engine collects, which a program that goes on for long will see.
  const collected = [...task, 'collected'];
  await compare(
    'The same, and two full garbage collections',
    [polysmt('polysmt', {}, collected), z3Solver(collected)],
    options,
  );
  return summaries;
};

export const parsing: Comparison = async (options) => {
  const sides = (files: readonly string[], absent?: string) => {
    const peer = pySmt(['parsing', ...files]);
    return [polysmt('polysmt', {}, ['parsing', ...files], absent), { ...peer, absent: absent ?? peer.absent }];
  };
  const corpus = options.tiny ? corpusFiles('quick/QF_BV').slice(0, 1) : corpusFiles('large');
  await compare('Parsing corpus/large', sides(corpus, withoutCorpus), options);
  const folder = mkdtempSync(join(tmpdir(), 'polysmt-bench-'));
  try {
    const [file, bytes] = [join(folder, 'long.smt2'), options.tiny ? 20_000 : 20_000_000];
    writeFileSync(file, longScript(bytes, 1));
    return await compare(`Parsing one file of ${bytes / 1e6} MB`, sides([file]), options);
  } finally {
    rmSync(folder, { recursive: true });
  }
};
