import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkCertificate, FormulaError, ParseError } from '../../../index';
import { checkProof } from '../../../lib/certificates/checker/check';
import { asText, excerpt } from '../../../lib/certificates/proof-text';
import { open } from '../../support/open';
import { seeded } from '../../support/random';
import { rounds } from '../../support/rounds';
import { root } from '../../support/run';
import { clausesIn, dimacs, failsToDistribute, finished, lines, propagate, range } from './support';

/** The needed steps of a proof, or nothing when it is rejected. */
function accepted(cnf, proof) {
  try {
    return finished(excerpt(Buffer.from(proof), finished(checkProof(Buffer.from(cnf), Buffer.from(proof)))));
  } catch (error) {
    if (error.part !== 'proof') throw error;
    return undefined;
  }
}

const negated = (clause) => clause.map((literal) => -literal);
const follows = (clauses, clause) => propagate(clauses, negated(clause)) === undefined;
/** DRAT's rule, straight from its definition. */
const isRedundant = (clauses, clause) =>
  follows(clauses, clause) ||
  (clause.length > 0 &&
    clauses
      .filter((other) => other.includes(-clause[0]))
      .every((other) => follows(clauses, [...clause, ...other.filter((literal) => literal !== -clause[0])])));
const isSatisfiable = (variables, clauses) =>
  range(2 ** variables).some((bits) =>
    clauses.every((clause) =>
      clause.some((literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0)),
    ),
  );

const square = 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n';

