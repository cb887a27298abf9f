import { type Path, stringsIn, textOf, valueAt } from '../../base/path.js';
import { countOf } from '../../base/text.js';
import { componentNoun } from '../../brief/schema/imported-studio.js';
import { entriesInScope, inScope } from '../../brief/scope.js';
import { indented, type OutlineLine } from '../../brief/steps/outline.js';
import type { DataAccess, Exposure } from '../../checks/subject.js';
import { hostIn, type TargetAccess } from '../access.js';
import { type Component, isTest, type StudioBot } from './components.js';
import { describeImported } from './imported-access.js';
import { outliner } from './outline.js';
import type { StudioAgent } from './plan/plan.js';
import { nodesOf } from './walk.js';

const AS_MAKER = 'With the maker’s own access, for every user: ';

/** Tools may share a name, so those that do are told apart by their schema names. */
function toolLines({ components, connectionReferences }: StudioBot): string[] {
  const connectors = new Map(connectionReferences.map((it) => [it.logicalName, it.connectorId]));
  const names = new Map(components.map(({ schemaName, name }) => [schemaName, name]));
  const tools = components.filter(({ kind }) => kind === 'tool');
  const lastOfName = new Map(tools.map((tool) => [tool.name, tool]));
  const shared = new Set(tools.flatMap((tool) => (lastOfName.get(tool.name) === tool ? [] : tool.name)));
  return tools.map(({ name, schemaName, parent = '', data }) => {
    const field = (...path: string[]): string => textOf(valueAt(data, ['action', ...path]));
    const connector =
      connectors.get(field('connectionReference'))?.split('/').at(-1) ?? field('connectionReference');
    const operation = field('operationId') || field('operationDetails', 'operationId') || 'every tool';
    const what = field('flowId')
      ? `the flow ${field('flowId')}`
      : field('aIModelId')
        ? `the prompt or model ${field('aIModelId')}`
        : `${operation} of ${connector || 'a system that it does not name'}`;
    const purpose = textOf(data?.modelDescription);
    return [
      field('connectionProperties', 'mode') === 'Maker' ? AS_MAKER : '',
      `${name} calls ${what}`,
      names.has(parent) ? `, for the specialist ${names.get(parent)}` : '',
      shared.has(name) ? ` (${schemaName.split('.').at(-1)})` : '',
      purpose && `: ${purpose}`,
    ].join('');
  });
}

/** A topic can call out by itself, with no tool to show for it. */
function callsIn({ kind: of, name, data }: Component): string[] {
  return nodesOf(data).flatMap(({ fields }) => {
    const kind = textOf(fields.kind);
    const topic = `The ${componentNoun(of)} ${name}`;
    if (kind === 'HttpRequestAction')
      return `${topic} sends ${textOf(fields.method).toUpperCase() || 'GET'} to ${hostIn(textOf(fields.url))}`;
    if (!/^Invoke(?:Connector|Flow|Skill)/.test(kind)) return [];
    const access = valueAt(fields, ['connectionProperties', 'mode']) === 'Maker' ? AS_MAKER : '';
    return `${access}${topic} calls ${textOf(fields.operationId ?? fields.flowId) || 'another system'}`;
  });
}

/** Studio's own YAML names its sites and connectors in a few fixed ways. */
function writtenExposures(value: unknown, root: Path): Exposure[] {
  return Array.from(stringsIn(value, root), ([text, path]) => ({
    path,
    sites: Array.from(
      `${String(path.at(-1))}: ${text}`.matchAll(
        /\b(?:site|url|endpoint)"?: {0,8}[="']{0,3}(https?:\/\/[^\s"']+)/gi,
      ),
      ([, address = '']) => address,
    ),
    connectors: text.match(/\bshared_[a-z\d]+/gi) ?? [],
  }));
}

/** The parts that may do anything, for all that can be told here. */
function opaqueParts({ brief, plan }: StudioAgent): string[] {
  const flows = brief.carried.studio?.workflows.length ?? 0;
  return [
    ...plan.bot.components.flatMap(({ kind, name, unreadable }) =>
      unreadable || kind === 'connected-agent' || kind === 'skill'
        ? `the ${componentNoun(kind)} ${name}`
        : [],
    ),
    ...(flows > 0 ? [countOf(flows, 'imported flow')] : []),
  ];
}

