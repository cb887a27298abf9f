import { significantWords } from '../authoring/prose/words.js';
import { sourceType } from '../authoring/sources.js';
import type { TargetProfile } from '../authoring/target-profile.js';
import { isList, isRecord, type Path, valueAt } from '../base/path.js';
import { isBlank } from '../base/text.js';
import { apiFields } from '../brief/schema/api-fields.js';
import type { Brief } from '../brief/schema/brief.js';
import { sampleOf } from '../brief/schema/integrations.js';
import { studioToolFields } from '../brief/schema/studio-tool-fields.js';
import { entriesInScope } from '../brief/scope.js';
import { isOtherShape, stepsOf } from '../brief/steps/read.js';

/** A field of the brief that no build reads. */
export interface IgnoredField {
  path: Path;
  /** Why, or what to do, as a sentence. */
  reason: string;
  /** Another rule already tells the author. */
  isReported?: boolean;
}

/** Whether a value asks for nothing, so that nothing is lost with it. */
export function isUnset(value: unknown): boolean {
  if (isList(value)) return value.length === 0;
  if (isRecord(value)) return Object.values(value).every(isUnset);
  return value === undefined || value === null || (typeof value === 'string' && isBlank(value));
}

/** Those of `fields` that are set in the object at `parent`. */
export function ignoring(
  brief: Brief,
  parent: Path,
  fields: readonly string[],
  reason: string,
): IgnoredField[] {
  return fields
    .map((field) => ({ path: [...parent, field], reason }))
    .filter(({ path }) => !isUnset(valueAt(brief, path)));
}

const TOOL_FIELDS = [...Object.keys(apiFields), ...Object.keys(studioToolFields)];

/** The fields of the integration at `index` that belong to other kinds than its own, which reads only `used`. */
export function otherToolFields(
  brief: Brief,
  index: number,
  used: readonly string[],
  reason: string,
): IgnoredField[] {
  const { signIn, runAs } = brief.integrations[index] ?? {};
  // These values say what happens anyway.
  const harmless = [
    'component',
    ...(signIn === 'none' ? ['signIn'] : []),
    ...(runAs === 'user' ? ['runAs'] : []),
  ];
  const fields = TOOL_FIELDS.filter((field) => !used.includes(field) && !harmless.includes(field));
  return ignoring(brief, ['integrations', index], fields, reason);
}

/** What a topic does in the short form. */
export const TOPIC_STEP_FIELDS = [
  'message',
  'variables',
  'card',
  'outputFormat',
  'connectedIntegrations',
  'followUp',
  'redirectTo',
];
export const TOPIC_TRIGGER_FIELDS = ['triggerPhrases', 'eventName', 'inactivityMinutes'];

/** Where there are topics, a rule of their own speaks of these. */
const REPLY_FIELDS = new Set<unknown>(['message', 'variables', 'card']);

function ofGenerativeTopics(brief: Brief, target: TargetProfile): IgnoredField[] {
  return entriesInScope(brief.conversations.topics).flatMap(([index, topic]) => {
    if (topic.topicType !== 'generative' || !isBlank(topic.yaml)) return [];
    const fields = [
      ...(target.supports.topics && stepsOf(topic).length > 0 ? ['steps'] : []),
      ...TOPIC_STEP_FIELDS.filter((field) => field !== 'outputFormat' || !isPlainText(topic.outputFormat)),
      ...TOPIC_TRIGGER_FIELDS,
      ...((topic.triggerType ?? 'agent-chooses') === 'agent-chooses' ? [] : ['triggerType']),
    ];
    const reason =
      'A generative topic is only a line of the instructions. A custom topic in Copilot Studio can use it.';
    return ignoring(brief, ['conversations', 'topics', index], fields, reason).map((field) => ({
      ...field,
      isReported: target.supports.topics && REPLY_FIELDS.has(field.path.at(-1)),
    }));
  });
}

