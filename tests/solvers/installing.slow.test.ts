import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { findProgram } from '../../solvers/common/find-program';
import { describeWith } from '../support/required';
import { runCli, scratchFolder } from '../support/run';

const python = findProgram('python3');
const { folder } = scratchFolder();

/** A wheel whose program `z3` gives its version, and unsat to all else. */
function makeWheel(version, platform) {
  const script = `#!/bin/sh
while read -r line; do case $line in
  '(echo '*) line=\${line#* }; echo "\${line%)}";;
  *get-info*) echo '(:version "${version}")';;
  *check-sat*) echo unsat;;
esac; done`;
  const record = `z3_solver-${version}.dist-info`;
  const files = {
    [`z3_solver-${version}.data/scripts/z3`]: script,
    [`${record}/METADATA`]: `Metadata-Version: 2.1\nName: z3-solver\nVersion: ${version}\n`,
    [`${record}/WHEEL`]: `Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-${platform}\n`,
    [`${record}/RECORD`]: '',
  };
  const zipping = `import json, sys, zipfile
with zipfile.ZipFile(sys.argv[1], 'w') as wheel:
    for name, text in json.loads(sys.argv[2]).items():
        entry = zipfile.ZipInfo(name)
        entry.external_attr = 0o100755 << 16
        wheel.writestr(entry, text)`;
  const path = join(folder, `z3_solver-${version}-py3-none-${platform}.whl`);
  execFileSync(python, ['-c', zipping, path, JSON.stringify(files)]);
}

describeWith('Python', python)('polysmt install, where wheels are missing', () => {
  it('goes on, takes the nearest supported version, and says what to do for the rest', async () => {
    makeWheel('5.5.0.0', 'linux_s390x');
    for (const version of ['4.8.0.0', '4.14.0.0', '4.15.4.0', '99.0.0.0']) makeWheel(version, 'any');
    const env = { POLYSMT_HOME: join(folder, 'home'), PIP_NO_INDEX: '1', PIP_FIND_LINKS: folder };
    const { status, stdout, stderr } = await runCli(['install', 'yices2', 'z3-native'], { env });
    expect(stdout).toMatch(/1 of 2 ready:\n {2}z3-native +4\.15\.4\.0\n {2}yices2 +not installed\n$/);
    expect(stderr).toMatch(/^yices2: No supported version has a wheel.*put yices-smt2 on the PATH.*\n$/);
    expect(status).toBe(1);
  });
});
