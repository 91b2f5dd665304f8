import { ifPossible } from '../../errors';
import type { Logger } from '../../logger';
import type { Configuration } from '../configuration';
import { checkConfined } from '../confinement';
import type { OptionDetails, OptionType } from '../option-details';
import { PathTemplate } from '../path-template';
import { located, type OptionOrigin, quote } from '../setting';
import { fs, paths, platform, requireFiles } from '../../platform';
import type { TypeConverter } from './type-converter';

type FileValue = string | PathTemplate | undefined;

export const outputPathKey = 'output.path';
const inputTypes = new Map<OptionType, { kind: 'file' | 'directory'; isRequired: boolean }>([
  ['requiredInputFile', { kind: 'file', isRequired: true }],
  ['optionalInputFile', { kind: 'file', isRequired: false }],
  ['requiredInputDirectory', { kind: 'directory', isRequired: true }],
  ['optionalInputDirectory', { kind: 'directory', isRequired: false }],
]);
export const fileTypes = [...(inputTypes.keys() as Iterable<string>), 'outputFile', 'outputDirectory', 'pathTemplate'];

/** Makes paths absolute: inputs from the file that named them, and outputs from `output.path`. It creates nothing. */
export class FileConverter implements TypeConverter<FileValue> {
  constructor(private readonly outputPath?: string) {}

  getInstanceForNewConfiguration(configuration: Configuration): FileConverter {
    return new FileConverter(configuration.getProperty(outputPathKey));
  }

  convert(
    name: string,
    text: string,
    type: OptionType,
    _details: OptionDetails,
    source: OptionOrigin,
    logger?: Logger,
  ): FileValue {
    if (/^(["']).*\1$/.test(text))
      logger?.warn(located(`${name}: the quotes in ${text} are part of the path. Leave them out.`, source));
    if (text === '' && !inputTypes.get(type)?.isRequired) return undefined;
    if (text === '' || text.includes('\0')) throw new Error(`${quote(text)} is not a path.`);
    requireFiles(name);
    return inputTypes.has(type) ? input(text, type, source) : this.#output(text, type, source);
  }

  convertDefaultValue(name: string, value: FileValue, type: OptionType, details: OptionDetails): FileValue {
    if (!platform.hasFiles) return value;
    return this.convert(name, String(value), type, details, { kind: 'code' });
  }

  #output(text: string, type: OptionType, { confinedTo }: OptionOrigin): FileValue {
    // An untrusted file writes under its own folder, unless a trusted source has chosen the output folder.
    const folder = paths.resolve(this.outputPath ?? paths.resolve(confinedTo ?? '', 'output'));
    const boundary = confinedTo && (this.outputPath === undefined ? confinedTo : folder);
    const path = paths.resolve(folder, text);
    checkConfined(path, boundary);
    if (type === 'pathTemplate') {
      const { template } = new PathTemplate(text);
      return PathTemplate.confined(paths.resolve(folder.replaceAll('%', '%%'), template), boundary);
    }
    if (kindOf(path) !== (type === 'outputFile' ? 'directory' : 'file')) return path;
    throw new Error(`${quote(text)} cannot be written: ${path} is a ${kindOf(path)}.`);
  }
}

function input(text: string, type: OptionType, { directory = '', confinedTo }: OptionOrigin): string {
  const path = paths.resolve(directory, text);
  checkConfined(path, confinedTo);
  const [found, { kind, isRequired }] = [kindOf(path), inputTypes.get(type)!];
  if (found === kind || (found === undefined && !isRequired)) return path;
  throw new Error(`${quote(text)} is not a ${kind}: ${path} ${found ? `is a ${found}` : 'does not exist'}.`);
}

const kindOf = (path: string): 'file' | 'directory' | undefined =>
  ifPossible(() => (fs.statSync(path).isDirectory() ? 'directory' : 'file'));
