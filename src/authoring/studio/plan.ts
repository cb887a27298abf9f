import { capitalise, oneLine } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { inScope } from '../../brief/scope.js';
import { composeInstructions } from '../instructions/compose.js';
import { type Materials, NO_MATERIALS } from '../materials.js';
import { isWebSearchOn, websiteScopes } from '../sources.js';
import { writeTemplate } from './carried/formulas.js';
import { underSchemaName } from './carried/originals.js';
import { restoreCarried } from './carried/restore.js';
import { type BuiltClientAction, planClientActions } from './client-actions.js';
import type { Data, StudioAgent } from './components.js';
import { type Blocked, Draft } from './draft.js';
import { addEvaluations } from './evaluations.js';
import { addGlobalVariables, addKnowledge } from './knowledge.js';
import { modelHint } from './models.js';
import { fixedSchemaName, label } from './names.js';
import { addSpecialists, routingInstructions } from './specialists.js';
import { addSystemTopics } from './system-topics.js';
import { addTools } from './tools.js';
import { addRefusals, addTopics } from './topics.js';

export interface StudioPlan {
  agent: StudioAgent;
  clientActions: BuiltClientAction[];
  blocked: Blocked[];
  /** What a person must still do for the parts that were built. */
  steps: string[];
}

/** Once its specialists are added: an orchestrator's composed instructions also say when to hand over. */
export function instructionsOf(draft: Draft): string {
  const routing = draft.brief.instructions === undefined ? routingInstructions(draft) : '';
  return composeInstructions(draft.brief) + (routing && `\n\n${routing}`);
}

function gptDefinition(draft: Draft): Data {
  const { brief } = draft;
  const starters = brief.agent.conversationStarters.map(({ title = '', text = '' }) => ({
    title: oneLine(title),
    text: oneLine(text),
  }));
  const modelNameHint = modelHint(brief.model.name);
  return {
    kind: 'GptComponentMetadata',
    instructions: writeTemplate(instructionsOf(draft), brief.carried.studio?.formulas),
    // The switch opens the whole web, so it stays off when the brief names the sites to search.
    gptCapabilities: { webBrowsing: isWebSearchOn(brief) && websiteScopes(brief).length === 0 },
    ...(starters.length > 0 && { conversationStarters: starters }),
    ...(modelNameHint && { aISettings: { model: { modelNameHint } } }),
  };
}

/** Turns any brief, however faulty, into the components of an agent and the list of what could not be built. */
export function planAgent(given: Brief, schemaName: string, { files }: Materials = NO_MATERIALS): StudioPlan {
  const brief = underSchemaName(given, schemaName);
  const draft = new Draft(brief, schemaName);
  const settings = {
    signIn: brief.architecture.signIn !== 'none',
    useModelKnowledge: brief.model.generalKnowledge ?? inScope(brief.knowledge).length === 0,
    contentModeration: capitalise(brief.model.moderation ?? 'high'),
  };
  const owners = addSpecialists(draft);
  const name = label(brief.agent.name);
  draft.add({
    kind: 'instructions',
    schemaName:
      [...draft.originals.values()].find(({ kind, inBrief }) => kind === 'instructions' && inBrief)
        ?.schemaName ?? `${schemaName}.gpt.default`,
    name,
    description: brief.agent.description,
    data: gptDefinition(draft),
    origin: ['instructions'],
  });
  const opening = addTopics(draft, addTools(draft, owners));
  addRefusals(draft);
  addKnowledge(draft, owners, files);
  addSystemTopics(draft, opening, addGlobalVariables(draft), settings.signIn);
  addEvaluations(draft);
  restoreCarried(draft);
  const clientActions = planClientActions(draft);
  const { components, blocked } = draft;
  return {
    agent: {
      schemaName,
      name,
      settings,
      components,
      connectionReferences: [...draft.connectionReferences.values()],
      carried: brief.carried.studio,
    },
    clientActions,
    blocked,
    steps: [...new Set(draft.steps)],
  };
}

const drafts = new WeakMap<Brief, StudioPlan>();

/** The plan before a build, when the schema name is not known yet. Made once for each brief. */
export function draftPlan(brief: Brief): StudioPlan {
  const plan = drafts.get(brief) ?? planAgent(brief, fixedSchemaName(brief) ?? 'draft_agent');
  drafts.set(brief, plan);
  return plan;
}
