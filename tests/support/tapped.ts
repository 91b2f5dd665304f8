import { builtInBackends } from '../../solvers';
import { open } from './open';

const builtIn = (solver) => builtInBackends.find(({ name }) => name === solver);

/** Idle solvers are pooled by their backend object, so each variant is made once. */
const [tappedBackends, plainBackends] = [new Map(), new Map()];
let tap;

function tapped(backend) {
  const locate = (settings) => {
    const installation = backend.locate(settings);
    const start = () => {
      const connection = installation.start();
      const send = connection.send.bind(connection);
      connection.send = async (commands, mayQueue) => {
        const exchange = { commands, reply: undefined };
        tap.exchanges.push(exchange);
        return (exchange.reply = await send(await tap.edit(commands), mayQueue));
      };
      return connection;
    };
    return { ...installation, start };
  };
  return { ...backend, locate };
}

/** `open` for a solver whose exchanges are recorded. `edit` may change or hold back what is sent, to cause a fault. */
export async function openTapped(solver, edit = (commands) => commands, options = {}) {
  if (!tappedBackends.has(solver)) tappedBackends.set(solver, tapped(builtIn(solver)));
  tap = { exchanges: [], edit };
  return {
    exchanges: tap.exchanges,
    ...(await open(solver, { backends: [tappedBackends.get(solver)], cache: false, ...options })),
  };
}

/** `open` for a backend without its own commands, so that polysmt's algorithms do all the work. */
export function openPlain(solver) {
  if (!plainBackends.has(solver)) plainBackends.set(solver, { ...builtIn(solver), extraCommands: [] });
  return open(solver, { backends: [plainBackends.get(solver)], cache: false });
}
