// Many checks in one piece of text, which polysmt-z3 sends to Z3 before it has the answers to the earlier ones.
import { seeded } from '../../../tests/support/random';
import { claimOf, commandsOf, type Claim } from '../judge';
import type { Step } from '../plan';
import { Refusal, rejectComplaint } from '../program';
import { Bool } from '../theories/sorts';
import { claimsOf, type Trial } from '../trial';
import type { StepKind } from './kind';

const [checks, endOfCheck] = [8, 'end of check'];
const plainValue = /^ {2}\(define-fun (\S+) \(\) (?:Bool|Int|\(_ BitVec \d+\)) (true|false|\d+|\(- \d+\)|#\w+)\)$/gm;

/** The text of some changes and checks, and the query of each check. */
function conversationAbout(claims: readonly Claim[], seed: number): { text: string; queries: Claim[][] } {
  const random = seeded(seed);
  const mentions = claims.map(({ about }) => ({ smt: 'true', about }));
  const prelude = commandsOf(mentions);
  const [lines, queries] = [[prelude], new Array<Claim[]>()];
  let levels: Claim[] = [];
  for (let check = 0; check < checks; check++) {
    const [kept, added, assumed] = [random.below(levels.length + 2), random.pick(claims), random.pick(claims)];
    if (kept === 0 && random.flip()) lines.push(`(reset)\n${prelude}`);
    else if (kept < levels.length) lines.push(`(pop ${levels.length - kept})`);
    levels = [...levels.slice(0, kept), added];
    const assumptions = random.flip() ? [{ ...assumed, smt: `(not ${assumed.smt})` }] : [];
    lines.push(`(push) (assert ${added.smt}) (check-sat-assuming (${assumptions.map(({ smt }) => smt).join(' ')}))`);
    lines.push(`${random.flip() ? '(get-model) ' : ''}(echo "${endOfCheck}")`);
    queries.push([...mentions, ...levels, ...assumptions]);
  }
  return { text: lines.join('\n'), queries };
}

async function converse(trial: Trial, { terms, seed }: Step): Promise<void> {
  const { plan, program } = trial;
  const claims = [...claimsOf(trial.stack), ...terms.map(claimOf)];
  if (plan.solver !== 'z3-native' || !plan.has.has('scriptSessions') || claims.length === 0) return;
  const { text, queries } = conversationAbout(claims, seed);
  const main = `require.resolve(${JSON.stringify(program.location)}).replace(/index.js$/, 'cli/z3/main.js')`;
  // Else it would take the first Z3 on the PATH, which need not be the one that the other steps try.
  const z3 = `POLYSMT_SOLVER_SOLVER: 'z3-native', POLYSMT_SOLVER_Z3_NATIVE_PATH: ${JSON.stringify(trial.judge.program)}`;
  const env = `{ ...process.env, ${z3}, POLYSMT_SOLVER_CACHE: '${plan.cache}' }`;
  const options = `{ input: ${JSON.stringify(text)}, env: ${env}, encoding: 'utf8' }`;
  const output = await program.ask<string>(
    `require('node:child_process').spawnSync(process.execPath, [${main}, '-in', '-t:500', '-T:20'], ${options}).stdout`,
  );
  rejectComplaint(output);
  const responses = output.split(`${endOfCheck}\n`);
  for (const [at, query] of queries.entries()) {
    const answer = /^(sat|unsat|unknown)$/m.exec(responses[at] ?? '')?.[1];
    if (answer === undefined) throw new Refusal(`in a conversation: ${responses[at]}`);
    if (answer === 'unknown') trial.noteUnanswered('unknown');
    else await trial.expect(answer, query, 'wrong answer', `The answer to check ${at + 1} is ${answer}.`);
    const values = Array.from(responses[at].matchAll(plainValue), ([, symbol, value]) => `(= ${symbol} ${value})`);
    if (answer !== 'sat' || values.length === 0) continue;
    const model = { smt: `(and true ${values.join(' ')})`, about: [] };
    await trial.expect('sat', [...query, model], 'false model', `No model of check ${at + 1} has these values.`);
  }
}

export const conversationSteps: Record<string, StepKind> = {
  conversation: {
    role: 'read',
    weight: 1,
    make: (maker) => ({ terms: maker.some(1, 3, () => maker.term([Bool])) }),
    run: converse,
  },
};
