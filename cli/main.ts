import { Command, CommanderError } from 'commander';
import { PolysmtError } from '../lib/errors';
import { addCnfCommands } from './cnf';
import { addConfigurationCommands } from './configuration-commands';
import { guardOutput } from './output';
import { addReplayCommand } from './replay';
import { addSolveCommand } from './solve';
import { addSolverCommands } from './solver-commands';
import { ownVersion } from './version';
import { addWorkerCommand } from './worker';

const program = new Command('polysmt')
  .description('One front end for many SMT solvers.')
  .version(ownVersion())
  .showHelpAfterError('Run it with --help for its usage.')
  .exitOverride();

addSolveCommand(program);
addWorkerCommand(program);
addReplayCommand(program);
addCnfCommands(program);
addSolverCommands(program);
addConfigurationCommands(program);

guardOutput();

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof PolysmtError) {
    console.error(error.message);
    process.exitCode = 1;
  } else throw error;
});
