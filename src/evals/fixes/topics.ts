import type { Path } from '../../base/path.js';
import { asSentence, isBlank, oneLine, quote, truncate } from '../../base/text.js';
import { append, set } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Topic } from '../../brief/schema/topics.js';
import { targetOf } from '../../targets/index.js';
import { questionKey } from '../sets.js';
import { topicMeantFor } from '../suspects.js';
import { coverage } from '../wording.js';
import type { FixChange, Drafter } from './draft.js';

const pathTo = (brief: Brief, topic: Topic, field: string): Path => [
  'conversations',
  'topics',
  brief.conversations.topics.indexOf(topic),
  field,
];

export function addTopic(name: string, description: string, question: string, message: string): FixChange {
  const topic = {
    name,
    description,
    topicType: 'custom',
    triggerType: 'agent-chooses',
    triggerPhrases: [oneLine(question)],
    message,
  };
  return {
    where: `A new topic, ${quote(name)}`,
    before: '',
    after: `${description} It says: ${message}`,
    edits: [append(['conversations', 'topics'], topic)],
  };
}

/** Nothing when the topic has the phrase already. */
export function addPhrase(brief: Brief, topic: Topic, phrase: string): FixChange[] {
  const { name = '', triggerPhrases } = topic;
  if (triggerPhrases.some((other) => questionKey(other) === questionKey(phrase))) return [];
  return [
    {
      where: `Phrases of the topic ${quote(name)}`,
      before: triggerPhrases.join('\n'),
      after: [...triggerPhrases, oneLine(phrase)].join('\n'),
      edits: [append(pathTo(brief, topic, 'triggerPhrases'), oneLine(phrase))],
    },
  ];
}

/** The description first, since the orchestrator chooses by it. Phrases once that covers the question. */
export const fixRouting: Drafter = (brief, placed, choice) => {
  const { question, test } = placed;
  if (!targetOf(brief).supports.topics)
    return {
      title: 'Only a Copilot Studio agent has topics. Treat this as an instruction gap.',
      changes: [],
    };
  const topic = topicMeantFor(brief, placed);
  const use = `Use for requests like ${quote(question, 160)}.`;
  if (!topic) {
    const wording = choice.wording ?? test.expected ?? '';
    return isBlank(wording)
      ? { title: 'Write what a new topic should say to this question.', wording, changes: [] }
      : {
          title: 'Add a topic that says this',
          wording,
          changes: [addTopic(truncate(oneLine(question), 60), use, question, wording)],
        };
  }
  const { name = '', description: before = '' } = topic;
  if (!isBlank(topic.yaml))
    return {
      title: `The topic ${quote(name)} is written in YAML. Change its description and phrases there.`,
      changes: [],
    };
  if (coverage(truncate(oneLine(question), 160), before) < 0.8) {
    const wording = choice.wording ?? `${asSentence(before)} ${use}`.trim();
    const edits = [set(pathTo(brief, topic, 'description'), wording)];
    return {
      title: 'Widen the topic’s description',
      wording,
      changes: [{ where: `Description of the topic ${quote(name)}`, before, after: wording, edits }],
    };
  }
  const wording = choice.wording ?? oneLine(question);
  const changes = addPhrase(brief, topic, wording);
  const title =
    changes.length > 0
      ? 'Add a phrase to the topic'
      : `The topic ${quote(name)} already covers this question. Look for another that competes with it.`;
  return { title, wording, changes };
};
