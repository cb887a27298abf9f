// Tests that are typed: a question, and then what it should answer.
import { EXAMPLES } from '../../../authoring/proposals/commands.js';
import { propose } from '../../../authoring/proposals/propose.js';
import { capitalise, countOf, isBlank, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { EvalSet } from '../../../brief/schema/eval-sets.js';
import { readMessage } from '../../../understanding/read.js';
import { problemsIn } from '../../core/cards/fields.js';
import type { Item } from '../../core/lists/collection.js';
import { typedLines } from '../../core/lists/typed-items.js';
import { caution, done, refusalNotice, type StepOutcome } from '../../core/steps/step.js';
import { setsOf } from './places.js';
import { EXPECTED_ANSWER, QUESTION } from './test-fields.js';

const OPENING = '(?:(?:and|so|ok|okay|then|yes|no),? )?';
const REPLY = '(?:the |its |a )?(?:(?:right|correct|expected|good) )?(?:answer|response|reply)';
const SHOULD = '(?:should|must|needs to|has to|ought to)';
const ANSWERING = new RegExp(
  `^${OPENING}(?:${[
    `(?:(?:it|the (?:agent|bot|assistant)) )?${SHOULD} (?:answer|reply|respond|say|tell them|mention)(?: with| that)?(?: ?[:,–-] | )`,
    `${REPLY}(?: to (?:that|this|it))? (?:is|would be|${SHOULD} (?:be|say))(?: that)?:? `,
    `(?:${REPLY}|expected|expect|a) ?[:=] ?`,
    'i (?:would )?expect(?: it to (?:say|answer))?:? ',
  ].join('|')})`,
  'i',
);
/** “It should answer in French” is about every answer. */
const MANNER = /^(?:in|only|always|more|less|questions|briefly|politely|formally|clearly)\b/i;
const LABEL =
  /^(?:(?:please )?(?:add|new)(?: an?| another| the| this)? test(?: question| case)?(?: ?[:–-] ?| (?=["“]))|(?:test|q|question) ?: ?|(?:ask it|test it with):? )/i;
const REQUEST = /^(?:tell|show|give|explain|summari[sz]e|list|find|draft|help me)\b/i;
const ABOUT_TESTING =
  /\b(?:(?:the|these|my|a|many|run|add|upload|suggest|need) tests?|test sets?|pass rate|evals|expected answers?|this (?:step|card)|(?:the|my) agent)\b/i;

const unquoted = (text: string): string => text.trim().replace(/^["“]([^"“”]*)["”]$/, '$1');

/** The answer in “it should answer: …” and the like. */
export function expectedIn(text: string): string | undefined {
  const lead = ANSWERING.exec(text)?.[0];
  const answer = lead === undefined ? '' : text.slice(lead.length).trim();
  const isManner = /(?:answer|reply|respond) $/i.test(lead ?? '') && MANNER.test(answer);
  return answer === '' || isManner ? undefined : capitalise(unquoted(answer));
}

/** A test on each line. Its answer may follow its question, there or on the next line. */
export function testsIn(text: string): { question: string; expected?: string }[] {
  const tests: { question: string; expected?: string }[] = [];
  for (const line of typedLines(text)) {
    const [last, answer] = [tests.at(-1), expectedIn(line)];
    const end = line.indexOf('? ') + 1;
    const expected = end > 0 ? expectedIn(line.slice(end).trim()) : undefined;
    const question = unquoted((expected ? line.slice(0, end) : line).replace(LABEL, ''));
    if (last && answer) last.expected = answer;
    else tests.push({ question, ...(expected && { expected }) });
  }
  return tests;
}

export function refusalOf(tests: readonly Record<string, string>[]): StepOutcome | undefined {
  const problems = tests
    .map((test) => problemsIn([QUESTION, EXPECTED_ANSWER], test))
    .find((each) => Object.keys(each).length > 0);
  return problems && { notice: refusalNotice(problems) };
}

/** Gives a test its answer: the newest of its set, unless another is open. */
export function giveAnswer(item: Item<EvalSet> | undefined, expected: string, open?: number): StepOutcome {
  const index = open ?? (item?.value.tests.length ?? 0) - 1;
  const test = item?.value.tests[index];
  if (!test || !isBlank(test.expected))
    return {
      notice: caution(
        'No new test is waiting for its answer. Type the question first, or open a test to change its answer.',
      ),
    };
  return (
    refusalOf([{ expected }]) ?? {
      edits: [set([...item.path, 'tests', index, 'expected'], expected)],
      notice: done(`Saved as the expected answer to ${quote(test.question ?? '')}.`),
    }
  );
}

/** The overview is no list, so only what a user might plainly ask becomes a test there. */
function isTest(line: string, brief: Brief): boolean {
  if (LABEL.test(line)) return true;
  const [{ question } = { question: '' }] = testsIn(line);
  const { kind } = readMessage(question, { links: [] }, { brief, asks: 'none' });
  if (kind === 'edit' || ABOUT_TESTING.test(question)) return false;
  return kind === 'question' || question.endsWith('?') || REQUEST.test(question);
}

export function takeTypedTests(brief: Brief, text: string): StepOutcome | undefined {
  const expected = expectedIn(text);
  if (expected)
    return giveAnswer(
      setsOf(brief).find(({ name }) => name === EXAMPLES),
      expected,
    );
  if (!isTest(typedLines(text)[0] ?? '', brief)) return undefined;
  const tests = testsIn(text);
  const refusal = refusalOf(tests);
  if (refusal) return refusal;
  const commands = tests.map((test) => ({ action: 'add_test' as const, ...test }));
  const { edits, applied, notes } = propose(brief, commands, { text, links: [], refused: [] });
  if (applied.length === 0) return { notice: caution(...notes.slice(0, 3)) };
  const last = tests.at(-1);
  const added =
    tests.length === 1 ? `the test ${quote(last?.question ?? '')}` : countOf(applied.length, 'test');
  return {
    edits,
    notice: done(
      `Added ${added} to ${quote(EXAMPLES)}.`,
      ...notes.slice(0, 3),
      ...(last?.expected
        ? []
        : ['What is the right answer? Type “it should answer: …”, or another question.']),
    ),
  };
}
