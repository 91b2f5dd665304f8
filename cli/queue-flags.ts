import { InvalidArgumentError, type Command } from 'commander';
import type { Logger } from '../lib/logger';

export interface QueueFlags {
  readonly jobs?: number;
  readonly queue?: string;
  readonly queueName?: string;
}

export function countFlag(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 up.');
  return Number(text);
}

export function withQueueName(command: Command): Command {
  return command.option('--queue-name <name>', 'which queue of that Redis to use (default: polysmt)');
}

/** Other users of a machine can see a command line, so the password may come from where redis-cli takes it. */
export const passwordFromEnvironment = (): string | undefined => process.env.REDISCLI_AUTH;

export function warningsTo(write: (line: string) => void): Logger {
  return { debug() {}, info() {}, warn: (message) => write(`warning: ${message}`) };
}
