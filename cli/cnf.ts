import type { Command } from 'commander';
import { createSolverContext } from '../index';
import { checkedProof } from '../lib/certificates/certify';
import { Control, TimedOut } from '../lib/engines/control';
import { messageOf, ParseError, SolverError } from '../lib/errors';
import { limits } from '../lib/limits';
import { modelText } from '../lib/script/responses';
import { parseAssertions } from '../lib/smtlib/reader/parse';
import { fail, itemsOf, Source, type SExpression } from '../lib/smtlib/s-expression';
import type { BooleanFormula } from '../lib/terms/formula';
import { decodeText } from '../lib/text/decode';
import { readFileBytes } from '../lib/text/read-file';
import { timeSpanFlag } from './configuration-flags';
import { readScript } from './script-input';

const pathOf = (file: string): string => (file === '-' ? '/dev/stdin' : file);

/** The script up to its one check, with the assumptions of that as assertions. */
function queryText(source: Source, file: string): string {
  const { text } = source;
  let check: SExpression | undefined;
  let command = source.read();
  // What a failed export leaves would otherwise be a satisfiable CNF.
  if (command === undefined) throw new ParseError('it has no commands.', { file });
  for (; command !== undefined && command.items[0]?.text !== 'exit'; command = source.read()) {
    if (!command.items[0]?.text.startsWith('check-sat')) continue;
    if (check !== undefined) fail(command, 'this is a second check, but a CNF holds one query.');
    check = command;
  }
  if (check === undefined) return text;
  const [name, ...rest] = check.items;
  if (name.text === 'check-sat-using') return text.slice(0, check.start);
  const assumptions = rest.flatMap((item) =>
    name.text === 'check-sat' ? item : itemsOf(item, 'a list of assumptions'),
  );
  return (
    text.slice(0, check.start) + assumptions.map(({ start, end }) => `(assert ${text.slice(start, end)})`).join('')
  );
}

async function writeCnf(file: string, { assignment }: { assignment?: string }, command: Command): Promise<void> {
  if (file === '-' && assignment === '-') command.error('error: only one of the two files can be -');
  const source = new Source(readScript(pathOf(file)), file);
  const text = source.located(() => queryText(source, file));
  const context = await createSolverContext();
  try {
    const prover = context.newProverEnvironment();
    for (const term of parseAssertions(context.creator.table, text, file)) prover.addConstraint(term as BooleanFormula);
    const cnf = await prover.getCnf();
    if (assignment === undefined) return void process.stdout.write(cnf.dimacs);
    const model = cnf.readModel(readScript(pathOf(assignment)), assignment);
    const symbols = model?.asList().map(({ formula }) => formula) ?? [];
    console.log(model === undefined ? 'unsat' : `sat\n${modelText(model, symbols)}`);
  } finally {
    await context.close();
  }
}

/** Text in any of the usual encodings becomes plain bytes. A binary proof stays as it is. */
function readBytes(file: string): Uint8Array {
  try {
    const bytes = readFileBytes(pathOf(file), limits.proofBytes);
    const isMarked = bytes[0] >= 0xef;
    const isWide = /^([ -~\s]\0){4}|^(\0[ -~\s]){4}/.test(String.fromCharCode(...bytes.subarray(0, 8)));
    return isMarked || isWide ? new TextEncoder().encode(decodeText(bytes)) : bytes;
  } catch (cause) {
    throw new ParseError(`it cannot be read: ${messageOf(cause)}.`, { file }, { cause });
  }
}

async function checkProof(cnf: string, proof: string, { timeout }: { timeout?: number }): Promise<void> {
  const [clauses, steps] = [cnf, proof].map(readBytes);
  const control = new Control().limitTo(timeout);
  try {
    await checkedProof(clauses, steps, { cnf, proof }, control);
    console.log('verified');
  } catch (error) {
    throw error instanceof TimedOut ? new SolverError(`${proof}: it was not checked within ${timeout} ms.`) : error;
  } finally {
    control.finish();
  }
}

export function addCnfCommands(program: Command): void {
  program
    .command('cnf')
    .description("print a script's query in DIMACS, for a SAT solver or a model counter")
    .argument('<script>', 'an SMT-LIB script with at most one check, or - for standard input')
    .option('--assignment <file>', "print instead the model that a SAT solver's output for that CNF stands for")
    .action(writeCnf);
  program
    .command('check-proof')
    .description('check a DRAT proof that a CNF has no solution')
    .argument('<cnf>', 'a file in DIMACS')
    .argument('<proof>', 'a file in DRAT, as text or in binary')
    .option('--timeout <span>', 'the limit, such as 10s or 500ms (a bare number is seconds)', timeSpanFlag)
    .action(checkProof);
}
