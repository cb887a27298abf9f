import { sql } from 'kysely';
import { startServerProcess } from './server-process.js';
import { inStore } from './store.js';

/** A server process that can be stopped with any signal and started again. `stop` gives its exit code. */
async function startServer(name, role, settings) {
  const database = settings.DATABASE_URL && `${settings.DATABASE_URL}?application_name=${name}`;
  const env = { ...settings, AGENTWRIGHT_ROLE: role, DATABASE_URL: database };
  let running;
  const server = {
    name,
    role,
    /** Undefined while it is down. */
    url: undefined,
    async start() {
      running = await startServerProcess(env);
      server.url = running.url;
      running.exited.then(() => (server.url = undefined));
    },
    stop(signal) {
      server.url = undefined;
      return running.stop(signal);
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

    startStopped: () => Promise.all(servers.filter(({ url }) => !url).map((server) => server.start())),
    stop: () => Promise.all(servers.map((server) => server.stop('SIGKILL'))),
  };
}
