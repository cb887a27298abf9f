// One entry of a list of tasks, exclusions or sources.
import { findLinks } from '../../authoring/links/message.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { capitalise } from '../../base/text.js';
import { boundariesFrom } from '../edits/topics.js';
import { taskNamed, withoutLater } from '../edits/tasks.js';
import type { Phrase } from '../english/phrase.js';
import { sentencesOf } from '../english/sentences.js';
import { terms } from '../english/terms.js';
import { AGENT } from '../grammar/clause.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { asGerund, isGerund, startsWithVerb } from '../grammar/verbs.js';
import { hasDenial, isWithdrawn } from './denials.js';
import { dutiesIn, inPlainForm, isWork, RESTRICTION, stated } from './duties.js';
import type { Passage } from './layout/passage.js';

export const phraseOf = (text: string): Phrase | undefined => sentencesOf(text)[0]?.phrase;

const OPENS_CLAUSE = terms('how, what, when, where, who, why, which, whether, if, that');

/** Whether it has a subject and a verb of its own. */
export function isSentence(phrase: Phrase): boolean {
  const main = phrase.split(OPENS_CLAUSE)?.before ?? phrase;
  const [own = main] = main.parts(terms('(, -, :, ->'));
  return (
    phrase.startsWith(terms('as a|an, if, when')) ||
    ((own.startsWith(AGENT) || /^(?:i|we|you|they|this|there)$/.test(own.first?.key ?? '')) &&
      !/^(?:IT|Agent|Copilot)$/.test(own.slice(0, 1).text)) ||
    own.slice(1).words.some(({ tag }) => tag === 'AUX')
  );
}

export const isThirdPerson = (phrase: Phrase): boolean => {
  const plain = phraseOf(inPlainForm(phrase));
  return (
    plain !== undefined &&
    plain.value !== phrase.value &&
    startsWithVerb(plain) &&
    phrase.length > 2 &&
    !/^(?:and|or|&|,|of|for|in|on|at|from|to)$/.test(phrase.words[1]?.key ?? '')
  );
};

/** “Book a desk” is an order, and “Travel policy” is not. */
export function isOrder(phrase: Phrase): boolean {
  if (
    phrase.spoken.length < 2 ||
    (/^(?:and|or|&|of)$/.test(phrase.words[1]?.key ?? '') && !startsWithVerb(phrase.slice(2)))
  )
    return false;
  return startsWithVerb(phrase);
}

const ABILITY = terms(
  'the? ability|able|option|capability to, be able to, to, can, must|should|shall be_able_to?, will, must|should have',
);
const QUESTIONS_ABOUT = terms('questions|queries|enquiries about|on|regarding');

export function tasksListed(entry: Phrase, { note }: Pick<Passage, 'note'>, isLater: boolean): Command[] {
  if (/(?:[-–—:] |\()(?:no|n\/a|tb[cd])\)?\.?$/i.test(entry.text)) return [];
  const now = withoutLater(entry)?.skipEnd(terms('maybe, perhaps, (', '-'));
  const doing = (now ?? entry).skip(ABILITY).trimmed();
  const later = isLater || now !== undefined;
  if (doing.startsWith(RESTRICTION) || doing.hasKind('link')) return dutiesIn(doing, later);
  if (doing.startsWith(terms('no, nothing'))) return stated(doing.text);
  if (isOrder(doing) || isThirdPerson(doing)) {
    const found = dutiesIn(doing, later);
    const tasks = found.filter(({ action }) => action === 'add_task');
    // An entry is one task, however many verbs it has.
    const isOne = tasks.length === found.length && (tasks.length > 0 || doing.has(terms(':')));
    return isOne && (tasks.length !== 1 || note)
      ? [taskNamed(`${inPlainForm(doing)}${note ? `: ${note}` : ''}`, later)]
      : found;
  }
  const explained = doing.split(terms(':, -'))?.after;
  if (explained && isThirdPerson(explained)) return tasksListed(explained, { note }, later);
  const topic = doing.skip(QUESTIONS_ABOUT);
  const words =
    /^\p{Lu}\p{Ll}+(?: \p{Ll}|$)/u.test(topic.value) && topic.first?.isUnknown === false
      ? topic.value.replace(/^./u, (letter) => letter.toLowerCase())
      : topic.value;
  const lead = isGerund(topic.first)
    ? 'Help with'
    : topic.startsWith(OPENS_CLAUSE)
      ? 'Explain'
      : 'Answer questions about';
  return topic.isEmpty || isWithdrawn(topic)
    ? []
    : [taskNamed(`${lead} ${words}${note ? `: ${note}` : ''}`, later)];
}

