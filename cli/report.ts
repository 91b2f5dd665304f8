import type { CheckResult } from '../lib/prover/prover';

export interface ReportFlags {
  readonly json?: boolean;
}

interface FileReport {
  readonly answers: readonly CheckResult[];
  readonly ms: number;
  readonly error?: string;
}

/** Prints what follows a file's own output, and sets the exit status after an error. */
export function reportFile(file: string, { answers, ms, error }: FileReport, { json }: ReportFlags): void {
  if (error !== undefined) process.exitCode = 1;
  if (json) {
    const ending = error === undefined ? { results: answers, ms: Math.round(ms) } : { error };
    console.log(JSON.stringify({ file, ...ending }));
  } else if (error !== undefined) console.error(error.startsWith(file) ? error : `${file}: ${error}`);
}
