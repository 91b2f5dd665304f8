// The limits that Linux holds this process to, in bytes.
import { readFileSync } from 'node:fs';
import { ifPossible } from '../../lib/errors';

function fromProc(file: string, pattern: RegExp): number | undefined {
  const text = ifPossible(() => readFileSync(`/proc/self/${file}`, 'latin1'))?.match(pattern)?.[1];
  return text === undefined ? undefined : text === 'unlimited' ? Infinity : Number(text);
}

/** The largest stack that a child may be given, or 0 where that is not known. */
export const largestStack = (): number => fromProc('limits', /^Max stack size\s+\S+\s+(\S+)/m) ?? 0;

/** What `ulimit -v` leaves this process. Where that is not known, there is no limit. */
export function addressSpaceLeft(): number {
  const limit = fromProc('limits', /^Max address space\s+(\S+)/m) ?? Infinity;
  return limit === Infinity ? limit : limit - 1024 * (fromProc('status', /^VmSize:\s*(\d+)/m) ?? 0);
}