const REDIRECT =
  /^(?:please )?(?:contact|ask|see|call|email|use|go to|(?:refer|send|direct|redirect|escalate|route)(?: \w+)? to|(?:\w+ ){0,2}(?:handled|owned|covered|managed) by|stays? with) /i;

export function exclusionsListed(entry: Phrase, { text, note }: Passage): Command[] {
  const aside = entry.split(terms('(, -, :, ->'));
  const remark = aside && !aside.before.isEmpty ? aside.after.value.replace(/\)$/, '') : (note ?? '');
  const isRedirect =
    REDIRECT.test(remark) ||
    aside?.match.first?.key === '->' ||
    (note !== undefined && note.split(' ').length <= 4);
  const redirect = isRedirect
    ? { note: remark.replace(REDIRECT, '').replace(/^[a-z]+(?= |$)/, capitalise) }
    : {};
  const topic = (isRedirect && aside ? aside.before : entry).skip(
    terms('no, not, never, do not, to, will not'),
  );
  if (topic.hasKind('link') && topic.spoken.length <= 4) return avoided(topic);
  if (hasQuestionForm(topic) && /\?["”]?$/.test(text)) return [];
  // “Order cancellations” is a subject, and reads well as one either way.
  const isAct = isOrder(topic) && (topic.length > 2 || isWork(topic));
  const said = isAct
    ? stated(`It must not ${topic.value}`).filter(({ action }) => action !== 'add_rule')
    : [];
  const found =
    said.length > 0
      ? said
      : (boundariesFrom(topic, 'decline', isAct ? asGerund : undefined)?.choices[0] ?? []);
  return found.map((command) => {
    if (command.action !== 'add_boundary') return command;
    const whole = { ...command, topic: command.topic.replace(/^(?=that |which )/, 'anything ') };
    return isRedirect ? { ...whole, kind: 'decline', ...redirect } : whole;
  });
}

export const avoided = ({ text }: Phrase): Command[] =>
  findLinks(text).links.map(({ url }) => ({ action: 'avoid_site', address: url }));

const BESIDE_LINK = terms(
  'at, in, on, see, is, are, here, for, from, use, used for, (, ), the, link, url, source, which has, covers',
);

export function sourcesListed(entry: Phrase, { name, note }: Pick<Passage, 'name' | 'note'>): Command[] {
  const [link, second] = findLinks(entry.text).links;
  const pieces = entry.parts(terms(',', ';'));
  const isOneEach = pieces.length > 1 && pieces.every((piece) => piece.hasKind('link'));
  if (second) return isOneEach ? pieces.flatMap((piece) => sourcesListed(piece, {})) : stated(entry.text);
  if (isWithdrawn(entry) || (hasDenial(entry) && entry.startsWith(terms('not, never, no, do not, avoid'))))
    return avoided(entry);
  if (hasDenial(entry)) return [];
  const at = entry.words.findIndex(({ kind }) => kind === 'link');
  if (at >= 0 && !link) return [];
  if (!link)
    return entry.spoken.length <= 8 && !isSentence(entry) && !isOrder(entry)
      ? [{ action: 'add_source', name: entry.value, purpose: note }]
      : [];
  const [before, after] = [entry.slice(0, at), entry.slice(at + 1)].map((side) =>
    side
      .skip(BESIDE_LINK)
      .skipEnd(BESIDE_LINK)
      .value.replace(/^([^()]*\([^()]*)$/, '$1)'),
  );
  const label = name ?? (before && before.length <= 60 ? capitalise(before) : undefined);
  const purpose = [note, after, before].find(Boolean);
  return [
    {
      action: 'add_source',
      name: label ?? link.name,
      address: link.url,
      purpose: purpose && capitalise(purpose),
    },
  ];
}
