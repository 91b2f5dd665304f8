// Prints what it saw on the embedded Z3 and on each solver that its arguments name.
import { inverse, onEmbeddedZ3, stopping } from './anywhere.mjs';

async function main() {
  const seen = { z3: await onEmbeddedZ3() };
  for (const solver of process.argv.slice(2)) seen[solver] = [await inverse({ solver }), await stopping({ solver })];
  console.log(JSON.stringify(seen));
}

main();
