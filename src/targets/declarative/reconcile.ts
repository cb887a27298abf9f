import { builtInNamed } from '../../authoring/built-ins.js';
import { topicsInSteps } from '../../authoring/instructions/numbered-steps.js';
import { sourceAddress, sourceType } from '../../authoring/sources.js';
import { liesWithin, siteKey, siteScope } from '../../authoring/web-search/sites.js';
import { stringsIn, textAt, valueAt } from '../../base/path.js';
import { capitalise, oneLine } from '../../base/text.js';
import { unzip } from '../../base/zip.js';
import type { KnowledgeSource, SourceType } from '../../brief/schema/knowledge.js';
import {
  type BuiltItem,
  type Judgement,
  MATCH,
  type OtherPart,
  type Specified,
  specifiedItems,
} from '../built-items.js';
import { completeItems, type ReadItem } from '../reconcile.js';
import type { BuildInput } from '../target.js';
import { itemsAt, openPackage } from './opened-package.js';
import { type DeclarativePlan, importedPackageParts } from './plan.js';
import { unsupportedItems } from './unsupported.js';

const CAPABILITIES: Partial<Record<SourceType, string>> = {
  sharepoint: 'OneDriveAndSharePoint',
  teams: 'TeamsMessages',
  'graph-connector': 'GraphConnectors',
  website: 'WebSearch',
  file: 'EmbeddedKnowledge',
};

const found = (isThere: boolean): Judgement =>
  isThere ? MATCH : { state: 'FAILED', note: 'The package does not hold it as the brief has it.' };
const waiting = (note: string): Judgement => ({ state: 'BLOCKED', note });

export function reconcilePackage(
  { agent: resolved, uploads }: BuildInput<DeclarativePlan>,
  bytes: Uint8Array,
): BuiltItem[] {
  const { brief, plan } = resolved;
  const { files, agent, plugins } = openPackage(unzip(bytes), bytes.length);
  const json = agent?.json;
  /** The addresses, ids or files that each capability is limited to. */
  const scopes = new Map(
    itemsAt(json, ['capabilities']).map((path) => [
      textAt(json, [...path, 'name']),
      [...stringsIn(valueAt(json, path))].flatMap(([text, at]) => (at.length > 1 ? text : [])),
    ]),
  );
  const instructionsState = found(
    oneLine(textAt(json, ['instructions']) ?? '') === oneLine(plan.instructions),
  );
  const unsupported = unsupportedItems(brief);
  const studioOnly = new Set(unsupported.map(({ path }) => path.join('.')));
  const inSteps = new Map(topicsInSteps(brief));
  const actions = plan.actions.map(({ index }) => index);

  const sourceState = (source: KnowledgeSource): Judgement => {
    const type = sourceType(source);
    const scope = scopes.get((type && CAPABILITIES[type]) ?? '');
    const address = sourceAddress(source) ?? source.connectionId?.trim() ?? '';
    if (type === 'file') {
      const wanted = uploads.get(source.file ?? '');
      if (!wanted) return waiting('It waits for a file.');
      return found(
        scope?.some((path) => Buffer.compare(files.get(path) ?? Buffer.of(), wanted) === 0) ?? false,
      );
    }
    const keys = new Set(scope?.map(siteKey));
    const isListed = type === 'website' ? liesWithin(siteScope(address), keys) : keys.has(siteKey(address));
    return isListed || scope?.length === 0
      ? MATCH
      : waiting('It is left out: its address is missing, unusable, blocked or switched off.');
  };
  // The plugins that came with an imported agent stand before ours.
  const toolState = (index: number): Judgement => {
    if (actions.includes(index))
      return found(plugins.at(actions.indexOf(index) - actions.length) !== undefined);
    const builtIn = builtInNamed(brief.integrations[index]?.name);
    return builtIn
      ? found(scopes.has(builtIn.capability))
      : waiting('It waits for an API description or an MCP address.');
  };
  const stateOf = ({ kind, path }: Specified): Partial<Judgement> & Pick<ReadItem, 'abilities'> => {
    const index = Number(path.at(-1));
    if (kind === 'Instructions') return instructionsState;
    if (kind === 'Model' || kind === 'Specialist' || studioOnly.has(path.join('.')))
      return waiting('It needs a Copilot Studio agent.');
    if (kind === 'Topic' && inSteps.has(index))
      return instructionsState.state === 'MATCH'
        ? { state: 'PARTIAL', note: 'Its steps are numbered instructions, which nothing enforces.' }
        : instructionsState;
    if (kind === 'Knowledge') return sourceState(brief.knowledge[index] ?? {});
    if (kind !== 'Tool') return {};
    const functions = plan.actions[actions.indexOf(index)]?.plan?.functions ?? [];
    return {
      ...toolState(index),
      abilities: functions.map(({ name, description, operation: { writes, method } }) => ({
        name,
        description,
        method: writes ? method : 'GET',
      })),
    };
  };
  const importedState = ({ path, description }: OtherPart): Judgement & Pick<ReadItem, 'abilities'> => {
    const file = textAt(brief, [...path, 'file']);
    const isThere = file
      ? plugins.some((plugin) => plugin.file === file)
      : scopes.has(textAt(brief, [...path, 'name']));
    return { ...found(isThere), abilities: description.split(', ').map((name) => ({ name })) };
  };
  const specified = specifiedItems(brief);
  const listed = new Set([...specified.map(({ path }) => path.join('.')), 'model.name', 'architecture.type']);
  const omissions = unsupported
    .filter(({ path }) => path[0] === 'instructions' || !listed.has(path.join('.')))
    .map(({ path, label }) => ({ path, message: `${capitalise(label)} needs a Copilot Studio agent.` }));
  return completeItems(
    resolved,
    [
      ...specified.map((item) => ({ ...item, ...stateOf(item) })),
      ...importedPackageParts(resolved).map((part) => ({ ...part, ...importedState(part) })),
    ],
    omissions,
  );
}
