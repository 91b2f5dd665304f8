// Runs one program in a worker, which the page ends after the run, or at Stop.
import type { Program } from '../messages';
import { statistics } from './contexts';
import { runJavaScript } from './javascript';
import { report } from './report';
import { runScript } from './smtlib';

export async function run({ language, text }: Program): Promise<void> {
  try {
    await (language === 'javascript' ? runJavaScript(text) : runScript(text));
  } catch (error) {
    report({ kind: 'fault', message: String(error) });
  }
  report({ kind: 'done', statistics: statistics() });
}
