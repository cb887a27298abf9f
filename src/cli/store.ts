import type { Command } from 'commander';
import { type Config, loadConfig } from '../settings/config.js';
import { printable } from './output.js';

/** Only where the store is, so that a machine with no other setting can make a backup. */
function storeConfig(): Config {
  const { DATABASE_URL, AGENTWRIGHT_DATA_DIR } = process.env;
  return loadConfig({ DATABASE_URL, AGENTWRIGHT_DATA_DIR });
}

// The tools are loaded late, because `check` and `build` must not pay for the database drivers.
async function copy(from: string | undefined): Promise<void> {
  const { copyStore } = await import('../services/operations/store-tools.js');
  console.log(printable(await copyStore(storeConfig(), from)));
}

async function backup(file: string): Promise<void> {
  const { backUpStore } = await import('../services/operations/store-tools.js');
  console.log(printable(await backUpStore(storeConfig(), file)));
}

export function addStoreCommands(program: Command): void {
  const store = program.command('store').description('back up the server’s store, or move it to PostgreSQL');
  store
    .command('copy')
    .description('copy a SQLite store or a backup to the empty PostgreSQL database in DATABASE_URL')
    .argument('[from]', 'a data folder or a backup file (default: AGENTWRIGHT_DATA_DIR)')
    .action(copy);
  store
    .command('backup')
    .description('write the store to one file, even while servers run')
    .argument('<file>', 'the file to make')
    .action(backup);
}
