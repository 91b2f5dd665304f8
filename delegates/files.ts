import type { PathTemplate } from '../lib/config/path-template';
import { ConfigurationError, messageOf } from '../lib/errors';
import { fs, paths, requireFiles } from '../lib/platform';

/** Runs `write`, and blames a failure on the option that named the path. */
export function writing<Result>(key: string, path: string, write: () => Result): Result {
  try {
    return write();
  } catch (cause) {
    throw new ConfigurationError(`${key}: ${path} cannot be written: ${messageOf(cause)}`, {}, { cause });
  }
}

function required<Path>(key: string, path: Path | undefined): Path {
  if (path === undefined) throw new ConfigurationError(`${key}: it is empty, but a path is needed.`);
  return path;
}

/** The folders are made one at a time, because Node's recursive mkdir never ends on some, such as those of /proc. */
function makeFolderOf(path: string): void {
  const folder = paths.dirname(path);
  if (folder === path || fs.existsSync(folder)) return;
  makeFolderOf(folder);
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
  }
}

/** How many contexts of this process have written to each path. */
const uses = new Map<string, number>();

/** Opens a context's own file. It replaces that of an earlier run, but never that of another context of this one. */
export function openOwnFile(key: string, given: string | undefined): { path: string; descriptor: number } {
  requireFiles(key);
  const wanted = required(key, given);
  const use = fs.existsSync(wanted) ? (uses.get(wanted) ?? 0) + 1 : 1;
  const extension = paths.extname(wanted);
  const path = use === 1 ? wanted : `${wanted.slice(0, wanted.length - extension.length)}.${use}${extension}`;
  return writing(key, path, () => {
    makeFolderOf(path);
    const descriptor = fs.openSync(path, 'w');
    uses.set(wanted, use);
    return { path, descriptor };
  });
}

/** A series of files in which none is ever replaced, so that contexts and processes can share it. */
export class NumberedFiles {
  /** The first number of each series that may be free. */
  private static readonly next = new Map<string, number>();
  private readonly template: PathTemplate;

  constructor(
    readonly key: string,
    template: PathTemplate | undefined,
  ) {
    this.template = required(key, template);
  }

  /** Throws unless the next file can be written. */
  probe(): void {
    const { number, path } = this.create('');
    fs.rmSync(path);
    NumberedFiles.next.set(String(this.template), number);
  }

  create(text: string): { number: number; path: string } {
    requireFiles(this.key);
    const series = String(this.template);
    for (let number = NumberedFiles.next.get(series) ?? 0; ; number++) {
      const path = this.template.getPath(number);
      if (!writing(this.key, path, () => writeUnlessTaken(path, text))) continue;
      NumberedFiles.next.set(series, number + 1);
      return { number, path };
    }
  }
}

function writeUnlessTaken(path: string, text: string): boolean {
  makeFolderOf(path);
  try {
    fs.writeFileSync(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
