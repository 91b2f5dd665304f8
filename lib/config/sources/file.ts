import { ConfigurationError, ifPossible, messageOf, type SourceLocation } from '../../errors';
import { limits } from '../../limits';
import { readTextFile } from '../../text/read-file';
import { isInside } from '../confinement';
import { checkKey, quote, type OptionOrigin, type Setting } from '../setting';
import { fs, paths, requireFiles } from '../../platform';
import { parseJson } from './json';
import { parseProperties } from './properties';

interface Include {
  readonly path: string;
  readonly at: SourceLocation;
}

/** The settings of a file and of all that it includes. */
export function readConfigurationFile(path: string, secure: boolean): Iterable<Setting> {
  requireFiles('loadFromFile');
  const loader = new FileLoader(secure ? paths.dirname(paths.resolve(path)) : undefined);
  loader.visit({ path, at: {} });
  return loader.settings.values();
}

/**
 * Visits files from the highest precedence down: a file, then its includes from last to first. The first value found
 * for a key wins, so a second visit could add nothing, and a tower of doubling includes reads each file once.
 */
class FileLoader {
  readonly settings = new Map<string, Setting>();
  readonly #seen = new Set<string>();
  readonly #open = new Map<string, string>();
  #characters = 0;

  constructor(private readonly confinedTo: string | undefined) {}

  visit({ path, at }: Include): void {
    const refuse = (reason: string): never => {
      const action = at.file === undefined ? 'read the configuration file' : 'include';
      throw new ConfigurationError(`Cannot ${action} ${quote(path)}: ${reason}.`, at);
    };
    if (at.file !== undefined && this.confinedTo !== undefined && !isInside(this.confinedTo, path)) {
      refuse(`an untrusted file must stay inside ${this.confinedTo}`);
    }
    const identity = identityOf(path);
    if (this.#open.has(identity)) refuse(`the includes form a cycle: ${[...this.#open.values(), path].join(' -> ')}`);
    if (this.#seen.has(identity)) return;
    if (this.#open.size > limits.includeDepth) refuse(`includes nest deeper than the limit of ${limits.includeDepth}`);
    if (this.#seen.size > limits.includedFiles) refuse(`the limit is ${limits.includedFiles} included files`);
    let content = '';
    try {
      content = readTextFile(path, limits.configurationFileBytes);
    } catch (error) {
      refuse(messageOf(error));
    }
    this.#seen.add(identity);
    this.#open.set(identity, path);
    for (const include of this.#take(content, path).reverse()) this.visit(include);
    this.#open.delete(identity);
  }

  /** Records the file's own keys and returns its includes. */
  #take(content: string, file: string): Include[] {
    const includes: Include[] = [];
    const lineOfKey = new Map<string, number>();
    const directory = paths.dirname(paths.resolve(file));
    this.#charge(content.length, { file });
    for (const statement of (/\.json$/i.test(file) ? parseJson : parseProperties)(content, file)) {
      const { line } = statement;
      const origin: OptionOrigin = { kind: 'file', file, line, directory, confinedTo: this.confinedTo };
      if ('include' in statement) {
        const { include } = statement;
        includes.push({
          path: paths.isAbsolute(include) ? paths.resolve(include) : paths.join(paths.dirname(file), include),
          at: origin,
        });
        continue;
      }
      const { key, text, items } = statement;
      // A long section name is repeated in every key under it.
      this.#charge(key.length, origin);
      checkKey(key, origin);
      if (lineOfKey.has(key)) {
        throw new ConfigurationError(`${key} is given twice. It is already on line ${lineOfKey.get(key)}.`, origin);
      }
      lineOfKey.set(key, line);
      if (!this.settings.has(key)) this.settings.set(key, { key, text, items, origin });
    }
    return includes;
  }

  #charge(characters: number, at: SourceLocation): void {
    this.#characters += characters;
    if (this.#characters <= limits.configurationCharacters) return;
    const limit = `${limits.configurationCharacters} characters`;
    throw new ConfigurationError(`The configuration is larger than the limit of ${limit}.`, at);
  }
}

/** A link to the file itself is not followed, because its includes start from the folder of the link. */
function identityOf(path: string): string {
  const folder = ifPossible(() => fs.realpathSync.native(paths.dirname(path)));
  return folder === undefined ? paths.resolve(path) : paths.join(folder, paths.basename(path));
}
