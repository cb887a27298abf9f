import type { BuiltParts } from '../../../authoring/built-parts.js';
import { composeDirectives, unwrittenDirectives } from '../../../authoring/directives/compose.js';
import { composeOwnParts } from '../../../authoring/instructions/body.js';
import { sourceLabel, sourceType } from '../../../authoring/sources.js';
import type { Path } from '../../../base/path.js';
import { asSentence, isBlank, nameKey, quote } from '../../../base/text.js';
import type { Specialist } from '../../../brief/schema/architecture.js';
import type { KnowledgeSource } from '../../../brief/schema/knowledge.js';
import { entriesInScope, inScope } from '../../../brief/scope.js';
import { label } from '../names.js';
import type { DraftBot, Owners } from './draft.js';
import { writeTemplate } from './imported/formulas.js';

function addLink(draft: DraftBot, child: Specialist, name: string, description: string, origin: Path): void {
  const botSchemaName = child.schemaName?.trim() ?? '';
  if (!/^[\w-]{1,100}$/.test(botSchemaName)) {
    draft.block(
      origin,
      `The link to the agent ${quote(name)} is left out: it needs that agent’s schema name. Copy it from the agent’s settings, under Advanced, then Metadata.`,
    );
    return;
  }
  const action = {
    kind: 'InvokeConnectedAgentTaskAction',
    botSchemaName,
    historyType: { kind: 'ConversationHistory' },
  };
  const data = { kind: 'TaskDialog', modelDisplayName: name, modelDescription: description, action };
  const schemaName = draft.claim('connected-agent', child.component);
  draft.add({ kind: 'connected-agent', schemaName, name, description, data, origin });
  draft.steps.push(
    `The agent ${quote(name)} must be in the same environment before the import, published, and set to let other agents connect to it.`,
  );
}

/** A search API is a topic of the main agent, and the other kinds are left to the portal. */
const canBeOwned = (source: KnowledgeSource): boolean =>
  ['sharepoint', 'website', 'file'].includes(sourceType(source) ?? '');

function instructionsOf(
  draft: DraftBot,
  { instructions = '', role = '', knowledge = [], tools = [], component }: Specialist,
  name: string,
  parts: BuiltParts | undefined,
): string {
  const composed = [
    `You are ${name}, a specialist working for ${asSentence(draft.brief.agent.name)}`,
    isBlank(role) ? '' : `Your role: ${asSentence(role)}`,
    'Use your own sources and tools. When they hold no answer, say so and hand the conversation back.',
  ];
  const body = isBlank(instructions) ? composed.filter((line) => line !== '').join('\n') : instructions;
  if (!parts) return body;
  const [ownSources, ownTools] = [knowledge, tools].map(
    (items) => new Set(items.map((item) => nameKey(item.name))),
  );
  const own = {
    sources: parts.sources.filter(
      (source) => canBeOwned(source) && ownSources?.has(nameKey(sourceLabel(source))),
    ),
    tools: parts.tools.filter((tool) => ownTools?.has(nameKey(tool.name))),
  };
  return [
    // A specialist answers users itself, so the directives bind it too.
    composeDirectives(
      { ...draft.brief, directives: unwrittenDirectives({ ...draft.brief, instructions }) },
      parts,
    ),
    body,
    // An imported one stays as its maker wrote it.
    component === undefined ? composeOwnParts(body, own) : '',
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}

/** What a brief lists for a separate agent is meant for that agent, so the main one does not get it either. */
function leaveToLinked(draft: DraftBot, owners: Owners, child: Specialist, name: string, origin: Path): void {
  const refuse = (path: Path, what: string): void => {
    draft.block(
      [...origin, ...path],
      `${quote(name)} is a separate agent that is only linked, so a build cannot give it ${what}. Do that in its own brief or in Copilot Studio.`,
    );
  };
  if (!isBlank(child.instructions)) refuse(['instructions'], 'instructions');
  for (const field of ['knowledge', 'tools'] as const) {
    for (const [at, { name: wanted = '' }] of (child[field] ?? []).entries()) {
      owners[field].set(nameKey(wanted), owners[field].get(nameKey(wanted)) ?? []);
      refuse([field, at], quote(wanted));
    }
  }
}

/** With no `parts`, a specialist's instructions are only its own text. */
export function addSpecialists(draft: DraftBot, parts?: BuiltParts): Owners {
  const { architecture, knowledge, integrations } = draft.brief;
  const owners: Owners = { knowledge: new Map(), tools: new Map() };
  const listed = {
    knowledge: new Set(knowledge.map((source) => nameKey(sourceLabel(source)))),
    tools: new Set(integrations.map(({ name }) => nameKey(name))),
  };
  if ((architecture.type ?? 'single-agent') !== 'single-agent' && inScope(architecture.children).length === 0)
    draft.block(
      ['architecture', 'children'],
      'The brief asks for several agents but names no other, so a single agent is built. Add the others.',
    );

  for (const [index, child] of entriesInScope(architecture.children)) {
    const origin = ['architecture', 'children', index];
    const name = label(child.name) || `Specialist ${index + 1}`;
    const description =
      [child.role, child.routingRule]
        .map((text) => asSentence(label(text)))
        .join(' ')
        .trim() || name;
    if (architecture.type === 'single-agent') {
      draft.block(
        origin,
        `The specialist ${quote(name)} is left out: the brief asks for a single agent. Choose several agents.`,
      );
    } else if (architecture.type === 'connected-agent' || !isBlank(child.schemaName)) {
      addLink(draft, child, name, description, origin);
      leaveToLinked(draft, owners, child, name, origin);
    } else {
      const data = {
        kind: 'AgentDialog',
        beginDialog: { kind: 'OnToolSelected', id: 'main', description },
        settings: {
          instructions: writeTemplate(
            instructionsOf(draft, child, name, parts),
            draft.brief.carried.studio?.formulas,
          ),
        },
      };
      const schemaName = draft.add({
        kind: 'child-agent',
        schemaName: draft.claim('child-agent', child.component),
        name,
        description,
        data,
        origin,
      });
      for (const field of ['knowledge', 'tools'] as const) {
        for (const [at, { name: wanted = '' }] of (child[field] ?? []).entries()) {
          const key = nameKey(wanted);
          owners[field].set(key, [...new Set(owners[field].get(key)).add(schemaName)]);
          if (listed[field].has(key)) continue;
          draft.block(
            [...origin, field, at],
            `The specialist ${quote(name)} is built without ${quote(wanted)}, which is not among the brief’s ${field === 'tools' ? 'tools' : 'sources'}. Add it there, or correct the name.`,
          );
        }
      }
    }
  }
  return owners;
}