function changesOf(calls: readonly string[], opaque: readonly string[]): string[] {
  const asMaker = calls.filter((line) => line.startsWith(AS_MAKER)).length;
  const which = calls.length === 1 ? 'the call' : `all ${calls.length} calls`;
  const access = asMaker > 0 ? `, ${countOf(asMaker, 'call')} with the maker’s access` : '';
  return [
    ...(calls.length > 0
      ? [
          `Not assessed: a connector, flow or request does not say whether it writes. Assume that ${which} above can change data${access}`,
        ]
      : []),
    ...opaque.map((part) => `Not assessed, so assume that it can change data: ${part}`),
  ];
}

/** What a part is for, what starts it, and what it says or is told to do. */
function detailsOf({ description, data }: Component, outline: readonly OutlineLine[]): string[] {
  const texts = [...stringsIn(data)];
  const labelled = (label: string, key: RegExp): string[] => {
    const found = new Set(texts.flatMap(([text, path]) => (key.test(path.join('.')) ? text : [])));
    return found.size > 0 ? [`${label}: ${[...found].join(' · ')}`] : [];
  };
  const purposes = labelled('Used for', /^(?:modelDescription|beginDialog\.description)$/);
  return [
    ...(description && !purposes[0]?.includes(description) ? [description] : []),
    ...purposes,
    ...labelled('Starts on', /\btriggerQueries\.\d+$/),
    ...(outline.length > 0
      ? outline.map(indented)
      : labelled('Says', /\b(?:activity|prompt)(?:\.text\.\d+)?$/)),
    ...labelled('Instructions', /(?:\b|additional)instructions$/i),
    ...labelled('Hands over to', /\bbotSchemaName$/),
    ...labelled('Flow', /\bflowId$/),
  ];
}

function partKind({ kind, origin }: Component): string | undefined {
  if (kind === 'topic') return origin[0] === 'conversations' ? 'Topics' : 'Other topics';
  if (kind === 'child-agent' || kind === 'connected-agent') return 'Specialists';
  if (kind === 'trigger') return 'Triggers';
  // These have lists of their own, unless only an import knows them.
  if (kind === 'tool' || kind === 'instructions' || isTest(kind)) return undefined;
  return (kind === 'knowledge' || kind === 'file') && origin[0] !== 'carried' ? undefined : 'Other parts';
}

function partsOf({ brief, plan }: StudioAgent): DataAccess['parts'] {
  const { solutionFiles = [], workspaceFiles = [] } = brief.carried.studio ?? {};
  const outlineOf = outliner({ brief, plan });
  const nameOf = ({ kind, name }: Component, listedAs: string): string =>
    kind === 'connected-agent'
      ? `${name} (a separate agent)`
      : listedAs === 'Other parts'
        ? `${name} (${componentNoun(kind)})`
        : name;
  return [
    ...['Topics', 'Specialists', 'Triggers', 'Other topics', 'Other parts'].map((kind) => ({
      kind,
      items: plan.bot.components
        .filter((component) => partKind(component) === kind)
        .map((component) => ({
          name: nameOf(component, kind),
          details: detailsOf(component, component.kind === 'topic' ? outlineOf(component) : []),
        })),
    })),
    {
      kind: 'Imported files',
      items: [...solutionFiles, ...workspaceFiles].map(({ path }) => ({ name: path, details: [] })),
    },
  ];
}

/** Read from the plan, so that a part cannot do more than its item in the brief admits. */
export function studioAccess(agent: StudioAgent): TargetAccess {
  const { brief } = agent;
  const { components } = agent.plan.bot;
  const calls = [
    ...toolLines(agent.plan.bot),
    ...inScope(brief.integrations)
      .filter(({ type }) => type === 'client-action')
      .map(({ name = 'Unnamed' }) => `${name} runs code in the user’s finance and operations app`),
    ...components.filter(({ kind }) => kind !== 'tool').flatMap(callsIn),
  ].sort((a, b) => Number(b.startsWith(AS_MAKER)) - Number(a.startsWith(AS_MAKER)));
  return {
    calls,
    reads: [],
    changes: changesOf(calls, opaqueParts(agent)),
    isDeclaredReadOnly: false,
    searchesOpenWeb: components.some(
      ({ data }) => valueAt(data, ['gptCapabilities', 'webBrowsing']) === true,
    ),
    parts: partsOf(agent),
    imported: describeImported(agent),
    exposures: [
      ...entriesInScope(brief.conversations.topics).flatMap(([index, { yaml }]) =>
        writtenExposures(yaml, ['conversations', 'topics', index, 'yaml']),
      ),
      ...writtenExposures(brief.carried.studio, ['carried', 'studio']),
    ],
  };
}
