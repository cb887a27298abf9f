// A target without topics gets their steps as a procedure for the model to follow.
import { recordOf, textOf, valueAt } from '../../base/path.js';
import { asPhrase, asSentence, isBlank, listOf, nameKey, oneLine } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Topic } from '../../brief/schema/topics.js';
import { entriesInScope } from '../../brief/scope.js';
import { branchTitle, quoted, stepText, withDetails, wordsOnCard } from '../../brief/steps/outline.js';
import { stepsOf } from '../../brief/steps/read.js';
import { BRANCHES_OF, reachable, type TopicStep } from '../../brief/steps/step.js';
import type { BuiltParts } from '../built-parts.js';

/** The topics in scope that are written in steps. */
export const topicsInSteps = ({ conversations }: Brief): [index: number, topic: Topic][] =>
  entriesInScope(conversations.topics).filter(([, topic]) => stepsOf(topic).length > 0);

/** The keys of the names of the tools and the topics that the agent lacks. */
type Lacking = Record<'tools' | 'topics', ReadonlySet<string>>;

const CANNOT = 'Tell the user that you cannot do this step, and stop.';

function order(step: TopicStep, lacking: Lacking): string {
  switch (step.kind) {
    case 'ask': {
      const name = `{${oneLine(step.variable)}}`;
      if (step.required === false) return `If the user has said it, keep ${name}. Do not ask for it.`;
      const takes = listOf((step.choices ?? []).map(quoted), 'or');
      const type = isBlank(step.type) || step.type === 'text' ? '' : ` (${oneLine(step.type ?? '')})`;
      const question = isBlank(step.prompt) ? 'for' : `${quoted(step.prompt ?? '')} and keep the answer as`;
      return `Ask ${question} ${name}${takes === '' ? `${type}.` : `. Accept only ${takes}.`}`;
    }
    case 'call':
      return lacking.tools.has(nameKey(step.tool)) ? CANNOT : `${stepText(step)}, and keep what it returns.`;
    case 'if':
      return `Check whether ${asSentence(step.condition)}`;
    case 'card': {
      const [style, words] = [
        textOf(step.card) || textOf(valueAt(step.card, ['style'])),
        wordsOnCard(recordOf(step.card)),
      ];
      if (!/^\s*(?:approval|confirmation)/i.test(style))
        return `${withDetails('Show what you have so far', words)}.`;
      return `${withDetails('Sum up the answers and ask for a yes', words)}.${step.then.length > 0 ? '' : ' Go on only after a yes.'}`;
    }
    case 'goto':
      return lacking.topics.has(nameKey(step.topic))
        ? CANNOT
        : `Leave these steps, and follow those of ${quoted(step.topic)}.`;
    case 'handOff': {
      const note = isBlank(step.note) ? '' : ` Give the user this note to pass on: ${quoted(step.note)}`;
      return `Stop here. Say that a person must take this over, and that you cannot transfer the chat.${note}`;
    }
    case 'end':
      return 'Stop here.';
    default:
      return stepText(step).replace(/[^”]$/, '$&.');
  }
}

/** Numbers such as 3.2 run on through a step's branches, so that no two steps share one. */
function numbered(steps: readonly TopicStep[], lacking: Lacking, prefix = '', from = 0): string[] {
  const indent = '   '.repeat(prefix.split('.').length - 1);
  return reachable(steps).flatMap((step, at) => {
    const number = `${prefix}${from + at + 1}.`;
    const lines = [`${indent}${number} ${order(step, lacking)}`];
    let count = 0;
    for (const branch of (BRANCHES_OF[step.kind] ?? []).filter((it) => step[it].length > 0)) {
      const title = step.kind === 'if' ? (branch === 'then' ? 'If so' : 'If not') : branchTitle(step, branch);
      lines.push(`${indent}   ${title}:`, ...numbered(step[branch], lacking, number, count));
      count += reachable(step[branch]).length;
    }
    return lines;
  });
}

const OCCASIONS: Partial<Record<string, string>> = {
  redirect: 'Follow these only when other steps send you here.',
  fallback: 'Follow these when nothing else fits the request.',
  escalation: 'Follow these when the user asks for a person.',
  'auto-start': 'Follow these at the start of a conversation.',
};

function section(topic: Topic, lacking: Lacking): string {
  const { name = '', description = '', triggerPhrases, triggerType = '' } = topic;
  const examples =
    triggerPhrases.length > 0
      ? `Requests like these start it: ${triggerPhrases.map(quoted).join(', ')}.`
      : '';
  const lead = [OCCASIONS[triggerType], asSentence(description), examples].filter(Boolean).join(' ');
  return [
    `## ${asPhrase(name) || 'Procedure'}`,
    ...(lead ? [lead] : []),
    ...numbered(stepsOf(topic), lacking),
  ].join('\n');
}

/** Empty when no topic is written in steps. */
export function composeSteps(brief: Brief, { tools }: BuiltParts): string {
  const topics = topicsInSteps(brief).map(([, topic]) => topic);
  if (topics.length === 0) return '';
  const without = (all: readonly { name?: string | undefined }[], built: readonly object[]): Set<string> => {
    const kept = new Set(built);
    return new Set(all.flatMap((item) => (kept.has(item) ? [] : nameKey(item.name))));
  };
  const lacking = {
    tools: without(brief.integrations, [
      ...tools,
      ...brief.integrations.filter(({ type }) => type === 'setting'),
    ]),
    topics: without(brief.conversations.topics, topics),
  };
  const lead =
    '# Procedures\nThese are tasks of yours too. Follow the steps in order, and wait for the answer to each question. A name in braces stands for its value.';
  return [lead, ...topics.map((topic) => section(topic, lacking))].join('\n\n');
}
