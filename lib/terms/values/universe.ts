import type { UninterpretedType } from '../types';
import { isCollectionValue } from './collections';
import { defaultValueOf } from './defaults';
import { ArrayValue, DatatypeValue, FunctionValue, UninterpretedValue } from './value';

function partsOf(value: unknown): Iterable<unknown> {
  if (value instanceof DatatypeValue) return value.fields;
  if (value instanceof ArrayValue) return [...value.writes().flat(), value.isTable && value.defaultValue];
  if (value instanceof FunctionValue)
    return [...value.entries.flatMap(([args, result]) => [...args, result]), value.defaultValue];
  return isCollectionValue(value) ? value : [];
}

/** The elements of a sort anywhere in some values, in the order of their numbers, or else its default element. */
export function elementsIn(values: readonly unknown[], type: UninterpretedType): UninterpretedValue[] {
  const found = new Map<string, UninterpretedValue>();
  const pending = [...values];
  for (const value of pending) {
    if (value instanceof UninterpretedValue && value.type === type) found.set(value.name, value);
    for (const part of partsOf(value)) pending.push(part);
  }
  if (found.size === 0) return [defaultValueOf(type) as UninterpretedValue];
  return [...found.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}
