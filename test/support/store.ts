import { scratchFolder } from './scratch.js';

/** The settings for a new, empty store. */
export async function storeSettings() {
  return { AGENTWRIGHT_DATA_DIR: scratchFolder() };
}
