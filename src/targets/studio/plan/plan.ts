import { type BuiltParts, partsWithout } from '../../../authoring/built-parts.js';
import { composeInstructions } from '../../../authoring/instructions/compose.js';
import { NO_MATERIALS } from '../../../authoring/materials.js';
import { isWebSearchOn, sourceLabel, sourceType, websiteScopes } from '../../../authoring/sources.js';
import { capitalise, nameKey, oneLine } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { entriesInScope, inScope } from '../../../brief/scope.js';
import type { Plan } from '../../../checks/subject.js';
import type { ResolvedAgent, UnplannedAgent } from '../../target.js';
import type { Data, StudioBot } from '../components.js';
import { modelHint } from '../models.js';
import { label } from '../names.js';
import { STUDIO } from '../profile.js';
import { type BuiltClientAction, planClientActions } from './client-actions.js';
import { type Blocked, DraftBot, type StepMistake } from './draft.js';
import { addEvaluations } from './evaluations.js';
import { writeTemplate } from './imported/formulas.js';
import { underSchemaName } from './imported/originals.js';
import { restoreImported } from './imported/restore.js';
import { addGlobalVariables, addKnowledge } from './knowledge.js';
import { addSpecialists } from './specialists.js';
import { gatedTools } from './steps/called-tools.js';
import { linkSources } from './steps/sources.js';
import { addSystemTopics } from './system-topics.js';
import { addTools } from './tools.js';
import { addRefusals, addTopics } from './topics.js';

export interface StudioPlan extends Plan {
  bot: StudioBot;
  clientActions: BuiltClientAction[];
  blocked: Blocked[];
  stepMistakes: StepMistake[];
  /** What a person must still do for the parts that were built. */
  steps: string[];
}

export type StudioAgent = ResolvedAgent<StudioPlan>;

/** The instructions are part of a plan and name its other parts, so those are tried first. */
export function studioParts(brief: Brief): BuiltParts {
  const draft = new DraftBot(brief, 'draft_agent');
  const owners = addSpecialists(draft);
  addKnowledge(draft, owners, NO_MATERIALS);
  addTools(draft, owners);
  const gated = gatedTools(brief);
  const clientActions = entriesInScope(brief.integrations).flatMap(([index, { type }]) =>
    type === 'client-action' ? [['integrations', index]] : [],
  );
  const leftOut = [...draft.blocked.map(({ path }) => path.slice(0, 2)), ...clientActions];
  const parts = partsWithout(brief, leftOut, {
    tool({ name }) {
      if (owners.tools.has(nameKey(label(name)))) return 'belongs to a specialist';
      return gated.has(nameKey(name)) ? 'runs only from the topic that asks for a yes' : undefined;
    },
    source(source) {
      const type = sourceType(source);
      if (type && STUDIO.sources[type] === 'portal') return 'waits for a person to add it in Copilot Studio';
      return type !== 'custom-api' && owners.knowledge.has(nameKey(sourceLabel(source)))
        ? 'belongs to a specialist'
        : undefined;
    },
  });
  const specialists = draft.components
    .filter(({ kind }) => kind === 'child-agent' || kind === 'connected-agent')
    .map(({ name, description = '' }) => ({ name, description }));
  return { ...parts, specialists };
}

function gptDefinition(brief: Brief, instructions: string): Data {
  const starters = brief.agent.conversationStarters.map(({ title = '', text = '' }) => ({
    title: oneLine(title),
    text: oneLine(text),
  }));
  const modelNameHint = modelHint(brief.model.name);
  return {
    kind: 'GptComponentMetadata',
    instructions: writeTemplate(instructions, brief.carried.studio?.formulas),
    // The switch opens the whole web, so it stays off when the brief names the sites to search.
    gptCapabilities: { webBrowsing: isWebSearchOn(brief) && websiteScopes(brief, STUDIO).length === 0 },
    ...(starters.length > 0 && { conversationStarters: starters }),
    ...(modelNameHint && { aISettings: { model: { modelNameHint } } }),
  };
}

/** Turns any brief, however faulty, into the components of an agent and the list of what could not be built. */
export function planAgent(
  {
    brief: given,
    parts,
    instructions: composed,
    materials,
  }: Pick<UnplannedAgent, 'brief' | 'parts' | 'instructions' | 'materials'>,
  schemaName: string,
): StudioPlan {
  const brief = underSchemaName(given, schemaName);
  const instructions = brief === given ? composed : composeInstructions({ brief, target: STUDIO, parts });
  const draft = new DraftBot(brief, schemaName);
  const settings = {
    signIn: brief.architecture.signIn !== 'none',
    useModelKnowledge: brief.model.generalKnowledge ?? inScope(brief.knowledge).length === 0,
    contentModeration: capitalise(brief.model.moderation ?? 'high'),
  };
  const owners = addSpecialists(draft, parts);
  const name = label(brief.agent.name);
  draft.add({
    kind: 'instructions',
    schemaName:
      [...draft.originals.values()].find(({ kind, inBrief }) => kind === 'instructions' && inBrief)
        ?.schemaName ?? `${schemaName}.gpt.default`,
    name,
    description: brief.agent.description,
    data: gptDefinition(brief, instructions),
    origin: ['instructions'],
  });
  const opening = addTopics(draft, addTools(draft, owners));
  addRefusals(draft);
  addKnowledge(draft, owners, materials);
  linkSources(draft);
  addSystemTopics(draft, opening, addGlobalVariables(draft), settings.signIn);
  addEvaluations(draft);
  restoreImported(draft);
  const clientActions = planClientActions(draft);
  const { components, blocked } = draft;
  return {
    instructions,
    importedTools: [],
    bot: {
      schemaName,
      name,
      settings,
      components,
      connectionReferences: [...draft.connectionReferences.values()],
      imported: brief.carried.studio,
    },
    clientActions,
    blocked,
    stepMistakes: draft.stepMistakes,
    steps: [...new Set(draft.steps)],
  };
}
