// The statistics of a run as bars.
import type { ContextStatistics, PhaseTimes } from '../../index';
import { duration, element } from './dom';

const phases: Record<keyof PhaseTimes, string> = {
  buildingMs: 'building',
  printingMs: 'printing',
  solvingMs: 'solving',
  readingMs: 'reading',
};
const mostBars = 4;

interface Bar {
  readonly label: string;
  readonly size: number;
  readonly figure: string;
  readonly colour: string;
}

function chart(title: string, bars: readonly Bar[]): HTMLElement[] {
  if (bars.length === 0) return [];
  const longest = Math.max(...bars.map(({ size }) => size)) || 1;
  const cells = bars.flatMap(({ label, size, figure, colour }) => {
    const fill = element('span', `fill ${colour}`);
    fill.style.width = `${(100 * size) / longest}%`;
    return [element('span', 'label', label), element('span', 'track', fill), element('span', 'figure', figure)];
  });
  return [element('h3', '', title), ...cells];
}

const largest = (bars: Bar[]): Bar[] => bars.sort((a, b) => b.size - a.size).slice(0, mostBars);

/** The contexts of one run, taken together. */
export function chartsOf(contexts: readonly ContextStatistics[]): HTMLElement[] {
  const queries = contexts
    .flatMap(({ slowestQueries }) => slowestQueries)
    .map(({ index, answer, ms }) => ({
      label: `${index + 1}. ${answer}`,
      size: ms,
      figure: duration(ms),
      colour: answer,
    }));
  if (queries.length === 0) return [];
  const times = Object.entries(phases).map(([key, label]) => {
    const ms = contexts.reduce((sum, { time }) => sum + time[key as keyof PhaseTimes], 0);
    return { label, size: ms, figure: duration(ms), colour: 'time' };
  });
  const counts = new Map<string, number>();
  for (const { calls, theories } of contexts) {
    for (const [name, { count }] of Object.entries(calls))
      if (name.split('.')[0] in theories) counts.set(name, (counts.get(name) ?? 0) + count);
  }
  const calls = [...counts].map(([label, size]) => ({ label, size, figure: `${size}×`, colour: 'calls' }));
  return [
    ...chart('Where the time went', times),
    ...chart('Slowest queries', queries.length > 1 ? largest(queries) : []),
    ...chart('Most used operations', largest(calls)),
  ];
}
