import { Kysely, PostgresDialect, PostgresQueryCompiler, type QueryCompiler } from 'kysely';
import pg from 'pg';
import { messageOf, UserError } from '../base/errors.js';
import { castOf, storable } from './dialect.js';
import { storedNames } from './names.js';
import type { Db, Tables } from './tables.js';

/** What a server's connections are called in pg_stat_activity. */
export const SERVER_NAME = 'agentwright';
export const TOOL_NAME = 'agentwright-tool';

const POOL_SIZE = 10;
const CONNECT_MS = 10_000;

const SESSION_SETTINGS = [
  // The database ends a session whose machine has vanished, and so frees its locks, after 10 + 3 × 5 seconds.
  'set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3; set tcp_user_timeout = 25000',
  // The planner overrates a search, and would spend 400 ms compiling a query that takes five.
  'set jit = off',
].join('; ');

// Times, sizes, counts and sums all fit a JavaScript number, which is what SQLite gives.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);
types.setTypeParser(pg.types.builtins.NUMERIC, Number);

class Compiler extends PostgresQueryCompiler {
  protected override appendValue(value: unknown): void {
    super.appendValue(storable(value));
    this.append(castOf(value));
  }

  protected override sanitizeIdentifier(name: string): string {
    return super.sanitizeIdentifier(storedNames.snakeCase(name));
  }
}

class Dialect extends PostgresDialect {
  override createQueryCompiler(): QueryCompiler {
    return new Compiler();
  }
}

function parseAddress(databaseUrl: string): URL {
  const url = URL.canParse(databaseUrl) ? new URL(databaseUrl) : undefined;
  // A bare /, ? or # in a password makes its parts pass for a port and a path, which errors would then show.
  if (url && !url.pathname.includes('@') && !url.hash && !/^[^=]*@/.test(url.search)) return url;
  throw new UserError(
    'invalid-input',
    'DATABASE_URL must look like postgres://user:password@host:5432/database, with any /, ?, # or % in the password percent-encoded.',
  );
}

/** Names the database without its user or password. */
export function describeDatabase(databaseUrl: string): string {
  const { host, pathname } = parseAddress(databaseUrl);
  return `the PostgreSQL database ${host}${pathname}`;
}

/** Node reports a host whose every address refuses as a list of errors with no message of its own. */
export function reasonOf(error: unknown): string {
  return messageOf(error instanceof AggregateError ? error.errors[0] : error);
}

function settingsOf(databaseUrl: string): pg.ClientConfig {
  const url = parseAddress(databaseUrl);
  const mode =
    url.searchParams.get('sslmode') ?? (/\.postgres\.database\./.test(url.hostname) ? 'require' : '');
  // pg 8 checks the certificate in these modes too, but warns that pg 9 will not.
  if (['prefer', 'require', 'verify-ca'].includes(mode)) url.searchParams.set('sslmode', 'verify-full');
  return {
    connectionString: url.href,
    application_name: SERVER_NAME,
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    types,
  };
}

// A broken connection fails its queries, whose callers report it. With no listener it would also end the process.
const ignore = (): void => undefined;

/** `setUp` gives the SQL that each new connection runs before it is used. */
export function openPool(databaseUrl: string, setUp: () => string, config: pg.PoolConfig): pg.Pool {
  const pool = new pg.Pool({
    ...settingsOf(databaseUrl),
    ...config,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, whatever its types say.
    onConnect: (client) => client.on('error', ignore).query(`${SESSION_SETTINGS}; ${setUp()}`),
  });
  return pool.on('error', ignore);
}

/** Connects at the first query, and again whenever a connection has broken. */
export function connectPostgres(databaseUrl: string, name: string): Db {
  const pool = openPool(databaseUrl, () => '', { application_name: name, max: POOL_SIZE, min: 1 });
  return new Kysely<Tables>({
    dialect: new Dialect({ pool }),
    plugins: [storedNames],
  });
}

/** For a library that takes a pool, and must work under the lock that `setUp` takes. */
export function withOneConnection(
  databaseUrl: string,
  setUp: string,
  work: (pool: pg.Pool) => Promise<void>,
): Promise<void> {
  const pool = openPool(databaseUrl, () => setUp, { max: 1, min: 1 });
  return work(pool).finally(() => pool.end());
}

/** A connection outside the pool, for locks that last as long as it does. */
export async function openSession(databaseUrl: string, queryMs?: number): Promise<pg.Client> {
  const client = new pg.Client({ ...settingsOf(databaseUrl), query_timeout: queryMs });
  client.on('error', ignore);
  try {
    await client.connect();
    await client.query(SESSION_SETTINGS);
    return client;
  } catch (error) {
    void client.end();
    throw error;
  }
}
