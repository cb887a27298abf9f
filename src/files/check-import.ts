import { resolve } from 'node:path';
import { isZip } from '../authoring/documents/formats.js';
import { decodeText } from '../base/decode-text.js';
import type { Finding } from '../checks/rule.js';
import { importBytes, type Imported, type ImportRequest } from '../engine/import.js';
import { IMPORT_LIMITS, importIsolated, isQuickToRead, subjectOfImport } from './imports.js';
import { entryBeside, runIsolated } from './isolated.js';
import { type CheckSettings, reviewBrief } from './review.js';

const CHECKER = entryBeside(import.meta.url, 'check-entry');

interface ImportCheck {
  agent: ImportRequest | Imported;
  settings: CheckSettings;
}

export async function checkImport({ agent, settings }: ImportCheck): Promise<Finding[]> {
  const imported = 'brief' in agent ? agent : await importBytes(agent);
  return (await reviewBrief(subjectOfImport(imported), settings)).findings;
}

/** Finding a mistake's line means parsing its file again, so large texts are checked in a process of their own. */
export async function checkIsolated(
  agent: ImportRequest | Imported,
  given: CheckSettings,
): Promise<Finding[]> {
  if ('bytes' in agent && isZip(agent.bytes)) return checkIsolated(await importIsolated(agent), given);
  const texts = 'brief' in agent ? [...agent.source.texts.values()] : [decodeText(agent.bytes)];
  if (isQuickToRead(texts)) return checkImport({ agent, settings: given });
  // By name, since a server's settings hold its secrets too.
  const { publisher, publisherPrefix, appId, policyFile } = given;
  const settings = { publisher, publisherPrefix, appId, policyFile: policyFile && resolve(policyFile) };
  const subject = 'name' in agent ? agent.name : 'The agent';
  return runIsolated(CHECKER, { agent, settings }, { subject, ...IMPORT_LIMITS });
}
