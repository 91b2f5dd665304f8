import { ifPossible } from '../../errors';
import { fs, paths } from '../../platform';
import { replaceWhole } from '../../platform/whole-files';
import { sha256 } from './digests';

/** The version of the format. Each version has a folder of its own. */
export const formatVersion = 1;

const shards = 16;
const blockBytes = 4096;
const ourFile = /^[0-9a-f]{64}(\.[0-9a-f-]{36})?$/;

const onDisk = (bytes: number): number => Math.ceil(bytes / blockBytes) * blockBytes;

/**
 * Entries in a folder that several processes can share: `v1/K/KEY`, where K is the key's first digit. A file holds a
 * checksum, a line break and JSON, and appears by a rename, so a reader sees all of it or none.
 * No failure to read or write is an error: the solver is asked instead.
 */
export class EntryStore {
  private readonly root: string;
  private readonly shardBytes: number;
  /** For each shard, how much more may be written before its size is measured again. */
  private readonly allowances = new Map<string, number>();

  /** Throws when the folder cannot be made or written to. */
  constructor(directory: string, mostBytes: number) {
    this.root = paths.join(directory, `v${formatVersion}`);
    this.shardBytes = mostBytes / shards;
    fs.mkdirSync(this.root, { recursive: true });
    fs.accessSync(this.root, fs.constants.W_OK);
  }

  read(key: string): unknown {
    return ifPossible(() => {
      const path = paths.join(this.root, key[0], key);
      const status = fs.statSync(path, { throwIfNoEntry: false });
      if (!status?.isFile() || status.size > this.shardBytes) return undefined;
      const [checksum, json] = fs.readFileSync(path, 'utf8').split('\n');
      if (checksum !== sha256(key, json)) return undefined;
      const now = new Date();
      if (now.getTime() - status.mtimeMs > 60_000) fs.utimesSync(path, now, now);
      return JSON.parse(json);
    });
  }

  write(key: string, entry: unknown): void {
    const json = JSON.stringify(entry);
    const content = `${sha256(key, json)}\n${json}\n`;
    const bytes = onDisk(Buffer.byteLength(content));
    if (bytes > this.shardBytes / 2) return;
    const shard = paths.join(this.root, key[0]);
    try {
      const allowance = this.allowances.get(shard) ?? 0;
      this.allowances.set(shard, allowance >= bytes ? allowance - bytes : this.makeRoom(shard, bytes));
      replaceWhole(paths.join(shard, key), content);
    } catch {
      this.allowances.delete(shard);
    }
  }

  /** Removes the entries that were used longest ago, and gives the new allowance. */
  private makeRoom(shard: string, bytes: number): number {
    fs.mkdirSync(shard, { recursive: true });
    const allowance = this.shardBytes / 8;
    const files = fs
      .readdirSync(shard)
      .filter((name) => ourFile.test(name))
      .map((name) => ({
        path: paths.join(shard, name),
        status: fs.statSync(paths.join(shard, name), { throwIfNoEntry: false }),
      }))
      .sort((a, b) => (b.status?.mtimeMs ?? 0) - (a.status?.mtimeMs ?? 0));
    let total = bytes + allowance;
    for (const { path, status } of files) {
      total += onDisk(status?.size ?? 0);
      if (total > this.shardBytes) fs.rmSync(path, { force: true });
    }
    return allowance;
  }
}
