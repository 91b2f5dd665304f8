import { seeded } from '../tests/support/random';

const word = '(_ BitVec 32)';
const memory = `(Array ${word} ${word})`;

/** A program unrolled step by step, as a bounded model checker writes it, until the text has that many bytes. */
export function longScript(bytes: number, seed: number): string {
  const { below, pick } = seeded(seed);
  const lines = ['(set-logic QF_ABV)'];
  let length = 0;
  const versions = new Map<string, number>();
  const now = (name: string): string => `|${name}@${versions.get(name)}|`;
  const write = (line: string): void => void (length += lines[lines.push(line) - 1].length + 1);
  function renew(name: string, sort: string): string {
    versions.set(name, (versions.get(name) ?? 0) + 1);
    write(`(declare-fun ${now(name)} () ${sort})`);
    return now(name);
  }
  const registers = Array.from({ length: 24 }, (_, at) => `main::r${at}`);
  for (const name of registers) renew(name, word);
  renew('heap', memory);
  renew('reached', 'Bool');

  let locals: string[] = [];
  const constant = (): string =>
    below(2) ? `(_ bv${below(256)} 32)` : `#x${below(65536).toString(16).padStart(8, '0')}`;
  function value(depth: number): string {
    if (depth === 0) return locals.length > 0 && below(3) === 0 ? pick(locals) : now(pick(registers));
    const part = (): string => value(below(depth));
    const kind = below(10);
    if (kind === 0) return `(ite ${condition(depth - 1)} ${part()} ${part()})`;
    if (kind === 1) return `(select ${now('heap')} ${part()})`;
    if (kind === 2) return `((_ zero_extend 24) ((_ extract 7 0) ${part()}))`;
    const operator = pick(['bvadd', 'bvsub', 'bvmul', 'bvand', 'bvor', 'bvxor', 'bvshl', 'bvlshr']);
    return `(${operator} ${part()} ${kind < 6 ? constant() : part()})`;
  }
  function condition(depth: number): string {
    if (depth > 0 && below(2)) return `(${pick(['and', 'or'])} ${condition(depth - 1)} (not ${condition(depth - 1)}))`;
    return `(${pick(['=', 'bvult', 'bvule', 'bvslt'])} ${value(depth)} ${below(2) ? constant() : value(depth)})`;
  }

  while (length < bytes) {
    locals = [];
    let lets = '';
    for (let count = below(4); count > 0; count--) {
      lets += `(let ((a!${count} ${value(3)})) `;
      locals.push(`a!${count}`);
    }
    const guard = now('reached');
    const kind = below(6);
    const [name, sort, result] =
      kind === 0
        ? ['reached', 'Bool', `(and ${guard} ${condition(3)})`]
        : kind === 1
          ? ['heap', memory, `(store ${now('heap')} ${value(2)} ${value(3)})`]
          : [pick(registers), word, value(4)];
    write(`(assert ${lets}(=> ${guard} (= ${renew(name, sort)} ${result}))${')'.repeat(locals.length)})`);
  }
  return `${lines.join('\n')}\n(check-sat)\n`;
}