/** A topic has YAML, steps or the short form, and the first of these that it has is built. */
function besideSteps(brief: Brief): IgnoredField[] {
  return entriesInScope(brief.conversations.topics).flatMap(([index, topic]) => {
    const path = ['conversations', 'topics', index];
    if (!isBlank(topic.yaml))
      return ignoring(brief, path, ['steps'], 'The topic’s YAML is used as it is, so write it there.');
    if (isOtherShape(topic.steps))
      return ignoring(
        brief,
        path,
        ['steps'],
        'It is no list of steps, each of which starts with a word such as “say”, “ask” or “if”. The topic does only what its other fields say.',
      );
    if (stepsOf(topic).length === 0 || topic.topicType === 'generative') return [];
    const fields = TOPIC_STEP_FIELDS.filter(
      (field) => field !== 'outputFormat' || !isPlainText(topic.outputFormat),
    );
    return ignoring(brief, path, fields, 'The topic does only what its steps say, so make it a step.');
  });
}

export const isPlainText = (format = ''): boolean =>
  /^(?:plain|text|plain ?text|none)?$/i.test(format.trim());

function ofSources(brief: Brief): IgnoredField[] {
  return entriesInScope(brief.knowledge).flatMap(([index, source]) => {
    const type = sourceType(source);
    if (!type) return [];
    const hasScope = !isBlank(source.url) || !isBlank(source.connectionId);
    const isOpen = !hasScope && ['sharepoint', 'teams', 'graph-connector'].includes(type);
    const unused = {
      url: type === 'file' && !isBlank(source.file),
      file: type !== 'file',
      connectionId: type !== 'graph-connector',
      results: type !== 'custom-api',
      everything: source.everything === true && !isOpen,
    };
    const fields = Object.entries(unused).flatMap(([field, isUnused]) => (isUnused ? field : []));
    return ignoring(brief, ['knowledge', index], fields, `This ${type} source has no use for it.`);
  });
}

/** Own instructions replace the composed ones, which are all that reads these fields. */
function besideOwnInstructions(brief: Brief): IgnoredField[] {
  if (brief.instructions === undefined) return [];
  const said = new Set(significantWords(brief.instructions));
  const unsaid = (['persona', 'responseFormat'] as const).filter((field) =>
    significantWords(brief.agent[field] ?? '').some((word) => !said.has(word)),
  );
  return ignoring(
    brief,
    ['agent'],
    unsaid,
    'Your own instructions replace the composed ones, so say it there.',
  );
}

/** The known fields that every target ignores where they stand. */
function ofSamples(brief: Brief): IgnoredField[] {
  const reason = 'A rehearsal needs the outputs by name, such as {status: sent}.';
  return entriesInScope(brief.integrations).flatMap(([index, tool]) =>
    sampleOf(tool) ? [] : ignoring(brief, ['integrations', index], ['sample'], reason),
  );
}

export function ignoredByAll(brief: Brief, target: TargetProfile): IgnoredField[] {
  const flowTasks = entriesInScope(brief.capabilities).filter(
    ([, { implementationType }]) =>
      implementationType === 'flow' && brief.architecture.solutionType !== 'hybrid',
  );
  return [
    ...besideOwnInstructions(brief),
    ...flowTasks.map(([index]) => ({
      path: ['capabilities', index, 'implementationType'],
      reason: 'Only a hybrid solution leaves a task to a flow, so this one is the agent’s.',
    })),
    ...ofSources(brief),
    ...ofSamples(brief),
    ...brief.webSearch.rules.flatMap(({ pattern }, index) =>
      pattern === 'prohibited'
        ? ignoring(
            brief,
            ['webSearch', 'rules', index],
            ['sources'],
            'This rule forbids a search. List a site to avoid as blocked.',
          )
        : [],
    ),
    ...ofGenerativeTopics(brief, target),
    ...besideSteps(brief),
  ];
}
