import { messageOf } from '../../lib/errors';
import { QueueError } from './errors';

/** @internal BullMQ is an optional peer, so nothing loads it before a queue is asked for. */
export function loadBullMq(): typeof import('bullmq') {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require('bullmq');
  } catch (error) {
    if (!/^Cannot find (module|package) 'bullmq'/.test(messageOf(error))) throw error;
    throw new QueueError('A queue needs the package bullmq, which is not installed. Run "npm install bullmq@5".');
  }
}