it('imports nothing from outside its folder', () => {
  const folder = join(root, 'lib', 'certificates', 'checker');
  const imports = readdirSync(folder).flatMap(
    (file) => readFileSync(join(folder, file), 'utf8').match(/(from|require\(|import\() ?'.*'/g) ?? [],
  );
  expect(new Set(imports)).toEqual(new Set(["from './reader'", "from './propagator'"]));
});

describe('on random clauses', () => {
  const { below, flip, pick } = seeded(5);
  const clauseOf = (variables, size) => range(size).map(() => (1 + below(variables)) * (flip() ? 1 : -1));

  it('accepts no proof of a satisfiable CNF, whatever it adds and deletes', () => {
    let tried = 0;
    for (let round = 0; round < rounds(1500); round++) {
      const clauses = range(6 + below(8)).map(() => clauseOf(4, 1 + below(2) + below(2) + below(2)));
      if (!isSatisfiable(4, clauses)) continue;
      const known = [...clauses];
      const steps = range(12).map(() => {
        if (below(3) === 0) return `d ${lines([pick(known).toReversed()])}`;
        known.push(clauseOf(5, 1 + below(2)));
        return lines([known.at(-1)]);
      });
      const [cnf, proof] = [dimacs(4, clauses), `${steps.join('')}0\n`];
      if (accepted(cnf, proof) !== undefined) throw new Error(`Accepted:\n${cnf}${proof}`);
      tried++;
    }
    expect(tried).toBeGreaterThan(500);
  });

  it('accepts each proof that the definition allows, with new variables and deletions', () => {
    let [proofs, withRat] = [0, 0];
    for (let round = 0; round < rounds(120); round++) {
      const clauses = range(45).map(() => clauseOf(6, 3 + below(2)));
      if (isSatisfiable(6, clauses)) continue;
      const present = [...clauses];
      const byRat = [];
      let proof = '';
      while (!follows(present, [])) {
        const at = below(present.length);
        const rest = present.toSpliced(at, 1);
        // A clause that forces a literal is left alone, since the checker ignores its deletion.
        const known = propagate(present, []);
        const forces = new Set(present[at].filter((literal) => !known.has(-literal))).size === 1;
        if (flip() && !forces && follows(rest, present[at])) proof += `d ${lines(present.splice(at, 1))}`;
        const clause = clauseOf(8, 1 + below(3));
        if (!isRedundant(present, clause)) continue;
        if (!follows(present, clause)) byRat.push(lines([clause]));
        present.push(clause);
        proof += lines([clause]);
      }
      const needed = accepted(dimacs(6, clauses), `${proof}0\n`);
      expect([proof, needed && accepted(dimacs(6, clauses), needed)]).toEqual([proof, expect.any(String)]);
      proofs++;
      if (byRat.some((line) => `\n${needed}`.includes(`\n${line}`))) withRat++;
    }
    expect(Math.min(proofs, withRat)).toBeGreaterThan(5);
  });
});

describe('a real proof', () => {
  let cnf, proof;
  beforeAll(async () => {
    const { manager, proverWith } = await open();
    const prover = proverWith(failsToDistribute(manager, 3));
    await prover.check();
    ({ cnf, proof } = await prover.getCertificate());
  });

  it('is rejected when a step is removed or changed, unless the definition still allows it', () => {
    const [given, steps] = [clausesIn(cnf), clausesIn(proof)];
    const { below } = seeded(1);
    let rejected = 0;
    for (let round = 0; round < rounds(60); round++) {
      const at = below(steps.length - 1);
      const changed = round % 2 === 0 ? steps.toSpliced(at, 1) : steps.with(at, steps[at].with(0, -steps[at][0]));
      const needed = accepted(cnf, lines(changed));
      if (needed === undefined) rejected++;
      else if (round < rounds(16)) {
        const used = clausesIn(needed);
        expect(used.every((clause, count) => isRedundant([...given, ...used.slice(0, count)], clause))).toBe(true);
      }
    }
    expect(rejected).toBeGreaterThan(rounds(60) / 2);
  });

  it('is rejected wherever it is cut, with its last line', async () => {
    for (let length = 0; length < proof.length - 1; length += Math.ceil(proof.length / 40)) {
      const cut = proof.slice(0, length);
      const error = await checkCertificate({ cnf, proof: cut }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(ParseError);
      expect(error.line).toBe(cut.replace(/\n$/, '').split('\n').length);
    }
  });

  it('leaves the event loop free, and obeys the timeout and the signal', async () => {
    const long = { cnf, proof: '1 2 3 4 5 0\nd 1 2 3 4 5 0\n'.repeat(1_000_000) + proof };
    await expect(checkCertificate(long, { timeout: 1 })).rejects.toThrow('checkCertificate: timeout after 1 ms.');
    await expect(checkCertificate(long, { signal: AbortSignal.timeout(1) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });
});

describe('text', () => {
  it.each([
    [square, '2 0\n0\n'],
    [`\ufeffc x\r\n${square.replaceAll('\n', '\r\n')}`, 'c x\r\n  2\t0 0'],
    [square, 'd 5 6 0\n2 2 0\nd 2 0\n0\n'],
    ['p cnf 1 2\n1 0\n-1 0\n', ''],
    ['p cnf 0 1\n0\n', '0\n'],
  ])('%j with %j is accepted', (cnf, proof) => expect(checkCertificate({ cnf, proof })).resolves.toBeUndefined());

  it('is checked only where it is needed', () => {
    const cnf = square.replace('2 4', '4 5') + '3 4 0\n';
    expect(accepted(cnf, '-3 0\n2 0\n0\n')).toBe('2 0\n0\n');
  });

  it.each([
    [square, '0\n', '<proof>:1: the empty clause does not follow'],
    [square, 'd 2 1 0\n\n2 0\n0\n', '<proof>:3: this clause does not follow'],
    [square, 'c\n2 0\n', '<proof>:2: it is cut short: it ends before the empty clause'],
    [square, '2 0\n1', '<proof>:2: it is cut short: the last clause has no closing 0'],
    [square, '2 0\n1 x 0\n0\n', '<proof>:2: "x" is not a literal'],
    [square, '2 0\r1-2 0\r0\r', '<proof>:2: "1-2" is not a literal'],
    [square, '2 -0\n0\n', '<proof>:1: "-0" is not a literal'],
    [square, '4294967298 0\n0\n', '<proof>:1: the variable 4294967298 is past the last one'],
    ['1 0\n-1 0\n', '0\n', '<cnf>:1: expected a header'],
    ['p cnf 1 3\n1 0\n-1 0\n', '0\n', '<cnf>:3: it has 2 clauses, but its header says 3'],
    ['p cnf 1 2\n1 0\n-2 0\n', '0\n', '<cnf>:3: the variable 2 is past the last one, 1'],
    ['p cnf 99999999999 0\n', '0\n', '<cnf>:1: it has more than 33554432 variables'],
    ['p cnf 0 0\n', '0\n', '<proof>:1: the empty clause does not follow'],
  ])('%j with %j is rejected', (cnf, proof, message) =>
    expect(checkCertificate({ cnf, proof })).rejects.toThrow(message),
  );

  it('is required', () => expect(checkCertificate({ cnf: square })).rejects.toThrow(FormulaError));

  it('is made of a binary proof', () => {
    const text = (...bytes) => Buffer.from(finished(asText(Uint8Array.from(bytes)))).toString();
    // The two steps that the description of the format, in drat-trim's README, gives as its example.
    expect(text(0x64, 0x7f, 0x83, 0x80, 0x01, 0x00, 0x61, 0x82, 0x02, 0xff, 0x7f, 0x00)).toBe(
      'd -63 -8193 0\n129 -8191 0\n',
    );
    expect(text(0x61, 0x04, 0x00, 0x78, 0x00)).toBe('2 0\n?');
  });
});
