export { WrongAnswerError } from './checking/reproducer';
export { observeCall, type Call, type CallOutcome, type Delegate } from './delegate';
export type { DelegateOptions } from './options';
export { formatStatistics } from './statistics/format';
