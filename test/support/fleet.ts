import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { sql } from 'kysely';
import { inStore } from './store.js';

const SERVER = new URL('tenant-server.js', import.meta.url).pathname;

/** A server process that can be stopped with any signal and started again. `stop` gives its exit code. */
async function startServer(name, role, settings) {
  const database = settings.DATABASE_URL && `${settings.DATABASE_URL}?application_name=${name}`;
  const env = { ...settings, AGENTWRIGHT_ROLE: role, DATABASE_URL: database };
  let child, exited;
  const server = {
    name,
    role,
    /** Undefined while it is down. */
    url: undefined,
    async start() {
      child = fork(SERVER, { env, execArgv: ['--no-deprecation'] });
      exited = once(child, 'exit').finally(() => (server.url = undefined));
      const ended = exited.then(() => assert.fail(`${name} ended as it started`));
      [server.url] = await Promise.race([once(child, 'message'), ended]);
    },
    async stop(signal) {
      server.url = undefined;
      child.kill(signal);
      return (await exited)[0];
    },
  };
  await server.start();
  return server;
}

/** Real processes as a world's `start`: two webs and two workers on PostgreSQL, or one server on SQLite. */
export async function startFleet(settings) {
  const roles = settings.DATABASE_URL ? ['web', 'web', 'worker', 'worker'] : ['all'];
  const servers = await Promise.all(roles.map((role, index) => startServer(role + index, role, settings)));
  const webs = servers.filter(({ role }) => role !== 'worker');
  let requests = 0;
  return {
    servers,
    webs,

    /** As a load balancer does, it gives each request to the next web that is up. */
    get url() {
      const up = webs.filter(({ url }) => url);
      return up[requests++ % up.length].url;
    },

    /** The server that runs the one build that is under way. */
    async builder() {
      if (servers.length === 1) return servers[0];
      const { rows } = await inStore(settings, (db) =>
        sql`select application_name as name from graphile_worker.jobs
          join pg_locks on locktype = 'advisory' and objid = hashtext(locked_by)::oid
          join pg_stat_activity using (pid)
          where task_identifier = 'build'`.execute(db),
      );
      return servers.find(({ name }) => name === rows[0].name);
    },

    /** Starts those that are down. */
    mend: () => Promise.all(servers.filter(({ url }) => !url).map((server) => server.start())),
    stop: () => Promise.all(servers.map((server) => server.stop('SIGKILL'))),
  };
}
