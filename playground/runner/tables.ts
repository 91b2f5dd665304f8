import type { Formula, Model, ValueAssignment } from '../../index';
import { shortened, show } from './report';

const mostRows = 200;
const longestCell = 500;

function showTable<T>(title: string, columns: string[], items: readonly T[], rowOf: (item: T) => string[]): void {
  if (items.length === 0) return;
  show({
    kind: 'table',
    title: items.length > mostRows ? `${title}: the first ${mostRows} of ${items.length}` : title,
    columns,
    rows: items.slice(0, mostRows).map((item) => rowOf(item).map((cell) => shortened(cell, longestCell))),
  });
}

function valueText({ formula: { type }, value }: ValueAssignment): string {
  if (type.kind === 'string') return JSON.stringify(value);
  if (type.kind !== 'bitvector' || typeof value !== 'bigint') return String(value);
  return `${value} (0x${value.toString(16).padStart(Math.ceil(type.width / 4), '0')})`;
}

export function showModel(model: Model): void {
  const rowOf = (each: ValueAssignment): string[] => [each.name, String(each.formula.type), valueText(each)];
  showTable('Model', ['Name', 'Type', 'Value'], model.asList(), rowOf);
}

/** `label` is the name that a script has given to a constraint. */
export function showCore(core: readonly { readonly label?: string; readonly text: string | Formula }[]): void {
  if (core.some(({ label }) => label !== undefined))
    showTable('Unsat core', ['Name', 'Constraint'], core, ({ label = '', text }) => [label, String(text)]);
  else showTable('Unsat core', ['Constraint'], core, ({ text }) => [String(text)]);
}
