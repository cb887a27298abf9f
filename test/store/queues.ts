import { createLogger } from '../../src/log.js';
import { JobQueue } from '../../src/store/jobs/queue.js';
import { openStore } from '../../src/store/open.js';
import { transact } from '../../src/store/transact.js';
import { eventually } from '../support/person.js';

/** Gives a function that opens a store with its queue, as one process would. All are closed after each test. */
export function useQueues() {
  const opened = [];
  afterEach(() => Promise.all(opened.splice(0).map((each) => each.close())));
  return async (location, log = createLogger('silent')) => {
    const store = await openStore(location);
    const queue = new JobQueue(store, log);
    let closing;
    const self = {
      db: store.db,
      queue,
      start: (handlers, timing) => queue.start(handlers, { pollMs: 50, ...timing }),
      add: (kind, payload, lane = 'lane', delayMs = 0) =>
        transact(store.db, 'test', (transaction) =>
          queue.enqueue(transaction, kind, payload, { lane, delayMs }),
        ),
      /** Waits until no job waits or runs. */
      idle: () =>
        eventually(async () => {
          const { waiting, scheduled, running } = await queue.counts();
          return waiting + scheduled + running === 0;
        }),
      close: () => (closing ??= queue.stop().then(() => store.close())),
    };
    opened.push(self);
    return self;
  };
}

export const untilStopped = (stopping) =>
  new Promise((_, reject) => stopping.addEventListener('abort', () => reject(new Error('Stopped.'))));
