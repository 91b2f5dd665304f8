import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { cliPath, runCli, scratchFolder } from '../support/run';

const { folder, write } = scratchFolder();
const solveText = (text, ...flags) => runCli(['solve', write('script.smt2', text), ...flags]);
const squeezed = (text) => text.trim().replace(/\s+/g, ' ');

it('prints what a solver would', async () => {
  const { status, stdout } = await solveText(`
    (declare-const |a b| (_ BitVec 8)) (declare-fun f (Int) Real) (declare-const p Bool)
    (assert (! (= (bvadd |a b| #x01) #x00) :named wraps)) (assert (= (f 1) (/ (- 1) 3)))
    (check-sat) (get-value (|a b| (f 1))) (get-assignment)
    (push) (declare-const q Int) (assert (! (bvult |a b| #x10) :named small)) (check-sat) (get-unsat-core) (get-model) (pop)
    (declare-const q Bool) (check-sat-assuming (q p (not p))) (get-unsat-assumptions)
    (reset) (declare-const p Int) (assert (= p (- 2))) (check-sat) (get-model) (echo "a ""b""") (exit) (check-sat)`);
  expect(squeezed(stdout).replace(/\(error ".*?"\)/, 'ERROR')).toBe(
    'sat ((|a b| #xff) ((f 1) (- (/ 1.0 3.0)))) ((wraps true)) unsat (wraps small) ERROR unsat (p (not p)) sat ( (define-fun p () Int (- 2)) ) "a ""b"""',
  );
  expect(status).toBe(0);
});

it('gives one JSON line for each file, and goes on after a bad one', async () => {
  const files = [
    write('good.smt2', '(check-sat)(assert false)(check-sat)'),
    write('bad.smt2', '\n (assert x)'),
    join(folder, 'absent.smt2'),
    write('empty.smt2', ''),
  ];
  const { status, stdout } = await runCli(['solve', ...files, '--json']);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { file: files[0], results: ['sat', 'unsat'], ms: expect.any(Number) },
    { file: files[1], error: expect.stringContaining('bad.smt2:2:10: x is not declared') },
    { file: files[2], error: expect.stringContaining('no such file') },
    { file: files[3], results: [], ms: expect.any(Number) },
  ]);
  expect(status).toBe(1);
});

it('gives the place of a fault, with no answer and no stack trace', async () => {
  const { status, stdout, stderr } = await solveText('(assert (= 1 true))\n(check-sat)');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^\S+script.smt2:1:9: =: types differ[^\n]*\n$/);
});

it('answers unknown at the timeout, and never looks at the stated status', async () => {
  const hard =
    '(declare-const p (_ BitVec 64)) (declare-const q (_ BitVec 64)) (assert (= (bvmul ((_ zero_extend 64) p) ((_ zero_extend 64) q)) #xdbf8a6f1d3b2c4e5a7091b3d5f71e2c9))';
  const { stdout } = await solveText(
    `(set-info :status unsat) (check-sat) ${hard} (check-sat) (get-info :reason-unknown)`,
    '--timeout',
    '500ms',
  );
  expect(squeezed(stdout)).toBe('sat unknown (:reason-unknown "timeout")');
});

it.each([[[]], [['solve']], [['solve', 'a', '--timeout', 'soon']], [['solve', 'a', '--set', 'x']], [['frobnicate']]])(
  'exits with 2 on %j',
  async (args) => {
    expect((await runCli(args)).status).toBe(2);
  },
);

it('answers each command on standard input as it arrives, and none that depends on a failed one', async () => {
  const child = spawn(process.execPath, [cliPath, 'solve', '-']);
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (command) => child.stdin.write(command) && (await lines.next()).value;
  expect(await ask('(set-option :print-success true)')).toBe('success');
  child.stdin.write('; a comment (\n(declare-const |)|');
  expect(await ask(' Bool)\n(push 1)')).toBe('success');
  await lines.next();
  expect(await ask('\n(assert oops)')).toMatch(/^\(error "<stdin>:4:9: oops is not declared/);
  expect(await ask('(check-sat)')).toMatch(/^\(error /);
  expect([
    await ask('(pop 1)'),
    await ask('(check-sat-assuming (|)|))'),
    await ask('(get-value (|)|))'),
    await ask('(exit)'),
  ]).toEqual(['success', 'sat', '((|)| true))', 'success']);
  expect(await new Promise((resolve) => child.on('close', resolve))).toBe(1);
});

it('reads files and standard input as people save them', async () => {
  const text = '; café\n(declare-const s String)\n(assert (= s "é\n"))\n(check-sat)\n(get-value ((str.len s)))';
  const forms = [
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    Buffer.from(text, 'latin1'),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];
  const expected = 'sat\n(((str.len s) 2))\n';
  expect((await runCli(['solve', ...forms.map((form, at) => write(`über ${at}.smt2`, form))])).stdout).toBe(
    expected.repeat(forms.length),
  );
  for (const input of [forms[0], forms[2], forms[3], forms[5]])
    expect((await runCli(['solve', '-'], { input })).stdout).toBe(expected);
});

it('lets no script touch a file', async () => {
  const target = join(folder, 'touched');
  const options = [':regular-output-channel', ':diagnostic-output-channel', ':solver.smtlib2_log'].map(
    (name) => `(set-option ${name} "${target}")`,
  );
  const { stdout, stderr } = await solveText(
    `${options.join('')} (check-sat) (include "${write('other.smt2', '(echo "read")')}")`,
  );
  expect([squeezed(stdout), existsSync(target)]).toEqual(['unsupported unsupported unsupported sat', false]);
  expect(stderr).toContain('does not support the command include');
});
