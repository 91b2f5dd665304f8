import type { ConnectionOptions, Queue, QueueBase, QueueEvents, RedisConnection } from 'bullmq';
import { messageOf } from '../../lib/errors';
import type { QueueAddress } from './address';
import { loadBullMq, loadClusterClient, type ClusterClass } from './bullmq';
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

/** The commands of ioredis that BullMQ's own type for a client leaves out. */
interface Commands {
  exists(...keys: string[]): Promise<number>;
  info(section: string): Promise<string>;
  time(): Promise<[seconds: string, microseconds: string]>;
  xdel(stream: string, id: string): Promise<number>;
  xtrim(stream: string, strategy: 'MINID', id: number): Promise<number>;
}

/** A Redis that spreads its keys over slots. Behind a proxy it is still one server, and needs no client of its own. */
interface Sharding {
  readonly Cluster?: ClusterClass;
}

/** @internal The connections to one Redis. The first must succeed at once, and after that they wait out any loss. */
export class Link {
  readonly queue: Queue;
  /** What every part of BullMQ needs in order to find the queue. */
  readonly options: { readonly connection: ConnectionOptions; readonly prefix: string };
  private readonly hangUps: (() => unknown)[] = [];
  private reconnects = false;

  private constructor(address: QueueAddress, sharding?: Sharding) {
    const retryStrategy = (attempt: number): number | null => (this.reconnects ? Math.min(100 * attempt, 1000) : null);
    // Without a disconnectTimeout, ending a connection that is already down keeps Node alive for two more seconds.
    const server = { ...address.connection, maxRetriesPerRequest: null, disconnectTimeout: 0 };
    let connection: ConnectionOptions = { ...server, retryStrategy };
    if (sharding?.Cluster) {
      const { host, port, ...redisOptions } = server;
      const cluster = new sharding.Cluster([{ host, port }], {
        redisOptions,
        clusterRetryStrategy: retryStrategy,
        // A failover takes longer than the usual few tries.
        maxRedirections: 1000,
      });
      cluster.on('error', () => {});
      this.hangUps.push(() => cluster.disconnect());
      connection = cluster as ConnectionOptions;
    }
    // Keys with the same text in braces share a slot. Any other Redis keeps BullMQ's usual keys.
    this.options = { connection, prefix: sharding ? `{${address.name}}` : 'bull' };
    const options = { ...this.options, streams: { events: { maxLen: keptEvents } } };
    this.queue = this.own(new (loadBullMq().Queue)(address.name, options, quietConnection()));
  }

  static async open(address: QueueAddress): Promise<Link> {
    let link = new Link(address);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(reject, connectSeconds * 1000, `it has not answered in ${connectSeconds} s`);
    });
    try {
      const sharding = await Promise.race([link.findSharding(), silence]);
      if (sharding) {
        link.close();
        link = new Link(address, sharding);
        await Promise.race([link.touchKeys(), silence]);
      }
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
    const options = { ...this.options, lastEventId: '0-0' };
    return this.own(new (loadBullMq().QueueEvents)(this.queue.name, options, quietConnection()));
  }

  /** The event of a job's end holds a copy of its result, which removing the job leaves behind. */
  async removeEvent(id: string): Promise<void> {
    await (await this.commands()).xdel(this.queue.keys.events, id);
  }

  /** Needs Redis 6.2. */
  async removeEventsOlderThan(seconds: number): Promise<void> {
    const commands = await this.commands();
    // An event's id starts with its time on Redis's clock.
    const [now] = await commands.time();
    await commands.xtrim(this.queue.keys.events, 'MINID', (Number(now) - seconds) * 1000);
  }

  private commands(): Promise<Commands> {
    return this.queue.client as unknown as Promise<Commands>;
  }

  /** Connects, and uses several of the queue's keys in one command, as BullMQ's scripts do. */
  private touchKeys(): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.queue.on('error', reject);
      this.commands()
        .then((commands) => commands.exists(...Object.values(this.queue.keys)))
        .then(resolve, reject);
    });
  }

  private async findSharding(): Promise<Sharding | undefined> {
    try {
      await this.touchKeys();
      return undefined;
    } catch (error) {
      if (!/^(CROSSSLOT|MOVED) /.test(messageOf(error))) throw error;
    }
    const commands = await this.commands();
    const hasNodes = (await commands.info('cluster')).includes('cluster_enabled:1');
    return { Cluster: hasNodes ? loadClusterClient() : undefined };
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
