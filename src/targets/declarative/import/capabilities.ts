import { BUILT_INS } from '../../../authoring/built-ins.js';
import { examineLink } from '../../../authoring/links.js';
import { isRefused } from '../../../authoring/links/link.js';
import { isList, isRecord, itemsOf, type Json, type Path, recordOf, textOf } from '../../../base/path.js';
import { placeholdersIn } from '../../../base/placeholders.js';
import type { SourceType } from '../../../brief/schema/knowledge.js';
import { itemsAt, type Manifest, resolveFile } from '../opened-package.js';

/** An item of a brief, with its place in the agent manifest. */
export interface Placed {
  item: Json;
  path: Path;
}

interface Scope {
  type: SourceType;
  list: string;
  key: string;
  field: string;
  /** The source's name when it has no scope. */
  whole?: string;
}

const SCOPES = new Map<string, Scope>([
  [
    'OneDriveAndSharePoint',
    { type: 'sharepoint', list: 'items_by_url', key: 'url', field: 'url', whole: 'SharePoint and OneDrive' },
  ],
  ['TeamsMessages', { type: 'teams', list: 'urls', key: 'url', field: 'url', whole: 'Teams messages' }],
  [
    'GraphConnectors',
    {
      type: 'graph-connector',
      list: 'connections',
      key: 'connection_id',
      field: 'connectionId',
      whole: 'Graph connectors',
    },
  ],
  ['WebSearch', { type: 'website', list: 'sites', key: 'url', field: 'url' }],
  ['EmbeddedKnowledge', { type: 'file', list: 'files', key: 'file', field: 'file' }],
]);

/** Whether a source of the brief says all that the entry does. */
function isModelled(entry: unknown, { type, key }: Scope): boolean {
  if (!isRecord(entry) || Object.keys(entry).length !== 1 || typeof entry[key] !== 'string') return false;
  if (key !== 'url' || type === 'website' || placeholdersIn(entry[key]).length > 0) return true;
  const link = examineLink(entry[key]);
  return isRefused(link) ? type === 'sharepoint' : link.type === type;
}

const withoutEmptyLists = (fields: Json): Json =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => !isList(value) || value.length > 0));

/** Sorts an agent's capabilities into sources, settings and what is carried as it is. */
export function readCapabilities(
  agent: Manifest,
): Record<'knowledge' | 'integrations' | 'carried' | 'search', Placed[]> {
  const read: ReturnType<typeof readCapabilities> = {
    knowledge: [],
    integrations: [],
    carried: [],
    search: [],
  };
  const capabilities = itemsOf(recordOf(agent.json).capabilities);
  for (const [index, path] of itemsAt(agent.json, ['capabilities']).entries()) {
    const { name: given, ...settings } = withoutEmptyLists(recordOf(capabilities[index]));
    const name = textOf(given);
    const isBare = Object.keys(settings).length === 0;
    const scope = SCOPES.get(name);
    const builtIn = BUILT_INS.find(({ capability }) => capability === name);
    if (builtIn && isBare) read.integrations.push({ item: { name: builtIn.name, type: 'setting' }, path });
    else if (!scope) read.carried.push({ item: { name, ...settings }, path });
    if (!scope) continue;

    const { type, list, key, field, whole } = scope;
    if (type === 'website') read.search.push({ item: {}, path });
    if (isBare && whole) read.knowledge.push({ item: { name: whole, type, everything: true }, path });
    const entries = itemsOf(settings[list]);
    for (const [at, entry] of entries.entries()) {
      if (!isModelled(entry, scope)) continue;
      const value = textOf(recordOf(entry)[key]);
      const item = { type, [field]: type === 'file' ? resolveFile(agent, value) : value };
      read.knowledge.push({ item, path: [...path, list, at, key] });
    }
    const others = entries.filter((entry) => !isModelled(entry, scope));
    const rest = withoutEmptyLists(entries.length > 0 ? { ...settings, [list]: others } : settings);
    if (Object.keys(rest).length > 0) read.carried.push({ item: { name, ...rest }, path });
  }
  return read;
}
