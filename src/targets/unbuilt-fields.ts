import { isRecord, type Path, textAt, textOf, valueAt } from '../base/path.js';
import { isBlank, quote } from '../base/text.js';
import { type UnknownField, unknownFields } from '../brief/misspellings.js';
import type { Brief } from '../brief/schema/brief.js';
import { entriesInScope } from '../brief/scope.js';
import { readSteps } from '../brief/steps/read.js';
import type { Rule } from '../checks/rule.js';
import { ignoredByAll, type IgnoredField, isUnset } from './ignored-fields.js';
import type { ResolvedAgent } from './target.js';

/** Nothing below these is taken for what the agent does. */
const RECORDS = new Set<unknown>([
  'business',
  'openQuestions',
  'waivers',
  'carried',
  'buildStatus',
  'guardReport',
  '$schema',
]);
const NOTE = /^(?:notes?|comments?|remarks?|rationale|lastResult)$/i;

const UNKNOWN = 'Agentwright does not know it. If it is only a note, start its name with an underscore.';

/** Fields that people expect to work, by their paths without positions, each with what happens instead. */
const EXPLAINED = new Map([
  ['agent.language', 'A new agent is built in English, and an imported one keeps its own language.'],
  ['conversations.topics.branches', 'The topic has no condition. To branch, write it as steps, with “if”.'],
  ['skills', 'The agent gets no skill.'],
  ['environments', 'Every environment gets the same build.'],
  ['evalSets.tests.turns', 'A test is one question and its answer.'],
  ['evalSets.tests.expect', 'A test is scored by its answer alone.'],
  ['evalSets.tests.toolResults', 'A test calls the agent’s real tools.'],
]);

function isEnglish({ carried }: Brief, language: unknown): boolean {
  const imported = textOf(carried.studio?.settings?.language) || '1033';
  return /^(?:en|english|1033)(?:$|[-_ ])/i.test(textOf(language).trim()) && imported === '1033';
}

/** Whether a field that the schema lacks is read after all, or is no order to the agent. */
function isHarmless(brief: Brief, { parent, given, value }: UnknownField, place: string): boolean {
  if (isUnset(value) || RECORDS.has(parent[0] ?? given)) return true;
  if ([...parent, given].some((key) => NOTE.test(String(key)))) return true;
  if (parent.some((_, at) => valueAt(brief, [...parent.slice(0, at + 1), 'phase']) === 'future')) return true;
  switch (place) {
    case 'agent.language':
      return isEnglish(brief, value);
    // Older briefs have the address here.
    case 'knowledge.scope':
      return value === valueAt(brief, [...parent, 'url']);
    // Whether this one is built is the target's to say.
    case 'agent.conversationStarters.depends_on':
    case 'knowledge.samples':
      return true;
    default:
      // A decision's texts argue for an option. Only a group of fields could be taken for its patch.
      return parent[0] === 'decisions' && !isRecord(value);
  }
}

function unknownToAll(brief: Brief): IgnoredField[] {
  const inSteps: UnknownField[] = entriesInScope(brief.conversations.topics).flatMap(([index, topic]) =>
    readSteps(topic).unknownFields.map((field) => ({
      ...field,
      parent: ['conversations', 'topics', index, ...field.parent],
    })),
  );
  return [...unknownFields(brief), ...inSteps].flatMap((field) => {
    const path = [...field.parent, field.given];
    const place = path.filter((key) => typeof key === 'string').join('.');
    if (isHarmless(brief, field, place)) return [];
    return field.likely
      ? [
          {
            path,
            reason: `It looks like a slip for ${quote(field.likely)}.`,
            isReported: !inSteps.includes(field),
          },
        ]
      : [{ path, reason: EXPLAINED.get(place) ?? UNKNOWN }];
  });
}

function ownerOf(brief: Brief, path: Path): string {
  const names = path.map((_, at) => textAt(brief, [...path.slice(0, at), 'name']));
  const name = names.findLast((found) => !isBlank(found));
  return name === undefined || path[0] === 'agent' ? '' : ` of ${quote(name)}`;
}

/** Every field that could be taken for what the agent does, and that its build does not read. */
export function unbuiltFields({ brief, target }: ResolvedAgent): (IgnoredField & { message: string })[] {
  return [...unknownToAll(brief), ...ignoredByAll(brief, target), ...target.ignoredFields(brief)].map(
    (field) => ({
      ...field,
      message: `The field ${quote(String(field.path.at(-1)))}${ownerOf(brief, field.path)} is kept, but not built. ${field.reason}`,
    }),
  );
}

export const unbuiltFieldRule: Rule<ResolvedAgent> = {
  id: 'field-not-built',
  severity: 'warning',
  title: 'A field is kept, but nothing is built from it',
  why: 'Whoever reads the brief takes it for something that the agent does.',
  check: (agent) =>
    unbuiltFields(agent).flatMap(({ path, message, isReported }) => (isReported ? [] : [{ path, message }])),
};
