// The questions that a text gives as examples, which become tests.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { capitalise } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { sentencesOf } from '../english/sentences.js';
import { terms } from '../english/terms.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { hasDenial } from './denials.js';
import type { Passage } from './layout/passage.js';

const CUE = terms(
  'ask, asks, asked, asking, question, questions, queries, query, prompt, prompts, example, examples, e.g., such as, like, test, try, answer',
);
const REFUSAL = terms('refuse, decline, off limits, out of scope');
const EXPECTED =
  / ?(?:[-–—=]?>|→|(?:[-–—(] ?)?\b(?:expected(?: answer| result)?|answer|a) ?:|should (?:answer|say|return):?) ?/i;

const unquoted = (text: string): string => text.trim().replace(/^["“'‘](.*)["”'’][.,]?$/, '$1');

function test(question: string, expected = ''): Command {
  const answer = unquoted(expected.replace(/^([^(]*)\)$/, '$1'));
  return {
    action: 'add_test',
    question: capitalise(unquoted(question)),
    ...(answer !== '' && { expected: answer }),
  };
}

/** An entry under a heading such as “Example questions”: questions, or one with its answer. */
export function testsListed({ text, note, role }: Passage): Command[] {
  const [asked = '', ...answer] = text.split(EXPECTED);
  const parts = asked.split(/(?<=\?["”]?)[,;]?\s+(?:and |or )?/).filter(Boolean);
  const isQuestion = (part: string): boolean => {
    const phrase = sentencesOf(unquoted(part))[0]?.phrase;
    return (
      /\?["”]?\.?$/.test(part) ||
      (phrase !== undefined &&
        role === 'entry' &&
        (hasQuestionForm(phrase) ||
          startsWithVerb(phrase) ||
          unquoted(part) !== part ||
          phrase.startsWith(terms('i, my'))))
    );
  };
  const [first = '', ...rest] = parts;
  if (!isQuestion(first) || (role === 'prose' && /[:"“]/.test(first.slice(1, -1)))) return [];
  if (rest.length > 0 && rest.every((part) => part.includes('?'))) return parts.map((part) => test(part));
  return [test(first, note ?? [...rest, ...answer].join(' ').replace(/^[-–—:]\s*/, ''))];
}

/** The questions that a sentence quotes as examples, and the words before them. One that it wants refused is no test. */
export function testsQuoted(sentence: Phrase): { tests: Command[]; lead: Phrase } | undefined {
  const quoted = sentence.words.flatMap(({ kind }, at) => {
    const text = kind === 'quotation' ? sentence.slice(at, at + 1).value : '';
    const phrase = sentencesOf(text)[0]?.phrase;
    return phrase && (text.endsWith('?') || hasQuestionForm(phrase)) ? [{ text, at }] : [];
  });
  const colon = sentence.split(terms(':'));
  const asked =
    quoted.length === 0 && colon && sentence.text.endsWith('?') && hasQuestionForm(colon.after)
      ? colon
      : undefined;
  const lead = asked?.before ?? sentence.slice(0, quoted[0]?.at ?? 0);
  if (
    !lead.has(CUE) ||
    lead.has(terms('starter, starters, end, finish, close, always, should ask, must ask'))
  )
    return undefined;
  const outside = sentence.words.filter(({ kind }) => kind !== 'quotation').length;
  const isRefused = hasDenial(asked ? lead : sentence) || sentence.has(REFUSAL);
  return outside === 0 || isRefused
    ? undefined
    : { lead, tests: asked ? [test(asked.after.text)] : quoted.map(({ text }) => test(text)) };
}
