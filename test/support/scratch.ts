import { existsSync, mkdirSync, mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

function rootIn(parent) {
  const folder = mkdtempSync(join(parent, 'agentwright-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const root = rootIn(tmpdir());

const MEMORY = '/dev/shm';
const memory = existsSync(MEMORY) && statfsSync(MEMORY);
const storeRoot = memory && memory.bavail * memory.bsize > 2 ** 31 ? rootIn(MEMORY) : root;

/** A new folder for a store. Where there is room it is in memory, since flushing to a disk takes a tenth of a test. */
export const storeFolder = () => mkdtempSync(join(storeRoot, 'store-'));

/** A new folder that holds `files`: text or bytes as they are, anything else as JSON. It goes when the tests end. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  }
  return folder;
}
