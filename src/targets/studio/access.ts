import { type Path, stringsIn, textOf, valueAt } from '../../base/path.js';
import { countOf, wholeItems } from '../../base/text.js';
import { componentNoun } from '../../brief/schema/imported-studio.js';
import { entriesInScope, inScope } from '../../brief/scope.js';
import type { Exposure } from '../../checks/subject.js';
import { hostIn, short, type TargetAccess } from '../access.js';
import { nodesOf } from './analysis/walk.js';
import type { Component } from './components.js';
import { describeImported } from './imported-access.js';
import type { StudioAgent } from './plan/plan.js';

const AS_MAKER = 'With the maker’s own access, for every user: ';

function toolLine({ name, data }: Component, connectors: ReadonlyMap<string, string>): string {
  const field = (...path: string[]): string => textOf(valueAt(data, ['action', ...path]));
  const connector = short(connectors.get(field('connectionReference'))?.split('/').at(-1) ?? '', 100);
  const what = field('flowId')
    ? `the flow ${field('flowId')}`
    : `${short(field('operationId'), 80) || 'every tool'} of ${connector}`;
  return `${field('connectionProperties', 'mode') === 'Maker' ? AS_MAKER : ''}${short(name, 50)} calls ${what}`;
}

/** A topic can call out by itself, with no tool to show for it. */
function callsIn({ kind: of, name, data }: Component): string[] {
  return nodesOf(data).flatMap(({ fields }) => {
    const kind = textOf(fields.kind);
    const topic = `The ${componentNoun(of)} ${short(name, 50)}`;
    if (kind === 'HttpRequestAction')
      return `${topic} sends ${short(textOf(fields.method), 10).toUpperCase() || 'GET'} to ${hostIn(textOf(fields.url))}`;
    if (!/^Invoke(?:Connector|Flow|Skill)/.test(kind)) return [];
    const access = valueAt(fields, ['connectionProperties', 'mode']) === 'Maker' ? AS_MAKER : '';
    return `${access}${topic} calls ${short(textOf(fields.operationId ?? fields.flowId), 80) || 'another system'}`;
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
        ? `the ${componentNoun(kind)} ${short(name, 50)}`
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
    ...(opaque.length > 0
      ? [`Not assessed, so assume that these can change data: ${wholeItems(opaque, 300)}`]
      : []),
  ];
}

/** Read from the plan, so that a part cannot do more than its item in the brief admits. */
export function studioAccess(agent: StudioAgent): TargetAccess {
  const { brief } = agent;
  const { components, connectionReferences } = agent.plan.bot;
  const connectors = new Map(connectionReferences.map((it) => [it.logicalName, it.connectorId]));
  const calls = [
    ...new Set([
      ...components.filter(({ kind }) => kind === 'tool').map((tool) => toolLine(tool, connectors)),
      ...inScope(brief.integrations)
        .filter(({ type }) => type === 'client-action')
        .map(
          ({ name = 'Unnamed' }) => `${short(name, 50)} runs code in the user’s finance and operations app`,
        ),
      ...components.filter(({ kind }) => kind !== 'tool').flatMap(callsIn),
    ]),
  ].sort((a, b) => Number(b.startsWith(AS_MAKER)) - Number(a.startsWith(AS_MAKER)));
  const specialists = components.flatMap(({ name, kind }) =>
    kind === 'connected-agent' ? `${short(name, 30)} (a separate agent)` : kind === 'child-agent' ? name : [],
  );
  return {
    calls,
    changes: changesOf(calls, opaqueParts(agent)),
    isDeclaredReadOnly: false,
    searchesOpenWeb: components.some(
      ({ data }) => valueAt(data, ['gptCapabilities', 'webBrowsing']) === true,
    ),
    parts: [
      { kind: 'Topics', names: inScope(brief.conversations.topics).map(({ name = 'Unnamed' }) => name) },
      { kind: 'Specialists', names: specialists },
    ],
    imported: describeImported(agent),
    exposures: [
      ...entriesInScope(brief.conversations.topics).flatMap(([index, { yaml }]) =>
        writtenExposures(yaml, ['conversations', 'topics', index, 'yaml']),
      ),
      ...writtenExposures(brief.carried.studio, ['carried', 'studio']),
    ],
  };
}
