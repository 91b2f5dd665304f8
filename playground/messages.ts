import type { CheckResult, ContextStatistics, DownloadProgress } from '../index';

export type Language = 'javascript' | 'smtlib';

/** What the page sends to the runner, once. */
export interface Program {
  readonly language: Language;
  readonly text: string;
}

/** Lines and columns count from 1. */
export interface Fault {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** What is shown among the results. */
export type Output =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'answer'; readonly answer: CheckResult; readonly reason?: string }
  | ({ readonly kind: 'table' } & Table)
  | ({ readonly kind: 'fault' } & Fault);

/** What the runner sends to the page. */
export type Report =
  | Output
  | ({ readonly kind: 'download' } & DownloadProgress)
  | { readonly kind: 'done'; readonly statistics: readonly ContextStatistics[] };
