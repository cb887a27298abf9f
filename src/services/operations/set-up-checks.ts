// The doctor's checks of this server itself.
import { existsSync } from 'node:fs';
import { access, constants } from 'node:fs/promises';
import { dirname } from 'node:path';
import { UserError } from '../../base/errors.js';
import { countOf } from '../../base/text.js';
import { nearestSpelling } from '../../brief/misspellings.js';
import { readPolicy } from '../../files/policy.js';
import { type Config, SETTING_NAMES } from '../../settings/config.js';
import { inspectStore } from '../../store/open.js';
import { isDiskFull, scanFile } from '../../store/sqlite-file.js';
import { storeFile } from '../../store/sqlite.js';
import { type CheckUpResult, failed, failedWith, notAssessed, passed, warned } from './check-up.js';

const PREFIX = /^AGENTWRIGHT_/i;

/** A misspelt setting is ignored in silence, and its default counts instead. */
export function unknownSettings(names: readonly string[]): CheckUpResult[] {
  const known: readonly string[] = SETTING_NAMES;
  return names.flatMap((name) => {
    const likely = known.includes(name)
      ? name
      : (nearestSpelling(name, known) ?? known.find((each) => each === name.replace(PREFIX, '')));
    const isOurs = PREFIX.test(name) || /^(?:AGENTWRIGHT_|MicrosoftApp)/.test(likely ?? '');
    if (likely === name || !isOurs) return [];
    const remedy = likely ? `Did you mean ${likely}?` : 'Remove it, or find its name in docs/deployment.md.';
    return warned(`${name} is not a setting, so it is ignored.`, remedy);
  });
}

export async function checkPolicy(file: string | undefined): Promise<CheckUpResult> {
  if (!file) return notAssessed('AGENTWRIGHT_POLICY_FILE is not set.');
  return readPolicy(file).then(
    () => passed(`${file} can be read, and is valid.`),
    failedWith(`Mend ${file}, or point AGENTWRIGHT_POLICY_FILE at the right file.`),
  );
}

/** For a store that is yet to be made, the nearest folder that exists must take it. */
async function assertWritable(path: string): Promise<void> {
  const isRoot = dirname(path) === path;
  if (!existsSync(path) && !isRoot) return assertWritable(dirname(path));
  // With the slash, a file in a folder's place is refused too.
  await access(`${path}/`, constants.W_OK).catch((cause: unknown) => {
    throw new UserError('forbidden', `${path} is not a folder that this user can write to.`, { cause });
  });
}

async function storeVerdict(config: Config): Promise<CheckUpResult> {
  const { dataDir, databaseUrl, role } = config;
  if (!databaseUrl) await assertWritable(dataDir);
  if (!databaseUrl && isDiskFull(dataDir))
    return failed(`The disk that holds ${dataDir} is full.`, 'Free some space on it, or make it larger.');
  const { pendingMigrations, unknownMigrations, isInUse } = await inspectStore(config);
  const store = databaseUrl ? 'The PostgreSQL store' : `The SQLite store in ${dataDir}`;
  const file = storeFile(dataDir);
  if (unknownMigrations.length > 0)
    return failed(
      `${store} was written by a newer version of Agentwright.`,
      'Run that version, or restore a backup from before the upgrade.',
    );
  const damage = !databaseUrl && existsSync(file) && (await scanFile(file)).damage;
  if (damage)
    return failed(
      `${store} is damaged: ${damage}`,
      'Restore it from a backup, as docs/storage.md describes.',
    );
  if (!databaseUrl && role !== 'all')
    return failed(
      `A ${role} needs a store that several processes share.`,
      'Set DATABASE_URL, or remove AGENTWRIGHT_ROLE.',
    );
  if (databaseUrl && existsSync(file) && !existsSync(`${file}.copied`))
    return warned(
      `${store} is used, and the SQLite store in ${dataDir} is not.`,
      'Copy it as docs/storage.md describes. If you have, move it away.',
    );
  if (!databaseUrl && !existsSync(file)) return passed(`${store} will be made at the first start.`);
  const state =
    pendingMigrations.length === 0
      ? 'is up to date'
      : `can be read, and the next start runs ${countOf(pendingMigrations.length, 'migration')}`;
  return passed(`${store} ${state}. ${isInUse ? 'A server' : 'No server'} is using it.`);
}

export function checkStore(config: Config): Promise<CheckUpResult> {
  return storeVerdict(config).catch(
    failedWith(
      config.databaseUrl
        ? 'Check DATABASE_URL, and that this machine may reach the database.'
        : 'Point AGENTWRIGHT_DATA_DIR at a folder of this user’s. Restore a damaged store from a backup.',
    ),
  );
}
