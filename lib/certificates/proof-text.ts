// Brings what SAT solvers write into DRAT text. None of this is trusted, because the checker reads what it gives.
import { SolverError } from '../errors';
import { limits } from '../limits';

const [newline, space, minus, zero, letterA, letterC, letterD, letterI] = [...'\n -0acdi'].map((c) => c.charCodeAt(0));
const bytesPerStretch = 2 ** 16;

export function proofTooLarge(): SolverError {
  return new SolverError(`The proof is larger than the limit of ${limits.proofBytes / 2 ** 20} MiB.`);
}

/** Each step of a binary proof ends in a zero byte, which text never has. */
export function* asText(proof: Uint8Array): Generator<void, Uint8Array> {
  const isBinary = (proof[0] === letterA || proof[0] === letterD) && proof.subarray(0, 2 ** 20).includes(0);
  return yield* isBinary ? fromBinary(proof) : withoutInputs(proof);
}

/** Z3 repeats each clause of the CNF on a line that starts with `i`. Those become comments. */
function* withoutInputs(proof: Uint8Array): Generator<void, Uint8Array> {
  let text = proof;
  for (let at = 0, count = 1; (at = proof.indexOf(letterI, at)) >= 0; at++, count++) {
    if ((at === 0 || proof[at - 1] === newline) && proof[at + 1] === space) {
      if (text === proof) text = Uint8Array.from(proof);
      text[at] = letterC;
    }
    if (count % 1024 === 0) yield;
  }
  return text;
}

/** A step is `a` or `d`, and then literals in groups of seven bits, the lowest first. It becomes one line. */
function* fromBinary(proof: Uint8Array): Generator<void, Uint8Array> {
  // No byte takes more than four characters. Memory that is never written costs nothing.
  const text = new Uint8Array(Math.min(4 * proof.length, limits.proofBytes) + 32);
  let [length, literal, weight, startsStep] = [0, 0, 1, true];
  for (let at = 0; at < proof.length; at++) {
    if (length > limits.proofBytes) throw proofTooLarge();
    if (at % bytesPerStretch === 0) yield;
    const byte = proof[at];
    if (startsStep || weight > 2 ** 28) {
      // What is out of place becomes a question mark, at which the checker stops.
      if (!startsStep || byte !== letterA) text[length++] = startsStep && byte === letterD ? letterD : 0x3f;
      if (!startsStep || (byte !== letterA && byte !== letterD)) break;
      if (byte === letterD) text[length++] = space;
      startsStep = false;
      continue;
    }
    literal += (byte & 0x7f) * weight;
    weight *= 128;
    if (byte > 0x7f) continue;
    if (literal % 2 === 1) text[length++] = minus;
    const variable = Math.floor(literal / 2);
    for (let rest = variable; rest >= 10; rest = Math.floor(rest / 10)) length++;
    const end = ++length;
    for (let rest = variable, place = end - 1; rest > 0 || place === end - 1; rest = Math.floor(rest / 10)) {
      text[place--] = zero + (rest % 10);
    }
    startsStep = literal === 0;
    text[length++] = startsStep ? newline : space;
    literal = 0;
    weight = 1;
  }
  return text.subarray(0, length);
}

/** The steps that start and end at these places, one on a line, and then the empty clause. */
export function* excerpt(proof: Uint8Array, places: readonly number[]): Generator<void, string> {
  const text = new Uint8Array(proof.length + 3);
  let length = 0;
  for (let at = 0; at < places.length; at += 2) {
    for (let from = places[at]; from < places[at + 1]; from++) text[length++] = proof[from];
    text[length++] = newline;
    if (at % 2048 === 0) yield;
  }
  text.set([zero, newline], length);
  return new TextDecoder().decode(text.subarray(0, length + 2));
}
