// The analysis of what a build would write, told as findings on the brief.
import { formatPath, textOf, valueAt } from '../../../base/path.js';
import { isBlank } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Integration } from '../../../brief/schema/integrations.js';
import type { Topic } from '../../../brief/schema/topics.js';
import type { Problem, Rule } from '../../../checks/rule.js';
import type { FieldTypes } from '../../../power-fx/index.js';
import { CIRCLE } from '../analysis/circles.js';
import { type DefectKind, severityOf, type Surroundings } from '../analysis/defect.js';
import { type AgentDefect, findDefects } from '../analysis/index.js';
import { NO_EQUALS } from '../analysis/plain-text.js';
import { type Component, originOf } from '../components.js';
import { agentSettings } from '../definitions.js';
import { flowTexts } from '../flows.js';
import { label } from '../names.js';
import type { StepMistake } from '../plan/draft.js';
import type { StudioAgent, StudioPlan } from '../plan/plan.js';
import { variableType } from '../plan/variables.js';
import { STUDIO } from '../profile.js';
import { declaredType } from '../types/index.js';
import { DEFECT_RULES } from './defect-kinds.js';
import { inTermsOfSteps } from './in-terms-of-steps.js';

type Found = AgentDefect<Component>;

/** A test is plain text, and an agent may have thousands. Only the reading of an imported one can go wrong. */
const inspected = ({ components, imported }: StudioPlan['bot']): Component[] =>
  components.filter(
    (it) =>
      it.kind !== 'test-case' || (imported !== undefined && (it.unreadable ?? it.cutShort) !== undefined),
  );

const typesOf = (parameters: Integration['outputs'] = []): FieldTypes =>
  Object.fromEntries(
    parameters.flatMap(({ name, type }) =>
      isBlank(type) ? [] : [[label(name), declaredType(variableType(type)?.dataType)]],
    ),
  );

function surroundingsOf(brief: Brief, bot: StudioPlan['bot']): Surroundings {
  const { workspaceFiles = [], solutionFiles = [] } = bot.imported ?? {};
  const tools = bot.components.flatMap(({ schemaName, origin: [list, index] }) => {
    const tool = list === 'integrations' ? brief.integrations[Number(index)] : undefined;
    return tool
      ? [[schemaName, { inputs: typesOf(tool.inputs), outputs: typesOf(tool.outputs) }] as const]
      : [];
  });
  return {
    settings: agentSettings(bot),
    flows: flowTexts([...workspaceFiles, ...solutionFiles].map(({ path, text = '' }) => [path, text])),
    toolTypes: Object.fromEntries(tools),
  };
}

const topicOf = ({ origin }: Component, brief: Brief): Topic | undefined =>
  origin[0] === 'conversations' && origin.length === 3
    ? brief.conversations.topics[Number(origin[2])]
    : undefined;

/** Whether the brief's own rules tell of the same cause, in the brief's terms. */
function isToldElsewhere(
  { kind, component, path, subject, isHarmless }: Found,
  { brief, plan, instructions }: StudioAgent,
): boolean {
  // Instructions that are too long even before escaping have a rule of their own.
  if (component.kind === 'instructions') return instructions.length > STUDIO.limits.instructions;
  const topic = topicOf(component, brief);
  if (!topic || !isBlank(topic.yaml)) return false;
  // In steps, text is meant as text.
  if (subject.at(-1) === NO_EQUALS) return true;
  if (subject.at(-1) === CIRCLE || (kind === 'studio-feature-unavailable' && isHarmless)) return true;
  const step = formatPath(originOf(component, path));
  if (
    kind === 'studio-input-unbound' &&
    (!component.stepOrigins || plan.blocked.some((it) => formatPath(it.path) === step))
  )
    return true;
  // A call that is left out sets none of its outputs.
  const lacksOutputs = (mistake: StepMistake): boolean =>
    kind === 'studio-variable-unset' &&
    mistake.kind === 'step-not-built' &&
    formatPath(mistake.path.slice(0, 3)) === formatPath(component.origin);
  return plan.stepMistakes.some(
    (mistake) => !mistake.isMild && (formatPath(mistake.path) === step || lacksOutputs(mistake)),
  );
}

function problemOf(defect: Found, brief: Brief): Problem {
  const { component, path, subject, message } = defect;
  const { data, stepOrigins } = component;
  const problem = { path: originOf(component, path), subject, message, ...severityOf(defect) };
  const topic = topicOf(component, brief);
  if (topic && stepOrigins) return { ...problem, message: inTermsOfSteps(message, topic, stepOrigins) };
  // Leads to the line inside a topic's own YAML.
  const id = textOf(valueAt(data, [...path, 'id']));
  const evidence = id === '' ? textOf(valueAt(data, path)) : `id: ${id}`;
  return component.verbatim && evidence !== '' ? { ...problem, evidence } : problem;
}

const found = new WeakMap<StudioPlan, [DefectKind, Problem][]>();

function problemsOf(agent: StudioAgent): [DefectKind, Problem][] {
  const { brief, plan } = agent;
  const known = found.get(plan);
  if (known) return known;
  const bot = { ...plan.bot, components: inspected(plan.bot) };
  const topics = plan.clientActions.flatMap((action) => action.topics);
  const problems = [
    ...findDefects(bot, surroundingsOf(brief, bot)),
    ...findDefects({ schemaName: '', components: topics, connectionReferences: [] }),
  ]
    .filter((defect) => !isToldElsewhere(defect, agent))
    .map((defect): [DefectKind, Problem] => [defect.kind, problemOf(defect, brief)]);
  found.set(plan, problems);
  return problems;
}

export const defectRules: Rule<StudioAgent>[] = DEFECT_RULES.map((info) => ({
  ...info,
  check: (agent) => problemsOf(agent).flatMap(([kind, problem]) => (kind === info.id ? problem : [])),
}));
