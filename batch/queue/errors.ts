import { keepNames, PolysmtError } from '../../lib/errors';

/** A queue cannot be used: BullMQ is not installed, or Redis cannot be reached or refuses a command. */
export class QueueError extends PolysmtError {}

keepNames({ QueueError });
