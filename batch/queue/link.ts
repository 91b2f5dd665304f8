import type { ConnectionOptions, Queue, QueueBase, QueueEvents, RedisConnection } from 'bullmq';
import type { QueueAddress } from './address';
import { loadBullMq } from './bullmq';
import { QueueError } from './errors';

const connectSeconds = 5;
/** Events hold whole results, and a reader that misses one asks for it, so few are kept. */
const keptEvents = 2000;

/** Waits for work that needs Redis, but only briefly, since Redis may be gone. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  await Promise.race([work.catch(() => {}), new Promise((resolve) => (timer = setTimeout(resolve, 2000)))]);
  clearTimeout(timer);
}

/** One that is closed while it connects emits its error to nobody, which would end Node and print the password. */
function quietConnection(): typeof RedisConnection {
  return class extends loadBullMq().RedisConnection {
    override emit(event: string, ...args: unknown[]): boolean {
      return this.listenerCount(event) > 0 && super.emit(event, ...args);
    }
  };
}

/** @internal The connections to one Redis. The first must succeed at once, and after that they wait out any loss. */
export class Link {
  readonly queue: Queue;
  readonly connection: ConnectionOptions;
  private readonly hangUps: (() => unknown)[] = [];
  private reconnects = false;

  private constructor(address: QueueAddress) {
    this.connection = {
      ...address.connection,
      maxRetriesPerRequest: null,
      retryStrategy: (attempt: number) => (this.reconnects ? Math.min(100 * attempt, 1000) : null),
      // Otherwise ending a connection that is already down keeps Node alive for two more seconds.
      disconnectTimeout: 0,
    };
    const options = { connection: this.connection, streams: { events: { maxLen: keptEvents } } };
    this.queue = this.own(new (loadBullMq().Queue)(address.name, options, quietConnection()));
  }

  static async open(address: QueueAddress): Promise<Link> {
    const link = new Link(address);
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(reject, connectSeconds * 1000, `it has not answered in ${connectSeconds} s`);
        link.queue.on('error', reject);
        link.queue.waitUntilReady().then(resolve, reject);
      });
    } catch (error) {
      link.close();
      throw new QueueError(`Redis at ${address} cannot be reached: ${address.explain(error)}.`);
    } finally {
      clearTimeout(timer);
    }
    link.reconnects = true;
    return link;
  }

  /** The queue's events, from the oldest that is kept: the first job may be done before they are listened to. */
  events(): QueueEvents {
    const options = { connection: this.connection, lastEventId: '0-0' };
    return this.own(new (loadBullMq().QueueEvents)(this.queue.name, options, quietConnection()));
  }

  private own<Part extends QueueBase>(part: Part): Part {
    // BullMQ prints an error that nobody listens to, and the error may hold the password.
    part.on('error', () => {});
    // `close` alone waits for Redis to acknowledge it.
    this.hangUps.push(() => Promise.allSettled([part.close(), part.client.then((client) => client.disconnect())]));
    return part;
  }

  /** Ends the connections, whether they are up, down or were never made. */
  close(): void {
    this.reconnects = false;
    for (const hangUp of this.hangUps) hangUp();
  }
}
