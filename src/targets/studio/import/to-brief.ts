import { NO_MATERIALS } from '../../../authoring/materials.js';
import { redactSecrets } from '../../../authoring/secrets.js';
import { decodeText } from '../../../base/decode-text.js';
import { INPUT_LIMITS } from '../../../base/input-limits.js';
import { filledTextAt, textOf, valueAt } from '../../../base/path.js';
import { listOf, quote } from '../../../base/text.js';
import { exportBrief } from '../../../brief/export.js';
import { parseBrief } from '../../../brief/parse.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { componentNoun, isSchemaName } from '../../../brief/schema/imported-studio.js';
import type { Finding } from '../../../checks/rule.js';
import type { ImportedAgent } from '../../imported.js';
import { AI_DEFAULTS } from '../definitions.js';
import { isNewerTemplate, newerInstructions } from '../newer-template.js';
import { readTemplate } from '../plan/imported/formulas.js';
import { planAgent, studioParts } from '../plan/plan.js';
import { oneOrMany, type ReadAgent, type ReadComponent } from '../read-agent.js';
import { keptComponent, usableComponents } from './kept-components.js';
import { keptFiles } from './kept-files.js';
import { originsOf } from './origins.js';
import { describedParts, type Parts } from './parts.js';

const MODERATION = /^(?:minimum|low|medium|high|maximum)$/i;

function briefOf(agent: ReadAgent, { items, described }: Parts, rest: object, leftOut: string[] = []): Brief {
  const { components, schemaName } = agent;
  const main = components.find(({ kind }) => kind === 'instructions');
  const stored = (isNewerTemplate(agent) && newerInstructions(agent)) || textOf(main?.data?.instructions);
  const templates = [
    stored,
    ...components.map(({ data }) => filledTextAt(data, ['settings', 'instructions']) ?? ''),
  ].map(readTemplate);
  const { displayName, schemaName: given, publishedOn, ...settings } = agent.settings;
  const knowledge = valueAt(agent.configuration, ['aISettings', 'useModelKnowledge']);
  const browses = valueAt(main?.data, ['gptCapabilities', 'webBrowsing']) === true;
  const brief = {
    target: 'studio',
    agent: {
      name:
        agent.name ||
        (filledTextAt(main?.data, ['displayName']) ??
          (main?.name === 'default' ? undefined : main?.name) ??
          schemaName),
      description: main?.description || undefined,
      conversationStarters: oneOrMany(main?.data?.conversationStarters).map((starter) => ({
        title: filledTextAt(starter, ['title']),
        text: filledTextAt(starter, ['text']),
      })),
    },
    instructions: templates[0]?.text,
    knowledge: items.knowledge,
    webSearch: { enabled: browses || undefined },
    integrations: items.integrations,
    conversations: { topics: items.topics },
    model: {
      name: filledTextAt(main?.data, ['aISettings', 'model', 'modelNameHint']),
      moderation: MODERATION.exec(
        filledTextAt(agent.configuration, ['aISettings', 'contentModeration']) ?? '',
      )?.[0],
      generalKnowledge: typeof knowledge === 'boolean' ? knowledge : AI_DEFAULTS.useModelKnowledge,
    },
    architecture: {
      children: items.children,
      schemaName,
      signIn: settings.authenticationMode === 'None' ? 'none' : 'microsoft',
    },
    evalSets: items.evalSets,
    carried: {
      studio: {
        schemaName,
        settings,
        icon: agent.icon,
        formulas: [...new Set(templates.flatMap(({ formulas }) => formulas))],
        components: components.map((component) =>
          keptComponent(agent, component, component === main || described.has(component)),
        ),
        ...rest,
      },
      leftOut: leftOut.length > 0 ? leftOut : undefined,
    },
  };
  // As a file would hold it, so that a brief is the same before and after it is saved.
  return parseBrief(JSON.parse(JSON.stringify(brief)), 'The agent');
}

/** Knowledge files go inside the brief while they fill no more than half of it, so that one file holds the agent. */
function filesToHold({ components, files }: ReadAgent): Set<ReadComponent> {
  const sizeOf = (path = ''): number => files.get(path)?.length ?? 0;
  let room =
    INPUT_LIMITS.briefBytes / 2 -
    components.reduce((sum, { file, content }) => sum + (content ? 0 : sizeOf(file)), 0);
  const held = new Set<ReadComponent>();
  for (const component of components) {
    if (!component.content || sizeOf(component.content) > room) continue;
    room -= sizeOf(component.content);
    held.add(component);
  }
  return held;
}

/** Says why a component that cannot be read is no item of the brief. */
function unreadNote(
  { files }: ReadAgent,
  { kind, name, file, unreadable }: ReadComponent,
): string | undefined {
  if (!unreadable) return undefined;
  const isFenced = /^\s*(?:```|~~~)/.test(decodeText(files.get(file) ?? new Uint8Array()));
  const why = isFenced
    ? 'It stands in a Markdown fence: delete the fence’s two lines.'
    : redactSecrets(unreadable);
  return `The ${componentNoun(kind)} ${quote(name)} in ${quote(file, 200)} cannot be read, so the brief does not describe it, and a build copies it unchecked. ${why}`;
}

export function briefFromBot(
  read: ReadAgent,
  others: readonly ReadAgent[],
  findings: Finding[],
): ImportedAgent {
  const hasName = isSchemaName(read.schemaName) && !read.schemaName.includes('.');
  const schemaName = hasName ? read.schemaName : 'new_ImportedAgent';
  const { components, notImported: unusable } = usableComponents(read, schemaName);
  const agent = { ...read, schemaName, components };
  const { leftOut: otherLosses, notes, ...rest } = keptFiles(read, others);
  const leftOut = [
    ...(hasName ? [] : [`The agent’s schema name could not be read, so it is now ${schemaName}.`]),
    ...unusable,
    ...otherLosses,
  ];

  // What a build would not make from its item in the brief is carried whole instead.
  const held = filesToHold(agent);
  const hoped = describedParts(agent, (component) => !held.has(component));
  const tried = briefOf(agent, hoped, rest);
  const plan = planAgent(
    { brief: tried, parts: studioParts(tried), instructions: '', materials: NO_MATERIALS },
    schemaName,
  );
  const built = new Set(plan.bot.components.map((component) => component.schemaName));
  const parts = describedParts(
    agent,
    (component) => hoped.described.has(component) && built.has(component.schemaName),
  );
  const brief = briefOf(agent, parts, rest, leftOut);
  const beside = [...parts.files.keys()].map((name) => quote(name));
  return {
    brief,
    files: parts.files,
    findings,
    origins: originsOf(brief, agent, new Set(findings.map(({ file }) => file))),
    notImported: [
      ...leftOut,
      ...components.flatMap((component) => unreadNote(agent, component) ?? []),
      ...notes,
      ...(beside.length > 0
        ? [
            `A saved brief has no room for ${listOf(beside)}. To build from one, put each file beside it under that name.`,
          ]
        : []),
      ...(Buffer.byteLength(exportBrief(brief)) > INPUT_LIMITS.briefBytes
        ? ['The brief is too large to be read back from a file. Build from the agent’s own files.']
        : []),
    ],
  };
}
