import { PolysmtError } from '../../lib/errors';
import { guardOutput } from '../output';
import { ownVersion } from '../version';
import { parseArguments, usage, UsageError } from './arguments';
import { claimedVersion, refuseToNest } from './environment';

/** Z3's exit status for a bad command line. */
const badUsage = 109;

async function main(): Promise<void> {
  const args = parseArguments(process.argv.slice(2));
  if (args.action === 'help') return console.log(usage);
  if (args.action === 'version')
    return console.log(`Z3 version ${claimedVersion()} - 64 bit (polysmt ${ownVersion()})`);
  refuseToNest();
  // Tools ask for the version at every start, and that must not wait for the rest to load.
  await (require('./run') as typeof import('./run')).run(args, claimedVersion());
}

guardOutput();

main().catch((error: unknown) => {
  if (error instanceof UsageError) console.error(`Error: ${error.message}\nFor usage information: polysmt-z3 -h`);
  else if (error instanceof PolysmtError) console.log(`(error "${error.message.replaceAll('"', '""')}")`);
  else throw error;
  process.exitCode = error instanceof UsageError ? badUsage : 1;
});
