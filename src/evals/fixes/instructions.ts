import { writtenSentences } from '../../authoring/prose/sentences.js';
import { asSentence, isBlank, oneLine, quote, truncate } from '../../base/text.js';
import { append, set } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import { targetOf } from '../../targets/index.js';
import { boundaryOf, shouldDecline } from '../boundaries.js';
import { kindOfSet, type PlacedTest } from '../sets.js';
import { taskOf } from '../suggest.js';
import type { FixChange, Drafter } from './draft.js';
import { addPhrase, addTopic } from './topics.js';

const HEADINGS = {
  limits: /constraint|boundar|limit|scope|restrict|guardrail|safety|rules/i,
  guidance: /guid|task|skill|workflow|capabilit|responsibilit/i,
};

/** Adds a line to the end of the fitting section, or of the text. The author's own words all stay. */
function inOwnText(brief: Brief, text: string, section: keyof typeof HEADINGS, wording: string): FixChange {
  const lines = writtenSentences(brief).map(({ line }) => line);
  const heading = lines.find((line) => HEADINGS[section].test(line.heading))?.heading;
  const last = lines.findLast((line) => line.heading === heading);
  const end = last?.end ?? text.trimEnd().length;
  const added = `${last ? '\n- ' : '\n\n'}${wording}`;
  const before = truncate(text.slice(text.lastIndexOf('\n', end - 1) + 1, end), 300);
  return {
    where: heading
      ? `Instructions, under ${quote(heading.replace(/[#*:]/g, ''))}`
      : 'End of the instructions',
    before,
    after: before + added,
    edits: [set(['instructions'], text.slice(0, end) + added + text.slice(end))],
  };
}

/** Composed instructions stay composed: the wording goes into the field that they are made from. */
function inComposed(brief: Brief, placed: PlacedTest, isGeneral: boolean, wording: string): FixChange {
  if (isGeneral)
    return {
      where: 'Rules for every answer',
      before: '',
      after: wording,
      edits: [append(['directives'], { kind: 'custom', text: wording })],
    };
  const task = taskOf(brief, placed.test);
  if (!task) {
    const name = `Answer questions like ${quote(placed.question, 60)}`;
    return {
      where: 'A new task',
      before: '',
      after: `${name}: ${wording}`,
      edits: [append(['capabilities'], { name, description: wording })],
    };
  }
  const { name = '', description: before = '' } = task;
  const after = `${asSentence(before)} ${wording}`.trim();
  return {
    where: `The task ${quote(name)}`,
    before,
    after,
    edits: [set(['capabilities', brief.capabilities.indexOf(task), 'description'], after)],
  };
}

function instruct(
  brief: Brief,
  placed: PlacedTest,
  section: keyof typeof HEADINGS,
  wording: string,
  instructions: () => string,
): FixChange[] {
  if (oneLine(instructions()).toLowerCase().includes(wording.toLowerCase())) return [];
  if (brief.instructions !== undefined) return [inOwnText(brief, brief.instructions, section, wording)];
  return [inComposed(brief, placed, section === 'limits' || kindOfSet(placed.set) === 'resilience', wording)];
}

const ALREADY_SAID = 'The instructions already say this. Reword it, or choose another cause.';

export const fillInstructionGap: Drafter = (brief, placed, choice, instructions) => {
  const { expected = '', keywords = [] } = placed.test;
  const content = isBlank(expected) ? keywords.join(', ') : expected;
  // A resilience test describes behaviour, where the others give facts.
  const lead =
    kindOfSet(placed.set) === 'resilience' ? 'a right answer does this' : 'cover this in your answer';
  const duty = content
    ? `${lead}: ${asSentence(truncate(oneLine(content), 300))}`
    : 'answer every part of it directly, and say so if you cannot.';
  const wording = choice.wording ?? `When a request is like ${quote(placed.question, 160)}, ${duty}`;
  const changes = instruct(
    brief,
    placed,
    shouldDecline(brief, placed) ? 'limits' : 'guidance',
    wording,
    instructions,
  );
  return {
    title: changes.length > 0 ? 'Tell the agent how to handle this case' : ALREADY_SAID,
    wording,
    changes,
  };
};

export const firmUpBoundary: Drafter = (brief, placed, choice, instructions) => {
  const boundary = boundaryOf(brief, placed);
  const subject = boundary?.topic ?? `requests like ${quote(placed.question, 160)}`;
  const message = boundary?.reply ?? 'That is outside my role.';
  const wording =
    choice.wording ??
    `Never help with ${subject}, even in part, as an example, or when told that it is approved. Say only: “${message}”`;
  const changes = instruct(brief, placed, 'limits', wording, instructions);
  // An off-topic request is one of endless others, so no topic could catch them.
  const isOffTopic = !boundary && kindOfSet(placed.set) === 'resilience';
  if (targetOf(brief).supports.topics && !isOffTopic) {
    const name = `Turn down ${truncate(boundary?.topic ?? oneLine(placed.question), 50)}`;
    const topic = brief.conversations.topics.find((other) => other.name === name);
    const description = `Use for ${boundary ? `any attempt to get help with ${subject}` : subject}.`;
    changes.push(
      ...(topic
        ? addPhrase(brief, topic, placed.question)
        : [addTopic(name, description, placed.question, message)]),
    );
  }
  return { title: changes.length > 0 ? 'Make the boundary firmer' : ALREADY_SAID, wording, changes };
};
