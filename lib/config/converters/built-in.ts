import type { Configuration } from '../configuration';
import type { OptionType } from '../option-details';
import { baseConverter, baseTypes } from './base';
import { ClassConverter } from './class';
import { FileConverter, fileTypes } from './file';
import type { TypeConverter } from './type-converter';

/** The converters that every configuration starts with, by type. */
export function builtInConverters(configuration: Configuration): Map<OptionType, TypeConverter> {
  const groups: [string[], TypeConverter][] = [
    [baseTypes, baseConverter],
    [fileTypes, new FileConverter()],
    [['class', 'instance'], new ClassConverter(configuration)],
  ];
  return new Map(groups.flatMap(([types, converter]) => types.map((type) => [type, converter] as const)));
}
