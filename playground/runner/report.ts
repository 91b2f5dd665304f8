import type { Output, Report } from '../messages';

/** A loop that prints must not bury the page, which has to stay free for Stop. */
const limits = { outputs: 500, characters: 20_000 };
let outputs = 0;

export const report = (message: Report): void => postMessage(message);

export const shortened = (text: string, length = limits.characters): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

export function show(output: Output): void {
  if (++outputs <= limits.outputs) report(output);
  else if (outputs === limits.outputs + 1)
    report({ kind: 'text', text: `Only the first ${limits.outputs} results are shown.` });
}

export const print = (text: string): void => show({ kind: 'text', text: shortened(text) });
