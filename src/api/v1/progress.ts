import { setTimeout as sleep } from 'node:timers/promises';
import { progressLine } from '../../engine/build-steps.js';
import type { Build } from '../../services/records/build-record.js';

const POLL_MS = 200;

/** A line for each change of step, until the build ends or waits for a person. */
export async function* progressLines(
  first: Build,
  look: () => Promise<Build>,
  isOpen: () => boolean,
): AsyncGenerator<string> {
  const written = new Map<string, string>();
  for (let build = first; isOpen(); build = await look()) {
    for (const change of build.steps) {
      const line = progressLine(change);
      if (written.get(change.step) !== line) yield `${line}\n`;
      written.set(change.step, line);
    }
    if (build.state !== 'queued' && build.state !== 'running') {
      yield build.pause ? `##AUTH_REQUIRED## ${JSON.stringify(build.pause)}\n` : '##BUILD_COMPLETE##\n';
      return;
    }
    await sleep(POLL_MS);
  }
}
