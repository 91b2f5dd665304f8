// How fast terms are made, by calls and from text.
import { corpusFiles, withoutCorpus } from './corpus-files';
import { compare, type Comparison } from './harness';
import { javaSmt, polysmt, pySmt, z3Solver } from './sides';

export const building: Comparison = (options) => {
  const task = ['building', options.tiny ? '500' : '300000'];
  return compare(
    `${task[1]} term-building calls`,
    [polysmt('polysmt', {}, task), z3Solver(task), pySmt(task), javaSmt(task)],
    options,
  );
};

export const parsing: Comparison = (options) => {
  const task = ['parsing', ...(options.tiny ? corpusFiles('quick/QF_BV').slice(0, 1) : corpusFiles('large'))];
  const peer = pySmt(task);
  return compare(
    'Parsing corpus/large',
    [polysmt('polysmt', {}, task, withoutCorpus), { ...peer, absent: withoutCorpus ?? peer.absent }],
    options,
  );
};
