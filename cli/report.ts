import { formatStatistics } from '../delegates/statistics/format';
import type { Outcome } from '../batch/types';

export interface ReportFlags {
  readonly json?: boolean;
  readonly stats?: boolean;
}

type FileReport = Pick<Outcome, 'answers' | 'ms' | 'statistics'> & { readonly error?: string };

/** Prints what follows a file's own output, and sets the exit status after an error. */
export function reportFile(file: string, report: FileReport, { json, stats }: ReportFlags): void {
  const { answers, ms, error } = report;
  const statistics = stats ? report.statistics : undefined;
  if (error !== undefined) process.exitCode = 1;
  if (json) {
    const ending = error === undefined ? { results: answers, ms: Math.round(ms) } : { error };
    return console.log(JSON.stringify({ file, ...ending, statistics }));
  }
  if (error !== undefined) console.error(error.startsWith(file) ? error : `${file}: ${error}`);
  if (statistics !== undefined) console.error(`Statistics of ${file}\n${formatStatistics(statistics)}`);
}
