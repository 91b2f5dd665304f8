// The first line of each of these scripts has the right output, and the second the solvers.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { runScript } from '../lib/script/run-script';
import { describeWithShared, sharedPath } from '../support/shared';
import { installedSolvers } from '../support/solvers';

/** The outputs that a first line gives in words. */
const described = {
  'false-model': /^sat (\(\(\(p a\) true\)\)|\(error .*)$/,
  'inner-names-in-model': /^sat \( \(define-fun p \(\) P \(pt \(root-obj /,
  'inner-names-in-value': /^sat \(\(x (\d+|\(- \d+\))\)\) \( \(define-fun x \(\) Int \1\)/,
  'option-changes-meaning': /^unsupported /,
  'reserved-word-as-name': /^sat \( \(define-fun \|let\| \(\) Int 1\) \)$/,
  'sort-with-parameter': /^sat .*\(define-fun b \(\) \(Box Int\) /,
  'function-as-formula': /^sat \( \(define-fun f \(\(x!0 Int\)\) Int .*x!0.*\) \(\(\(f 2\) 3\)\)$/,
  'resource-limit': /^unknown$/,
  'timeout-in-capitals': /^unknown$/,
};

function casesIn(kind) {
  return readdirSync(sharedPath('cases', kind)).map((file) => {
    const script = readFileSync(sharedPath('cases', kind, file), 'utf8');
    const [, prints, solvers] = /^; prints: (.*)\n; solvers: (.*)\n/.exec(script);
    return { name: basename(file, '.smt2'), script, prints, solvers: solvers.split(' ') };
  });
}

describeWithShared('scripts with a stated output', () => {
  const cases = ['right', 'verifiers', 'theories'].flatMap(casesIn);

  describe.each(installedSolvers('z3', 'z3-native', 'cvc5', 'bitwuzla', 'yices2'))('%s', (solver) => {
    it.each(cases.filter(({ solvers }) => solvers.includes(solver)))('$name', async ({ name, script, prints }) => {
      // Validation would refuse the false model at the check, before the question that this case is about.
      const context = name === 'false-model' ? { validateModels: false } : {};
      const { output } = await runScript(solver, script, { context });
      if (name in described) expect(output).toMatch(described[name]);
      else expect(output).toBe(prints);
    });
  });
});
