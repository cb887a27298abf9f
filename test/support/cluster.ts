import { execFile, execFileSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const DEBIAN = '/usr/lib/postgresql';

/** Debian keeps the server's programs off the PATH. */
function program(name) {
  const newest = existsSync(DEBIAN) && Math.max(...readdirSync(DEBIAN).map(Number));
  return newest ? join(DEBIAN, String(newest), 'bin', name) : name;
}

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: id('-u'), gid: id('-g') };
}

/**
 * A port that stays free while nothing listens on it. It lies below those that the system hands out, since the next
 * server of any other test could be given one of those.
 */
export async function freePort() {
  const port = randomInt(10_000, 30_000);
  const server = createServer();
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (error.code === 'EADDRINUSE') return freePort();
    throw error;
  }
  await once(server.close(), 'close');
  return port;
}

/**
 * A PostgreSQL server of the test's own on loopback, which it may `stop`, `start` and `restart`. The mode `immediate`
 * is a crash. `settings` go to the server, and `folder` is its data folder. `remove` ends it for good.
 */
export async function startCluster(settings = {}) {
  const user = owner();
  const folder = mkdtempSync(join(tmpdir(), 'agentwright-cluster-'));
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const as = { ...user, cwd: folder };
  const run = (name, ...args) => promisify(execFile)(program(name), ['-D', folder, ...args], as);
  const port = await freePort();
  const usual = { port, listen_addresses: '127.0.0.1', unix_socket_directories: "''", fsync: 'off' };

  const cluster = {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    folder,
    start(more = {}) {
      const options = Object.entries({ ...usual, ...settings, ...more }).map(
        ([name, value]) => `-c ${name}=${value}`,
      );
      return run('pg_ctl', 'start', '-w', '-l', join(folder, 'log'), '-o', options.join(' '));
    },
    stop: (mode = 'fast') => run('pg_ctl', 'stop', '-w', '-m', mode),
    restart: (mode) => cluster.stop(mode).then(() => cluster.start()),
    remove() {
      process.off('exit', cluster.remove);
      if (existsSync(join(folder, 'postmaster.pid')))
        execFileSync(program('pg_ctl'), ['-D', folder, 'stop', '-w', '-m', 'immediate'], as);
      rmSync(folder, { recursive: true, force: true });
    },
  };
  process.on('exit', cluster.remove);
  await run('initdb', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync');
  await cluster.start();
  return cluster;
}
