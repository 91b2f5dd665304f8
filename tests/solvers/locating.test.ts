import { existsSync, mkdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConfigurationError, SolverError } from '../../lib/errors';
import { installedVersion } from '../../solvers/common/environment';
import { withFolderLock } from '../../solvers/common/folder-lock';
import { installableSolvers, installSolvers } from '../../solvers/install';
import { describeWith } from '../support/required';
import { backendNamed, onPosix, scratchFolder, setEnvironment, settingsWith, shellScript } from './helpers';

const locate = (name, settings) => backendNamed(name).locate(settingsWith(settings));

/** A machine with no solver and no Python. */
function bareMachine() {
  const [home, bin] = [scratchFolder(), scratchFolder()];
  setEnvironment({ POLYSMT_HOME: home, PATH: bin });
  return { home, bin };
}

onPosix('finding a solver', () => {
  it('prefers the configured program to the installed one, and that to the PATH', () => {
    const { home, bin } = bareMachine();
    const onPath = shellScript(join(bin, 'z3'), '');
    expect(locate('z3-native').location).toBe(onPath);
    mkdirSync(join(home, 'solvers-1', 'bin'), { recursive: true });
    const installed = shellScript(join(home, 'solvers-1', 'bin', 'z3'), '');
    expect(locate('z3-native').location).toBe(installed);
    const configured = shellScript(join(bin, 'my z3'), '');
    expect(locate('z3-native', { path: configured }).location).toBe(configured);
    expect(locate('z3-native', { path: 'my z3' }).location).toBe(configured);
  });

  it('looks in XDG_CACHE_HOME without POLYSMT_HOME', () => {
    const { home } = bareMachine();
    setEnvironment({ POLYSMT_HOME: '', XDG_CACHE_HOME: home });
    mkdirSync(join(home, 'polysmt', 'solvers-1', 'bin'), { recursive: true });
    const installed = shellScript(join(home, 'polysmt', 'solvers-1', 'bin', 'yices-smt2'), '');
    expect(locate('yices2').location).toBe(installed);
  });

  it('gives another fingerprint to another build', () => {
    const path = join(bareMachine().bin, 'cvc5');
    const [first, second] = ['# one', '# another'].map((body) => shellScript(path, body) && locate('cvc5').fingerprint);
    expect(first).not.toBe(second);
  });

  it.each(['z3-native', 'cvc5', 'bitwuzla', 'yices2'])('says how to install a missing %s', (name) => {
    bareMachine();
    expect(() => locate(name)).toThrow(SolverError);
    expect(() => locate(name)).toThrow(`polysmt install ${name}`);
  });

  it('does not fall back when the configured program is wrong', () => {
    const { bin } = bareMachine();
    shellScript(join(bin, 'cvc5'), '');
    expect(() => locate('cvc5', { path: bin })).toThrow(`solver.cvc5.path: there is no program to run at ${bin}`);
  });

  it('needs a path for generic, and takes none for embedded Z3', () => {
    expect(() => locate('generic')).toThrow('solver.generic.path');
    expect(() => locate('z3', { path: 'z3' })).toThrow('z3-native');
  });
});

onPosix('installing', () => {
  it('refuses an unknown name before it does anything', async () => {
    const { home } = bareMachine();
    await expect(installSolvers(['cvc5', 'cvc6'])).rejects.toThrow(ConfigurationError);
    await expect(installSolvers(['z3'])).rejects.toThrow('z3-native, cvc5, bitwuzla, yices2');
    expect(existsSync(join(home, 'solvers-1'))).toBe(false);
  });

  it('says when Python is missing', async () => {
    bareMachine();
    await expect(installSolvers(['cvc5'])).rejects.toThrow('needs Python 3');
  });

  it('says when venv is missing', async () => {
    shellScript(join(bareMachine().bin, 'python3'), '[ "$2" = -c ] || { echo "No module named venv" >&2; exit 1; }');
    await expect(installSolvers(['cvc5'])).rejects.toThrow(/python3-venv.*No module named venv/s);
  });

  it('asks pip for a pinned wheel, and passes on why it failed', async () => {
    const bin = join(bareMachine().home, 'solvers-1', 'bin');
    mkdirSync(bin, { recursive: true });
    shellScript(join(bin, 'python'), '[ "$2" = -c ] || { echo "offline: $*" >&2; exit 1; }');
    await expect(installSolvers(['CVC5'])).rejects.toThrow(/offline: .*--only-binary=:all: .* cvc5==\d+\.\d+\.\d+$/);
  });

  it('does not take a program on the PATH for the one that pip was to install', async () => {
    const { home, bin } = bareMachine();
    mkdirSync(join(home, 'solvers-1', 'bin'), { recursive: true });
    shellScript(join(home, 'solvers-1', 'bin', 'python'), '');
    shellScript(join(bin, 'z3'), '');
    await expect(installSolvers(['z3-native'])).rejects.toThrow(`pip did not put z3-solver into ${home}`);
  });

  it('does not call a solver installed that gives a wrong answer', async () => {
    const bin = join(bareMachine().home, 'solvers-1', 'bin');
    mkdirSync(bin, { recursive: true });
    shellScript(join(bin, 'python'), '');
    shellScript(
      join(bin, 'z3'),
      `while read -r l; do case $l in '(echo '*) l=\${l#* }; echo sat "\${l%)}";; esac; done`,
    );
    await expect(installSolvers(['z3-native'])).rejects.toThrow('answers a test with: sat');
  });

  it('lets one installation run at a time, and takes over an abandoned lock', async () => {
    const folder = join(scratchFolder(), 'environment');
    mkdirSync(`${folder}.lock`);
    utimesSync(`${folder}.lock`, 0, 0);
    const steps = [];
    const work = async () => {
      steps.push('start');
      await sleep(50);
      steps.push('end');
    };
    await Promise.all([1, 2].map(() => withFolderLock(folder, () => steps.push('wait'), work)));
    expect(steps).toEqual(['start', 'wait', 'end', 'start', 'end']);
  });
});

const hasAllWheels = installableSolvers.every((name) => {
  const { project, version } = backendNamed(name).source.wheel;
  return installedVersion(project) === version;
});

describeWith('The environment of "polysmt install"', hasAllWheels)('installing again', () => {
  it('only tries the solvers', async () => {
    const messages = [];
    await installSolvers(installableSolvers, (message) => messages.push(message));
    expect(messages).toEqual([
      ...Array(4).fill(expect.stringMatching(/ \d+\.\d+.* is already installed\.$/)),
      '\n4 of 4 ready:',
      ...['z3-native', 'cvc5', 'bitwuzla', 'yices2'].map((name) => expect.stringMatching(`^  ${name} +\\d+\\.\\d+`)),
    ]);
  });
});
