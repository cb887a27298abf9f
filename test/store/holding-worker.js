// A worker that takes a job and never ends it. It is plain JavaScript on the built code, which starts faster.
import { createLogger } from '../../dist/log.js';
import { JobQueue } from '../../dist/store/jobs/queue.js';
import { openStore } from '../../dist/store/open.js';

const store = await openStore({ databaseUrl: process.argv[2] });
const hold = { run: () => new Promise(() => process.send('holding')) };
await new JobQueue(store, createLogger('silent')).start({ hold });
process.on('disconnect', () => process.exit());
