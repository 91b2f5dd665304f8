import { cliPath, runNode, scratchFolder } from '../support/run';

const { write } = scratchFolder();

it('refuses what is past a limit, in little memory', async () => {
  const tower = (first, step) => first + Array.from({ length: 80 }, (_, n) => step(n + 1, n)).join('');
  const scripts = [
    '(declare-const x (_ BitVec 4000000000))',
    '(declare-const x (_ BitVec 8)) (assert (= x ((_ repeat 1000000000) x)))',
    '(assert (fp.isZero ((_ to_fp 8 24) RNE 1e999999999)))',
    '(declare-const x (_ FloatingPoint 100 24))',
    `(assert (= 1 ${'9'.repeat(1_000_000)}))`,
    '('.repeat(2_000_000),
    '(push 99999999999)',
    tower('(define-fun f0 ((x Int)) Int (+ x 1))', (n, m) => `(define-fun f${n} ((x Int)) Int (f${m} (f${m} x)))`),
    tower('(define-fun n0 () Int 3)', (n, m) => `(define-fun n${n} () Int (* n${m} n${m}))`),
    tower('(define-fun r0 () Real (/ 3 7))', (n, m) => `(define-fun r${n} () Real (* r${m} r${m}))`),
    tower('(define-fun s0 () String "a")', (n, m) => `(define-fun s${n} () String (str.++ s${m} s${m}))`),
    tower(
      '(define-fun b0 () (_ BitVec 1) #b1) (declare-const c Bool) (assert (let ((b b0))',
      () => '(let ((b (concat b b)))',
    ) + `true${')'.repeat(82)}`,
    tower('(define-sort S0 () Int)', (n, m) => `(define-sort S${n} () (Array S${m} S${m}))`),
  ];
  const files = scripts.map((script, at) => write(`limit${at}.smt2`, script));
  const { status, stdout } = await runNode(['--max-old-space-size=512', cliPath, 'solve', '--json', ...files]);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).error),
  ).toEqual(files.map(() => expect.stringMatching(/:1:\d+: .*(limit|must be a whole number)/)));
  expect(status).toBe(1);
});
