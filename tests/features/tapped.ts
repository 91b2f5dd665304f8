import { builtInBackends } from '../../solvers';
import { open } from '../support/open';

/** `open` for a solver whose exchanges are recorded. `edit` may change what is sent, to make the solver go wrong. */
export async function openTapped(solver, edit = (commands) => commands) {
  const backend = builtInBackends.find(({ name }) => name === solver);
  const exchanges = [];
  const locate = (settings) => {
    const installation = backend.locate(settings);
    const start = () => {
      const connection = installation.start();
      const send = connection.send.bind(connection);
      connection.send = async (commands) => {
        const exchange = { commands, reply: undefined };
        exchanges.push(exchange);
        return (exchange.reply = await send(edit(commands)));
      };
      return connection;
    };
    return { ...installation, start };
  };
  return { ...(await open(solver, { backends: [{ ...backend, locate }], cache: false })), exchanges };
}

/** The backend without its own commands, so that polysmt's algorithms do all the work. */
export function openPlain(solver) {
  if (!plainBackends.has(solver)) {
    plainBackends.set(solver, { ...builtInBackends.find(({ name }) => name === solver), extraCommands: [] });
  }
  return open(solver, { backends: [plainBackends.get(solver)], cache: false });
}

const plainBackends = new Map();
