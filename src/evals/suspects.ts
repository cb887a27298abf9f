// The topic or decision that a test bears on, for both the diagnosis and its fix.
import { stringsIn } from '../base/path.js';
import { isBlank } from '../base/text.js';
import { isPending, optionInForce } from '../brief/decisions.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Decision } from '../brief/schema/decisions.js';
import type { Topic } from '../brief/schema/topics.js';
import { inScope } from '../brief/scope.js';
import { stepsOf } from '../brief/steps/read.js';
import { everyStep } from '../brief/steps/step.js';
import { targetOf } from '../targets/index.js';
import { triggerTypeOf } from '../targets/studio/plan/topics.js';
import type { PlacedTest } from './sets.js';
import { coverage, similarity } from './wording.js';

function likeliest<Item>(
  items: readonly Item[],
  floor: number,
  scoreOf: (item: Item) => number,
): Item | undefined {
  const scores = items.map(scoreOf);
  return items[scores.indexOf(Math.max(floor, ...scores))];
}

function routedTopics(brief: Brief): Topic[] {
  if (!targetOf(brief).supports.topics) return [];
  return inScope(brief.conversations.topics).filter(
    (topic) =>
      ['agent-chooses', 'phrases'].includes(triggerTypeOf(topic)) &&
      (topic.topicType !== 'generative' || !isBlank(topic.yaml)),
  );
}

function wordsOf(topic: Topic): string[] {
  const inSteps = everyStep(stepsOf(topic)).flatMap((step) =>
    step.kind === 'ask' ? (step.prompt ?? []) : 'text' in step ? step.text : [],
  );
  return [topic.message ?? '', topic.variables[0]?.prompt ?? '', ...inSteps];
}

/** The topic whose own words are in an answer. */
export function topicBehind(brief: Brief, answer: string): Topic | undefined {
  return likeliest(routedTopics(brief), 0.9, (topic) =>
    Math.max(...wordsOf(topic).map((words) => coverage(words, answer))),
  );
}

/** The topic that says the expected answer, or else the one that the question is most like. */
export function topicMeantFor(brief: Brief, { question, test }: PlacedTest): Topic | undefined {
  const topics = routedTopics(brief);
  return (
    likeliest(topics, 0.8, ({ message = '' }) => coverage(test.expected ?? '', message)) ??
    likeliest(topics, 60, ({ name = '', description = '', triggerPhrases }) =>
      Math.max(
        100 * coverage(name, question),
        ...[description, ...triggerPhrases].map((text) => similarity(text, question)),
      ),
    )
  );
}

/** A decision about a tool that the test or its answer speaks of. */
export function decisionBehind(
  decisions: readonly Decision[],
  { question, test }: PlacedTest,
  answer: string,
): Decision | undefined {
  const spoken = [question, test.capability, test.expected, answer].join(' ');
  return likeliest(decisions, 0.5, (decision) => {
    const option = optionInForce(decision);
    const tools = [...stringsIn([option?.briefPatch?.integrations, option?.briefPatch?.tools])]
      .filter(([, path]) => path.at(-1) === 'name' || path.at(-1) === 'purpose')
      .map(([text]) => text);
    if (!option || (tools.length === 0 && decision.category !== 'integration')) return 0;
    return Math.max(
      ...[decision.title ?? '', option.label ?? '', ...tools].map((text) => coverage(text, spoken)),
    );
  });
}

export const openDecisions = ({ decisions }: Brief): Decision[] => decisions.filter(isPending);
