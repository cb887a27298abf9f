import {
  formatPath,
  itemsOf,
  type Json,
  type Path,
  recordOf,
  textAt,
  textOf,
  valueAt,
} from '../../../base/path.js';
import { placeholdersIn } from '../../../base/placeholders.js';
import { oneLine } from '../../../base/text.js';
import { parseBrief } from '../../../brief/parse.js';
import type { ImportedAgent, Origin } from '../../imported.js';
import { defaultTexts, keyIn } from '../rules/localisation.js';
import { type Placed, readCapabilities } from './capabilities.js';
import { keptParts } from './kept-parts.js';
import type { Project } from './project.js';
import { without } from './upgrade.js';

const MODELLED = [
  '$schema',
  'version',
  'name',
  'description',
  'instructions',
  'conversation_starters',
  'capabilities',
  'actions',
];
const CARRIED = 'carried.declarative';

/** A brief that builds the same agent, and where each of its parts came from. */
export function briefFromProject({
  opened,
  includes,
}: Project): Omit<Required<ImportedAgent>, 'findings' | 'isPartial'> {
  const { app = { file: 'manifest.json', json: {} }, agent = { file: app.file, json: {} } } = opened;
  const notImported: string[] = [];
  const notes: string[] = [];
  const origins: Origin[] = [];
  const from = (field: string, file: string, path: Path): void => {
    const include = includes.get(formatPath([file, ...path]));
    origins.push(include ? { field, file: include, path: '' } : { field, file, path: formatPath(path) });
  };
  const placed = (field: string, items: Placed[]): Json[] =>
    items.map(({ item, path }, index) => {
      from(`${field}[${index}]`, agent.file, path);
      return item;
    });

  const texts = defaultTexts(opened);
  const translations: Json[] = [];
  const wording = (owner: unknown, field: string): string | undefined => {
    const given = textAt(owner, [field]);
    const key = keyIn(given ?? '');
    const text = key && textAt(texts, [key]);
    if (text) translations.push({ field, text: oneLine(text), key });
    return text || given;
  };
  const original = {
    name: wording(agent.json, 'name') ?? '',
    description: wording(agent.json, 'description'),
  };
  const conversationStarters = itemsOf(valueAt(agent.json, ['conversation_starters'])).map((starter) => ({
    ...recordOf(starter),
    title: wording(starter, 'title'),
    text: wording(starter, 'text'),
  }));

  const { beside, ...carried } = keptParts(opened, notImported, notes);
  const capabilities = readCapabilities(agent);
  const developer = (field: string): string | undefined => textAt(app.json, ['developer', field]);
  const appId = textOf(valueAt(app.json, ['id']));
  const brief = {
    target: 'declarative',
    agent: { ...original, conversationStarters },
    instructions: textAt(agent.json, ['instructions']) ?? '',
    knowledge: placed('knowledge', capabilities.knowledge),
    webSearch: capabilities.search.length > 0 ? { enabled: true } : {},
    integrations: placed('integrations', capabilities.integrations),
    publisher: {
      name: developer('name'),
      websiteUrl: developer('websiteUrl'),
      privacyUrl: developer('privacyUrl'),
      termsUrl: developer('termsOfUseUrl'),
    },
    appId: appId === '' || placeholdersIn(appId).length > 0 ? undefined : appId,
    carried: {
      declarative: {
        original,
        agent: without(agent.json, ...MODELLED),
        capabilities: placed(`${CARRIED}.capabilities`, capabilities.carried),
        translations,
        ...carried,
      },
      leftOut: notImported.length > 0 ? notImported : undefined,
    },
  };

  from('', agent.file, []);
  for (const field of ['name', 'description']) from(`agent.${field}`, agent.file, [field]);
  from('agent.conversationStarters', agent.file, ['conversation_starters']);
  from('instructions', agent.file, ['instructions']);
  from('knowledge', agent.file, ['capabilities']);
  from('webSearch', agent.file, capabilities.search[0]?.path ?? []);
  from('appId', app.file, ['id']);
  from('publisher', app.file, ['developer']);
  from('publisher.termsUrl', app.file, ['developer', 'termsOfUseUrl']);
  from(`${CARRIED}.app`, app.file, []);
  from(`${CARRIED}.agent`, agent.file, []);
  for (const [index, { file }] of carried.plugins.entries()) {
    from(`${CARRIED}.plugins[${index}]`, file, []);
    from(`${CARRIED}.plugins[${index}].manifest`, file, []);
  }
  for (const [index, { name }] of carried.files.entries()) from(`${CARRIED}.files[${index}]`, name, []);

  for (const { item } of capabilities.knowledge) {
    const bytes = opened.files.get(textOf(item.file));
    if (bytes) beside.set(textOf(item.file), bytes);
  }
  return {
    brief: parseBrief(JSON.parse(JSON.stringify(brief)), 'The agent'),
    files: beside,
    notImported: [...notImported, ...notes],
    origins,
  };
}
