// Most conversations end before V8's optimising compiler has earned its time, and that time is taken from the solver's core.
// Later versions of V8 have other flags for this, and complain of unknown ones on standard error.

/** Each flag with its default in Node 20, and the value that suits a run of about a second. */
const flags = [
  ['interrupt-budget', 67_584, 500_000],
  ['semi-space-growth-factor', 2, 16],
] as const;

/** By then Node has loaded its own modules, whose compiled code holds only under its own flags. */
const startMilliseconds = 10;

export function tuneForShortRuns(): void {
  const given = `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS ?? ''}`.replaceAll('_', '-');
  const isNode20 = process.versions.v8?.startsWith('11.3.') && !('bun' in process.versions);
  if (!isNode20 || flags.some(([name]) => given.includes(name))) return;
  const set = (column: 1 | 2): void => {
    const { setFlagsFromString } = process.getBuiltinModule('node:v8');
    for (const flag of flags) setFlagsFromString(`--${flag[0]}=${flag[column]}`);
  };
  setTimeout(() => {
    set(2);
    // The code that is kept for the next run must be marked with the flags that this run started under.
    process.prependOnceListener('exit', () => set(1));
  }, startMilliseconds).unref();
}
