import { stepsOf } from '../../../authoring/studio/analysis/walk.js';
import type { Component } from '../../../authoring/studio/components.js';
import { draftPlan } from '../../../authoring/studio/plan.js';
import { textOf, valueAt } from '../../../base/path.js';
import { countOf } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { inScope } from '../../../brief/scope.js';
import { clip, fact } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { bullets, hostIn, wholeItems } from './fact-lines.js';

const TOOLS_SHOWN = 12;
const AS_MAKER = 'With the maker’s own access, for every user: ';

function toolLine({ name, data }: Component, connectors: ReadonlyMap<string, string>): string {
  const field = (...path: string[]): string => textOf(valueAt(data, ['action', ...path]));
  const connector = clip(connectors.get(field('connectionReference'))?.split('/').at(-1) ?? '', 100);
  const what = field('flowId')
    ? `the flow ${field('flowId')}`
    : `${clip(field('operationId'), 80) || 'every tool'} of ${connector}`;
  return `${field('connectionProperties', 'mode') === 'Maker' ? AS_MAKER : ''}${clip(name, 50)} calls ${what}`;
}

/** A topic can call out by itself, with no tool to show for it. */
function callsIn({ name, data }: Component): string[] {
  return stepsOf(data).flatMap(({ fields }) => {
    const kind = textOf(fields.kind);
    const topic = `The topic ${clip(name, 50)}`;
    if (kind === 'HttpRequestAction')
      return `${topic} sends ${clip(textOf(fields.method), 10).toUpperCase() || 'GET'} to ${hostIn(textOf(fields.url))}`;
    if (!/^Invoke(?:Connector|Flow|Skill)/.test(kind)) return [];
    const access = valueAt(fields, ['connectionProperties', 'mode']) === 'Maker' ? AS_MAKER : '';
    return `${access}${topic} calls ${clip(textOf(fields.operationId ?? fields.flowId), 80) || 'another system'}`;
  });
}

function named(label: string, names: readonly string[]): Element[] {
  const line = wholeItems(
    names.map((name) => clip(name, 60)),
    450,
  );
  return names.length > 0 ? [fact(`${label} (${names.length})`, [line], { limit: 500 })] : [];
}

/** A Copilot Studio agent's tools, topics and specialists, as they will be built. */
export function studioFacts(brief: Brief): Element[] {
  const { agent } = draftPlan(brief);
  const connectors = new Map(agent.connectionReferences.map((it) => [it.logicalName, it.connectorId]));
  const ofKind = (...kinds: string[]): Component[] =>
    agent.components.filter(({ kind }) => kinds.includes(kind));
  const tools = [
    ...new Set([
      ...ofKind('tool').map((tool) => toolLine(tool, connectors)),
      ...inScope(brief.integrations)
        .filter(({ type }) => type === 'client-action')
        .map(
          ({ name = 'Unnamed' }) => `${clip(name, 50)} runs code in the user’s finance and operations app`,
        ),
      ...ofKind('topic').flatMap(callsIn),
    ]),
  ].sort((a, b) => Number(b.startsWith(AS_MAKER)) - Number(a.startsWith(AS_MAKER)));
  const asMaker = tools.filter((line) => line.startsWith(AS_MAKER)).length;
  const changes = `Not assessed: a connector, flow or request does not say whether it writes. Assume that ${tools.length === 1 ? 'the call' : `all ${tools.length} calls`} above can change data${asMaker > 0 ? `, ${countOf(asMaker, 'call')} with the maker’s access` : ''}`;
  return [
    ...bullets('What it calls on', tools, TOOLS_SHOWN),
    ...bullets('What it can change', tools.length > 0 ? [changes] : [], 1),
    ...named(
      'Topics',
      inScope(brief.conversations.topics).map(({ name = 'Unnamed' }) => name),
    ),
    ...named(
      'Specialists',
      ofKind('connected-agent', 'child-agent').map(({ name, kind }) =>
        kind === 'connected-agent' ? `${clip(name, 30)} (a separate agent)` : name,
      ),
    ),
  ];
}
