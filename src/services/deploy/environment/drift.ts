import { createHash } from 'node:crypto';
import { jsonOf } from '../../../base/data-file.js';
import { isRecord, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import type { BotRow, ComponentRow } from '../../../clients/dataverse.js';
import { COMPONENT_KINDS, type StudioBot } from '../../../targets/studio/components.js';
import {
  agentSettings,
  componentText,
  configuration,
  SETTING_VALUES,
} from '../../../targets/studio/definitions.js';
import { type ActualPart, contentOf, plannedPart } from '../../../targets/studio/reconcile.js';

/** A digest of each part of an agent, by schema name. */
export type Snapshot = Record<string, string>;

/** What we have seen of, and sent to, our agent in one environment. */
export interface Footprint {
  botId?: string;
  /** As we last read it. */
  seen: Snapshot;
  /** What unfinished builds have sent, from the last import that was read back. Any of it may have arrived. */
  sent: Snapshot[];
  /** The components that builds made, which alone a build may switch off. */
  owned: string[];
  /** The ids of the flows that builds may overwrite. */
  flows?: string[] | undefined;
  /** An import whose end we have not seen. */
  importId?: string | undefined;
  /** Until an import has been read back: the user that it ran as, whose changes are then the import's own. */
  importedBy?: string | undefined;
}

export const mayHaveAgent = ({ botId, importId, importedBy }: Footprint): boolean =>
  (botId ?? importId ?? importedBy) !== undefined;

type Settings = Pick<BotRow, 'name' | 'authenticationmode' | 'configuration'>;

const SETTINGS = 'settings';

// The platform adds to the configuration, so only what we set is compared.
const OUR_SETTINGS = [
  ['isAgentConnectable'],
  ['settings', 'GenerativeActionsEnabled'],
  ['aISettings', 'useModelKnowledge'],
  ['aISettings', 'contentModeration'],
];

function digest(value: unknown): string {
  const inOrder = (_key: string, item: unknown): unknown =>
    isRecord(item) ? Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)) : item;
  return createHash('sha256').update(JSON.stringify(value, inOrder)).digest('base64url').slice(0, 22);
}

export function plannedSettings(agent: StudioBot): Settings & { authenticationtrigger: number } {
  const settings = agentSettings(agent);
  const numberOf = (key: keyof typeof SETTING_VALUES): number =>
    Math.max(SETTING_VALUES[key].indexOf(String(settings[key])), 0);
  return {
    name: agent.name,
    authenticationmode: numberOf('authenticationMode'),
    authenticationtrigger: numberOf('authenticationTrigger'),
    configuration: JSON.stringify(configuration(agent, 'solution')),
  };
}

export function settingsDigest({ name, authenticationmode, configuration: text }: Settings): string {
  const parsed = jsonOf(text);
  return digest([name, authenticationmode, ...OUR_SETTINGS.map((path) => valueAt(parsed, path) ?? false)]);
}

export function partOf({ name, description, data, statecode }: ComponentRow): ActualPart {
  return { name, description, content: contentOf(data), isOn: statecode === 0 };
}

/** Tests are left out: those written in the portal change nothing that users get. */
export function liveSnapshot(bot: BotRow, rows: readonly ComponentRow[]): Snapshot {
  const parts = rows
    .filter(
      ({ statecode, componenttype }) => statecode === 0 && componenttype !== COMPONENT_KINDS['test-set'].type,
    )
    .map((row) => [row.schemaname, digest(partOf(row))]);
  return { ...(Object.fromEntries(parts) as Snapshot), [SETTINGS]: settingsDigest(bot) };
}

export function plannedSnapshot(agent: StudioBot): Snapshot {
  const parts = agent.components.flatMap((component) => {
    const part = plannedPart(component);
    return part.isOn ? [[component.schemaName, digest(part)]] : [];
  });
  return { ...(Object.fromEntries(parts) as Snapshot), [SETTINGS]: settingsDigest(plannedSettings(agent)) };
}

/** What someone else has done to the agent since we last saw it, a line for each part. */
export function driftOf(
  { seen, sent, importedBy }: Footprint,
  agent: StudioBot,
  bot: BotRow,
  rows: readonly ComponentRow[],
): string[] {
  const live = liveSnapshot(bot, rows);
  const planned = new Map(agent.components.map((component) => [component.schemaName, component]));
  const rowsByName = new Map(rows.map((row) => [row.schemaname, row]));
  return Object.keys({ ...seen, ...live }).flatMap((key) => {
    const [row, component] = [rowsByName.get(key), planned.get(key)];
    const name =
      component?.kind === 'instructions' ? 'The instructions' : quote(row?.name ?? component?.name ?? key);
    // A build that left the part out may have switched it off, and been cut short before it read that back.
    if (row && live[key] === undefined && sent.some((snapshot) => !(key in snapshot))) return [];
    if (live[key] === undefined)
      return component ? `${name}: ${row ? 'switched off' : 'deleted'}. The build restores it.` : [];
    if ([seen, ...sent].some((snapshot) => snapshot[key] === live[key])) return [];
    if (importedBy !== undefined && (row ?? bot)._modifiedby_value === importedBy) return [];
    if (key === SETTINGS) return 'The agent’s name or settings: changed.';
    if (!component) return `${name}: ${key in seen ? 'changed' : 'added'}. It is not in the brief.`;
    const ours = new Set(
      componentText(component)
        ?.split('\n')
        .map((line) => line.trim()),
    );
    const theirs = row?.data.split('\n').find((line) => line.trim() !== '' && !ours.has(line.trim()));
    return `${name}: changed.${theirs ? ` It now has ${quote(theirs, 160)}` : ''}`;
  });
}
