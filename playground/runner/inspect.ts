const deepest = 4;
const mostItems = 100;

/** A value as `console.log` shows it. An object with a `toString` of its own, such as a formula, is shown by that. */
export function inspect(value: unknown, depth = 0): string {
  if (typeof value === 'string') return depth === 0 ? value : JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[Function ${value.name}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
  if (!isList && typeof value.toString === 'function' && value.toString !== Object.prototype.toString)
    return String(value);
  if (depth === deepest) return '…';
  const inner = (part: unknown): string => inspect(part, depth + 1);
  const listed = <T>(items: T[], text: (item: T) => string): string =>
    [...items.slice(0, mostItems).map(text), ...(items.length > mostItems ? ['…'] : [])].join(', ');
  if (isList) return `[${listed([...value], inner)}]`;
  return `{ ${listed(Object.entries(value), ([key, part]) => `${key}: ${inner(part)}`)} }`;
}
