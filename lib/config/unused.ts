import { didYouMean } from '../text/suggest';
import { labelOf, located, type OptionOrigin, type Setting } from './setting';
import { looseForm } from './setting-table';

/** A key that was set, but that nothing has read. */
export interface UnusedProperty {
  /** The key. */
  readonly key: string;
  /** Where it was set. */
  readonly origin: OptionOrigin;
  /** The known key that it is probably a slip for. */
  readonly suggestion?: string;
  /** All of that as one line. */
  readonly message: string;
}

/** @internal */
export function reportUnused({ key, origin }: Setting, knownKeys: readonly string[]): UnusedProperty {
  const suggestion = knownKeys.includes(key) ? undefined : suggest(key, knownKeys);
  const remark = `${labelOf(key, origin)} is not used.${suggestion ? ` Did you mean ${suggestion}?` : ''}`;
  return { key, origin, suggestion, message: located(remark, origin) };
}

/** Looks for a slip in the spelling, and then for a forgotten section. */
function suggest(key: string, knownKeys: readonly string[]): string | undefined {
  const form = looseForm(key);
  const byForm = new Map(knownKeys.map((known) => [looseForm(known), known]));
  const near = byForm.get(form) ?? byForm.get(didYouMean(form, byForm.keys()) ?? form);
  return near ?? knownKeys.find((known) => known.toLowerCase().endsWith(`.${key.toLowerCase()}`));
}
