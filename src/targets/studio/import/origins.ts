import { formatPath, valueAt } from '../../../base/path.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Origin } from '../../imported.js';
import { oneOrMany, type ReadAgent } from '../read-agent.js';

/** The fields of a brief that the instructions' component holds, with their places in it. */
const IN_MAIN = {
  instructions: 'instructions',
  'agent.description': 'mcs.metadata.description',
  'agent.conversationStarters': 'conversationStarters',
  'model.name': 'aISettings.model.modelNameHint',
  webSearch: 'gptCapabilities.webBrowsing',
};

const IN_SETTINGS = { 'agent.name': 'displayName', 'architecture.signIn': 'authenticationMode' };

/** The lists whose items stand for components, each with the fields that have a place of their own. */
const LISTS: [list: string[], places: Record<string, string>][] = [
  [['knowledge'], { url: 'source.site' }],
  [['integrations'], { purpose: 'modelDescription' }],
  [['architecture', 'children'], { instructions: 'settings.instructions' }],
  [['conversations', 'topics'], {}],
  [['evalSets'], {}],
  [['carried', 'studio', 'components'], {}],
];

/**
 * Where each part of an imported brief stood. A `faulty` file is no item's origin as a whole: the brief's rules find
 * its defects again, and the review then keeps the exact lines that the verifier gave them.
 */
export function originsOf(brief: Brief, agent: ReadAgent, flawed: ReadonlySet<string | undefined>): Origin[] {
  const within = (file: string, places: Record<string, string>, lead = ''): Origin[] =>
    Object.entries(places).map(([field, path]) => ({ field: lead + field, file, path }));
  const files = new Map<unknown, string>(agent.components.map(({ schemaName, file }) => [schemaName, file]));
  const items = LISTS.flatMap(([list, places]) =>
    oneOrMany(valueAt(brief, list)).flatMap((item, index) => {
      const file = files.get(valueAt(item, ['component']) ?? valueAt(item, ['schemaName']));
      if (!file) return [];
      const field = formatPath([...list, index]);
      return [...(flawed.has(file) ? [] : [{ field, file, path: '' }]), ...within(file, places, `${field}.`)];
    }),
  );
  const main = agent.components.find(({ kind }) => kind === 'instructions');
  return [
    ...(main ? within(main.file, IN_MAIN) : []),
    ...(agent.files.has(agent.file) ? within(agent.file, IN_SETTINGS) : []),
    ...items,
  ];
}
