import { Interpreter } from '../../../lib/script/interpreter';
import { Source } from '../../../lib/smtlib/s-expression';
import { open } from '../../support/open';

/** Runs a script as a tool at the other end of a pipe would. The output has its white space collapsed. */
export async function runScript(solver, script, { context: contextOptions, ...options } = {} as never) {
  const { context } = await open(solver, contextOptions);
  const [responses, warnings] = [[], []];
  const interpreter = new Interpreter(context, {
    timeout: 30_000,
    print: (response) => responses.push(response),
    onWarning: (message) => warnings.push(message),
    onFault() {},
    ...options,
  });
  await interpreter.run(new Source(script, 'script'));
  await interpreter.close();
  return { output: responses.join(' ').replace(/\s+/g, ' '), responses, warnings };
}
