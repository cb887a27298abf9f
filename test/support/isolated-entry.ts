import { appendFileSync, existsSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { UserError } from '../../src/base/errors.js';
import { serveIsolated } from '../../src/files/isolated.js';

const JOBS = {
  echo: (value) => value,
  setting: (name) => process.env[name],
  refuse: () => Promise.reject(new UserError('invalid-input', 'That is no PDF.')),
  exit: () => process.exit(3),
  /** Counts its starts in a file, and dies by `signal` in the first few. */
  dieAtFirst({ path, times, signal }) {
    appendFileSync(path, '.');
    const starts = statSync(path).size;
    if (starts <= times) process.kill(process.pid, signal);
    return starts;
  },
  spin() {
    for (;;);
  },
  fillHeap: () => Array.from({ length: 400 }, () => new Array(131_072).fill(0.5)).length,
  async fillBuffers() {
    const held = Array.from({ length: 400 }, () => Buffer.alloc(1024 * 1024, 1));
    await setTimeout(3_600_000);
    return held.length;
  },
  create: (path) => writeFileSync(path, ''),
  async waitFor(path) {
    while (!existsSync(path)) await setTimeout(20);
    return 'seen';
  },
};

serveIsolated(([job, value]) => JOBS[job](value));
