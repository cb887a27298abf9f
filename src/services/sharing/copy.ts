import { randomUUID } from 'node:crypto';
import { mapStrings, type Path, stringsIn, valueAt } from '../../base/path.js';
import { truncate } from '../../base/text.js';
import { applyEdits, remove, set } from '../../brief/edits.js';
import { parseBrief } from '../../brief/parse.js';
import type { Brief } from '../../brief/schema/brief.js';
import { targetOf } from '../../targets/index.js';

const SUFFIX = ' (copy)';

/** What would make a copy overwrite its original in a tenant. */
const IDENTITIES: Path[] = [['appId'], ['architecture', 'schemaName']];

/** A copy's brief, and the new id of each upload that it names. */
export function briefForCopy(
  brief: Brief,
  uploadIds: readonly string[],
): { brief: Brief; newIds: Map<string, string> } {
  const named = new Set(Array.from(stringsIn(brief), ([text]) => text));
  const newIds = new Map(uploadIds.filter((id) => named.has(id)).map((id) => [id, randomUUID()]));
  // A decision can set any field, an identity too.
  const patches = brief.decisions.flatMap(({ options }, decision) =>
    options.map((_, option): Path => ['decisions', decision, 'options', option, 'briefPatch']),
  );
  const identities = [[], ...patches]
    .flatMap((start) => IDENTITIES.map((path) => [...start, ...path]))
    .filter((path) => valueAt(brief, path) !== undefined);
  const name = truncate(brief.agent.name, targetOf(brief).limits.name - SUFFIX.length) + SUFFIX;
  const withOwnFiles = parseBrief(mapStrings(brief, (text) => newIds.get(text) ?? text));
  return {
    brief: applyEdits(withOwnFiles, [set(['agent', 'name'], name), ...identities.map(remove)]),
    newIds,
  };
}
