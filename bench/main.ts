import { cpus, totalmem } from 'node:os';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { messageOf } from '../src/base/errors.js';
import { type BenchOptions, figure, type Row, tableOf } from './row.js';

const NO_POSTGRES: Row = {
  work: 'Search on PostgreSQL',
  measured: 'No database: set BENCH_DATABASE_URL to an empty one',
  baseline: '',
  target: 'p95 under 50 ms at 100,000',
  holds: undefined,
};

const BENCHES: Record<string, (options: BenchOptions) => Promise<Row | Row[]>> = {
  build: async (options) => (await import('./build.js')).benchBuild(options),
  press: async (options) => (await import('./press.js')).benchPress(options),
  tests: async (options) => (await import('./many-tests.js')).benchManyTests(options),
  search: async (options) => [
    ...(await (await import('./search.js')).benchSearch(options)),
    ...(options.databaseUrl ? [] : [NO_POSTGRES]),
  ],
  check: async () => (await import('./check.js')).benchCheck(),
  rehearsal: async () => (await import('./rehearsal.js')).benchRehearsal(),
  messages: async () => (await import('./messages/row.js')).benchMessages(),
  'large-brief': async () => (await import('./hard-briefs.js')).benchLargeBrief(),
  'full-stops': async () => (await import('./hard-briefs.js')).benchFullStops(),
  busy: async (options) => (await import('./busy.js')).benchBusy(options),
  requirements: async () => (await import('./requirements.js')).benchRequirements(),
  memory: async (options) => (await import('./memory.js')).benchMemory(options),
};

function seconds(given: string): number {
  if (/^\d+$/.test(given) && Number(given) >= 1 && Number(given) <= 3600) return Number(given);
  throw new InvalidArgumentError('Give a whole number from 1 to 3600.');
}

async function run(names: string[], options: BenchOptions): Promise<void> {
  const rows: Row[] = [];
  for (const name of names.length > 0 ? names : Object.keys(BENCHES)) {
    console.error(`Measuring ${name}…`);
    try {
      rows.push(...[await BENCHES[name](options)].flat());
    } catch (error) {
      console.error(error);
      const [reason] = messageOf(error).split('\n');
      rows.push({ work: name, measured: `Failed: ${reason}`, baseline: '', target: '', holds: false });
    }
  }
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${figure(totalmem() / 2 ** 30)} GB`;
  console.log(`\n${tableOf(rows)}\n\nNode ${process.version} on ${process.platform}, ${machine}`);
  process.exitCode = rows.some(({ holds }) => holds === false) ? 1 : 0;
}

await new Command('npm run bench --')
  .description('Measure each kind of work beside its baseline.')
  .addArgument(new Argument('[rows...]', 'the rows to measure (default: all)').choices(Object.keys(BENCHES)))
  .option('--seconds <n>', 'the length of each run of presses', seconds, 10)
  .option('--memory-seconds <n>', 'the length of the memory run', seconds, 600)
  .addOption(new Option('--atk-folder <dir>', 'where the toolkit is installed already').env('BENCH_ATK_DIR'))
  .addOption(
    new Option('--database-url <url>', 'an empty PostgreSQL database, for search').env('BENCH_DATABASE_URL'),
  )
  .action(run)
  .parseAsync();
