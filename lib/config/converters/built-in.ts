import type { Container } from 'inversify';
import type { ClassOf, OptionType } from '../option-details';
import { baseConverter, baseTypes } from './base';
import { ClassConverter } from './class';
import { FileConverter, fileTypes } from './file';
import { integerConverter } from './integer';
import { timeSpanConverter } from './time-span';
import type { TypeConverter } from './type-converter';

/** The converters that every configuration starts with, by type. */
export function builtInConverters(
  classes: ReadonlyMap<string, ClassOf>,
  container?: Container,
): Map<OptionType, TypeConverter> {
  const groups: [string[], TypeConverter][] = [
    [baseTypes, baseConverter],
    [['integer'], integerConverter],
    [['timeSpan'], timeSpanConverter],
    [fileTypes, new FileConverter()],
    [['class', 'instance'], new ClassConverter(classes, container)],
  ];
  return new Map(groups.flatMap(([types, converter]) => types.map((type) => [type, converter] as const)));
}
