import type { Command } from '../authoring/proposals/vocabulary.js';
import { readContent, starterIn } from './content.js';
import { additionIn, starterFrom } from './edits/additions.js';
import { readAfterthought } from './edits/afterthoughts.js';
import { readBeyond } from './edits/beyond.js';
import { readBoundary } from './edits/boundaries.js';
import { boundariesFrom } from './edits/topics.js';
import { readChange } from './edits/changes.js';
import { readIdentity } from './edits/identity.js';
import { readRemoval } from './edits/removal.js';
import { readTiming } from './edits/timing.js';
import { readStyle } from './edits/manner.js';
import { isSection } from './edits/parts.js';
import { readRule, ruleFrom } from './edits/rules.js';
import { readLinks } from './edits/links.js';
import { readSearch } from './edits/web-search.js';
import { LATER, tasksIn, withoutLater } from './edits/tasks.js';
import type { Phrase } from './english/phrase.js';
import { terms } from './english/terms.js';
import { OPENERS } from './grammar/chat.js';
import { type Clause, parseClause } from './grammar/clause.js';
import { endsInQuestionMark, hasQuestionForm } from './grammar/questions.js';
import { startsWithVerb } from './grammar/verbs.js';
import { type Context, impossible, type Meaning, sure, unsure } from './reading.js';

/** “Add a user to a group” is a task. */
const OWN_OBJECT = terms('to, into, in, on, onto');
const VAGUE = terms('something, stuff, one, a bit|line|thing');

function readAddition(clause: Clause, sentence: Phrase, context: Context): Meaning | undefined {
  const addition = additionIn(clause);
  if (!addition) return undefined;
  const { asks, brief } = context;
  const { item, link = '' } = addition;
  if (!addition.section) {
    if (item.isOnly(POINTING)) return undefined;
    const isTask =
      clause.actor === 'unnamed' && item.has(OWN_OBJECT) && !startsWithVerb(item) && !item.startsWith(VAGUE);
    if ((asks === 'tasks' && isTask) || asks === 'text' || asks === 'prompt' || asks === 'instructions')
      return undefined;
    const inner = parseClause(item.skip(THAT), brief.agent.name);
    const shaped = readRule(clause, context) ?? readStyle(clause, context) ?? readEdit(inner, item, context);
    if (shaped) return shaped;
  }
  const section =
    addition.section ??
    (isSection(asks) && asks !== 'sources'
      ? asks
      : hasQuestionForm(item) || (item.hasKind('quotation') && item.value.endsWith('?'))
        ? 'starters'
        : 'tasks');
  const inner = parseClause(item, brief.agent.name);
  switch (section) {
    case 'tasks': {
      const tasks = tasksIn(inner.body, {
        isReport: inner.isReport,
        isOne: addition.section !== undefined && !/\btasks\b/i.test(clause.whole.text),
      });
      return tasks.length === 0
        ? undefined
        : addition.section !== undefined || asks !== 'sources'
          ? sure(...tasks)
          : unsure(tasks);
    }
    case 'starters':
      if (/^(?:about|on|for|around)$/.test(link) && !item.hasKind('quotation') && !hasQuestionForm(item))
        return sure(starterFrom(`What should I know about ${item.value}?`, brief));
      if (item.quotations.length > 1)
        return sure(...item.quotations.map(({ value }) => starterFrom(value, brief)));
      return sure(
        starterIn(endsInQuestionMark(sentence) && hasQuestionForm(item) ? item : item.trimmed(), brief),
      );
    case 'boundaries':
      return readBoundary(inner, { ...context, asks: 'boundaries' }) ?? boundariesFrom(item);
    case 'rules':
      return readRule(inner, { ...context, asks: 'rules' }) ?? sure(ruleFrom(inner.body));
    case 'instructions':
      return readContent(inner, item, { ...context, asks: 'instructions' }, true);
    case 'sources':
      return clause.whole.has(EVERY_ANSWER) ? undefined : sure({ action: 'add_source', name: item.value });
  }
}

const THAT = terms('that');
const POINTING = terms('that, it, this, them, those, one, in');
const EVERY_ANSWER = terms('every, each, always, answers, answer');

/** “It should also…” gives a task at any step. */
function readDuty(
  { actor, body, whole, isNegated, isReport }: Clause,
  { asks, earlier }: Context,
): Meaning | undefined {
  if (
    (actor !== 'agent' && actor !== 'users') ||
    isNegated ||
    ['description', 'name', 'rules', 'instructions'].includes(asks)
  )
    return undefined;
  if (asks === 'starters' && body.hasKind('quotation')) return undefined;
  const isLater =
    withoutLater(whole) !== undefined ||
    ((earlier?.isOnly(LATER, OPENERS, THIS_VERSION) ?? false) && (earlier?.has(LATER) ?? false));
  const tasks: Command[] = tasksIn(body, { isReport: true, isLater });
  const isAbility = startsWithVerb(body) && !body.startsWith(STATE) && body.length > 1;
  if (tasks.length === 0 || (!isAbility && asks !== 'tasks')) return undefined;
  return body.startsWith(STATE) || body.slice(1).isOnly(POINTING) || (isReport && asks !== 'tasks')
    ? unsure(tasks)
    : sure(...tasks);
}

const THIS_VERSION = terms('not in|for this|the_first version|release|phase');
const STATE = terms(
  'come across, be, do it|that|this, work, have been, go, wait, take a_while|ages|long|time, seem, seems, look good|fine|ok|like, looks, sounds, depends, makes sense, works, takes, feels, says',
);

const lifting = (meaning: Meaning | undefined): Meaning | undefined =>
  meaning?.choices[0]?.[0]?.action === 'remove' ? meaning : undefined;

/** What a clause changes, whatever the open question. */
export function readEdit(clause: Clause, sentence: Phrase, context: Context): Meaning | undefined {
  const isOwnStep = context.asks === 'rules';
  const hasLink = clause.whole.hasKind('link');
  const plain = readBeyond(clause, context) ?? readAfterthought(clause, context);
  if (plain) return { ...plain, isFinal: true };
  // “It need not greet people” forbids nothing.
  if (clause.isExcused && !hasLink)
    return (
      lifting(readRule(clause, context)) ??
      readTiming(clause, context) ??
      lifting(readRemoval(clause, context)) ?? {
        ...impossible('Nothing tells it to do that, so there is nothing to remove.'),
        isFinal: true,
      }
    );
  return (
    (hasLink ? linkedBoundary(clause, context) : undefined) ??
    readLinks(clause, context) ??
    readIdentity(clause, context) ??
    readTiming(clause, context) ??
    readChange(clause, context) ??
    readSearch(clause, context) ??
    readRemoval(clause, context) ??
    readAddition(clause, sentence, context) ??
    (isOwnStep || (clause.isAlways && context.asks !== 'instructions')
      ? undefined
      : readStyle(clause, context)) ??
    (isOwnStep ? readRule(clause, context) : undefined) ??
    readBoundary(clause, context) ??
    readRule(clause, context) ??
    readDuty(clause, context)
  );
}

/** A link that only says where to send people is no source. */
function linkedBoundary(clause: Clause, context: Context): Meaning | undefined {
  const meaning = readBoundary(clause, context);
  const isRedirect = meaning?.choices[0]?.every(
    (command) => 'note' in command && /\.\w/.test(command.note ?? ''),
  );
  return isRedirect ? meaning : undefined;
}
