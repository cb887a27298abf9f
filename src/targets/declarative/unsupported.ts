import type { Path } from '../../base/path.js';
import { isBlank, quote } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { componentNoun } from '../../brief/schema/imported-studio.js';
import { entriesInScope, inScope } from '../../brief/scope.js';
import { stepsOf } from '../../brief/steps/read.js';
import { DECLARATIVE } from './profile.js';

export interface UnsupportedItem {
  path: Path;
  /** Such as `the topic “Order a laptop”`. */
  label: string;
  /** Its name and its kind. */
  subject: string[];
}

const STUDIO_TOOLS = new Set(['connector', 'flow', 'client-action']);

/** What the brief has in scope that only Copilot Studio can build. */
export function unsupportedItems(brief: Brief): UnsupportedItem[] {
  const features: UnsupportedItem[] = [];
  const add = (path: Path, kind: string, name = ''): void => {
    features.push({
      path,
      subject: [name, kind],
      label: name === '' ? `the ${kind}` : `the ${kind} ${quote(name)}`,
    });
  };
  for (const [index, topic] of entriesInScope(brief.conversations.topics)) {
    // Steps become instructions.
    if ((topic.topicType !== 'generative' || !isBlank(topic.yaml)) && stepsOf(topic).length === 0)
      add(['conversations', 'topics', index], 'topic', topic.name);
  }
  for (const [index, { type, url, name }] of entriesInScope(brief.knowledge)) {
    if ((type && DECLARATIVE.sources[type] === 'unsupported') || url?.includes('{Global.'))
      add(['knowledge', index], 'source', name ?? url);
  }
  for (const [index, { type, name, url }] of entriesInScope(brief.integrations)) {
    // An MCP server with no address of its own is reached through a connector.
    if (STUDIO_TOOLS.has(type ?? '') || (type === 'mcp' && isBlank(url)))
      add(['integrations', index], 'tool', name);
  }
  if (!isBlank(brief.model.name)) add(['model', 'name'], 'model', brief.model.name);
  const { type, children } = brief.architecture;
  if (type ? type !== 'single-agent' : inScope(children).length > 0)
    add(['architecture', 'type'], 'team of agents');
  const { components = [], workflows = [], connectors = [] } = brief.carried.studio ?? {};
  for (const [index, { inBrief, kind = 'other', name, schemaName }] of components.entries()) {
    // A test case goes with its set, and an item of the brief is listed above.
    if (!inBrief && kind !== 'test-case')
      add(
        ['carried', 'studio', 'components', index, 'kind'],
        `imported ${componentNoun(kind)}`,
        name ?? schemaName,
      );
  }
  if (workflows.length > 0) add(['carried', 'studio', 'workflows'], 'set of imported flows');
  if (connectors.length > 0) add(['carried', 'studio', 'connectors'], 'set of custom connectors');
  if (brief.carried.studio?.formulas.some((formula) => brief.instructions?.includes(formula)))
    add(['instructions'], 'meaning of each formula in the instructions');
  return features;
}
