import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterTest, folderWith, polysmt, start } from '../support/scale';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

/** A server on a loopback port that takes connections and says nothing. */
export async function silentServer() {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.on('error', () => {}))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  afterTest(close);
  return { port: server.address().port, close };
}

/** A loopback port that was ours a moment ago, and on which nothing listens now. */
export async function closedPort() {
  const { port, close } = await silentServer();
  await close();
  return port;
}

/** A Redis of the test's own. */
export async function startRedis({ persistent = false, flags = [] } = {}) {
  const [port, password] = [await closedPort(), 'sec/ret word'];
  const settings = { port, bind: '127.0.0.1', dir: folderWith(), save: '', requirepass: password };
  const args = Object.entries({ ...settings, appendonly: persistent ? 'yes' : 'no' }).flatMap(([name, value]) => [
    `--${name}`,
    String(value),
  ]);
  let server;
  const redis = {
    port,
    password,
    url: `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`,
    start: () => (server = start('redis-server', [...args, ...flags])).prints('Ready to accept connections'),
    kill: () => server.kill(),
    async worker(...flags) {
      const worker = polysmt(['worker', '--queue', redis.url, ...flags], { cwd: settings.dir });
      await worker.prints('Solving jobs');
      return worker;
    },
  };
  await redis.start();
  return redis;
}
