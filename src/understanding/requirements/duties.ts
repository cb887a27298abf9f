// What an agent does, from words that begin with its verbs: “answers questions, explains leave and never gives advice”.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { parseBrief } from '../../brief/parse.js';
import { taskNamed, withoutLater } from '../edits/tasks.js';
import type { Phrase } from '../english/phrase.js';
import { mayBeVerb } from '../english/tagger.js';
import { terms } from '../english/terms.js';
import { CLOSERS } from '../grammar/chat.js';
import { asOrder } from '../grammar/verbs.js';
import { readStatement } from '../statement.js';
import { hasDenial } from './denials.js';
import { isPerson } from './people.js';

const JOINT = terms(',', ';, and, but, plus, as well as');
const BETWEEN = terms(
  'and, or, nor, but, plus, also, then, to, it, that, which, can, will, would, should, must, shall, be able to',
);
export const RESTRICTION = terms('never, always, only, without, does|do|will|should|must|can? not');
/** After “and”, these are verbs. Others, such as “travel” or “report”, are as often nouns. */
const PLAIN_VERB = terms(
  `answer, explain, help, find, tell, give, show, summarise, summarize, compare, draft, write, suggest, recommend, point, look, walk, guide, calculate, translate, create, provide,
  remind, send, refer, direct, say, cite, identify, describe, generate, prepare, locate, raise, list, handle, cover, talk, speak, discuss, share, reveal, submit, check, understand, see, get, ask, know, use, keep, let`,
);
const OBJECT = terms(
  'the, a, an, their, its, our, your, my, them, people, users, staff, how, what, when, where, which, who, whether, if, up, out',
);
const HELPING = terms(
  'help, helps, helping, let, lets, allow, allows, enable, enables, guide, guides, tell, tells, show, shows, walk, walks, support, supports, assist, assists',
);

export const isInflected = ({ first }: Phrase): boolean =>
  first !== undefined && /(?:[^s]s|ing)$/.test(first.key);

/** The words with their verb in its plain form. */
export function inPlainForm(phrase: Phrase): string {
  // The tagger's plain forms are American.
  const order = asOrder(phrase).replace(/^(\p{L}+)ize\b/u, (plain, stem: string) =>
    phrase.text.toLowerCase().startsWith(`${stem}is`) ? `${stem}ise` : plain,
  );
  if (order !== phrase.value || !isInflected(phrase)) return order;
  const key = phrase.first?.key ?? '';
  const verb = [key.replace(/ies$/, 'y'), key.replace(/(?<=[hsx])es$/, ''), key.replace(/s$/, '')].find(
    (each) => each !== key && (mayBeVerb(each) || /i[sz]e$/.test(each)),
  );
  return verb ? order.replace(/^\p{L}+/u, verb) : order;
}

function beginsPredicate(phrase: Phrase, first: Phrase): boolean {
  const [word, next] = phrase.words;
  if (phrase.startsWith(RESTRICTION)) return true;
  if (word?.kind !== 'word' || !next || ['PUNCT', 'CCONJ', 'AUX'].includes(next.tag) || next.key === 'of')
    return false;
  // “…and calculate it” means nothing by itself.
  if (/^(?:it|them)$/.test(next.key) && phrase.spoken.length <= 3 && phrase.slice(1, 2).text !== 'IT')
    return false;
  const verb = inPlainForm(phrase.slice(0, 1)).toLowerCase();
  if (PLAIN_VERB.has(verb))
    return isInflected(phrase) ? isInflected(first) && !/^(?:about|on|for|in|from)$/.test(next.key) : true;
  if (isInflected(phrase) && !isInflected(first)) return false;
  if (word.key.endsWith('ing')) return first.first?.key.endsWith('ing') === true && phrase.spoken.length > 2;
  return (
    mayBeVerb(verb) &&
    (phrase.lengthAt(1, OBJECT) > 0 ||
      (word.tag === 'VERB' &&
        next.tag !== 'ADP' &&
        phrase.spoken.length > 2 &&
        !isInflected(phrase) === !isInflected(first)))
  );
}

/** In “find and understand policies”, two verbs share one object. */
const awaitsObject = ({ words }: Phrase): boolean =>
  /^(?:find|understand|explain|summari[sz]e|compare|create|locate|write|prepare)$/.test(
    words.at(-1)?.key ?? '',
  );

/** Each thing that the words say is done. A list of nouns stays with its verb. */
function predicatesOf(doing: Phrase, joint = JOINT): Phrase[] {
  const cut = doing
    .splits(joint)
    .find(
      ({ before, after }) =>
        before.spoken.length > 1 && !awaitsObject(before) && beginsPredicate(after.skip(BETWEEN), doing),
    );
  return cut
    ? [cut.before.trimmed(), ...predicatesOf(cut.after.skip(BETWEEN), joint)]
    : [doing.skipEnd(CLOSERS)];
}

/** Who is helped, as in “helps new starters find…”. */
export function helpedIn(doing: Phrase): Phrase | undefined {
  const rest = doing.after(HELPING);
  const end = rest?.words
    .slice(0, 5)
    .findLastIndex(
      (word, at, words) =>
        isPerson(word) &&
        words.slice(0, at).every(({ tag }) => !['ADP', 'PART'].includes(tag)) &&
        words
          .slice(0, at)
          .every(
            (each, position) =>
              !isPerson(each) || isPerson(words[position + 1] ?? each) || words[position + 1]?.key === 'and',
          ),
    );
  const people = end === undefined || end < 0 ? undefined : rest?.slice(0, end + 1);
  return people?.isOnly(terms('the, people, users, user, everyone, anyone, folks')) ? undefined : people;
}

const BLANK = parseBrief({ agent: { name: '' } });
/** A description adds. What would change or remove an item was said of something else. */
const EDITS = new Set<Command['action']>([
  'remove',
  'change_task',
  'change_item',
  'edit_instructions',
  'cannot',
]);

/** What is left of a long sentence that was cut in the wrong place. */
const NO_TOPIC = /^(?:such|those|these)$|\b(?:should|must|do)(?: not|n['’]t)\b/i;
const NO_PURPOSE = /^(?:everything|informations?$|all of|keep)|\b(?:is|are|should|must)\b/i;

/** What the reader of chat messages makes of a sentence. */
export const stated = (sentence: string): Command[] =>
  readStatement(sentence, BLANK)
    .filter(
      (command) =>
        !EDITS.has(command.action) && !(command.action === 'add_boundary' && NO_TOPIC.test(command.topic)),
    )
    .map((command) =>
      command.action === 'add_source' && NO_PURPOSE.test(command.purpose ?? '')
        ? { ...command, purpose: undefined }
        : command,
    );

const EITHER = terms('or, nor');

/** Each thing that a denial covers, as in “never give advice or discuss pay”. */
export function limitsIn(denied: Phrase): Command[] {
  const parts = denied.has(terms(';, but, instead')) ? [denied] : predicatesOf(denied, EITHER);
  return parts.flatMap((part) => stated(`It should never ${inPlainForm(part)}`));
}

/** Whether the words open with a verb that is plainly an agent's work. */
export const isWork = (doing: Phrase): boolean =>
  PLAIN_VERB.has(inPlainForm(doing.slice(0, 1)).toLowerCase());

const LEADS_TO_LINK = terms('from, using, at, in, on, via, with, based on, according to, see, (');
const ASKING_ABOUT = terms(
  'ask it|the_agent|the_bot? questions? about|on, get answers about|on|to_questions_about',
);
const ASKING_FOR = terms('ask it|the_agent|the_bot? for, get, receive');
const ASKING_TO = terms('ask it|the_agent|the_bot to');
const ASKING = terms('ask it|the_agent|the_bot?');

/** What users do, as what the agent does for them. */
function forUsers(words: Phrase, doers: string): string {
  const [about, thing, act, question] = [ASKING_ABOUT, ASKING_FOR, ASKING_TO, ASKING].map(
    (each) => words.after(each)?.value,
  );
  if (about) return `Answer questions about ${about}`;
  return thing
    ? `Give ${thing}`
    : (act ?? (question ? `Answer ${question}` : `Help ${doers} ${words.value}`));
}

const THEIRS: Record<string, string> = {
  my: 'their',
  me: 'people',
  myself: 'themselves',
  i: 'they',
  'i am': 'they are',
};

/** A task, without the link that its words may end in. */
function taskFrom(predicate: Phrase, isLater: boolean, doers?: string): Command | undefined {
  const now = withoutLater(predicate);
  const link = (now ?? predicate).words.findIndex(({ kind }) => kind === 'link');
  const words = link < 0 ? (now ?? predicate) : (now ?? predicate).slice(0, link).skipEnd(LEADS_TO_LINK);
  if (words.spoken.length < 2) return undefined;
  const name = doers === undefined ? inPlainForm(words) : forUsers(words, doers);
  return taskNamed(
    name.replace(/\b(?:my|me|myself|I am|I)\b/g, (mine) => THEIRS[mine.toLowerCase()] ?? mine),
    isLater || now !== undefined,
  );
}

const USING = terms(
  'use, uses, using, read, reads, search, searches, link, links, draw|draws on, rely|relies on',
);
/** Said of an agent, these are about the project or the service, and are no task. */
const STATE = terms(
  `be, is, are, have, has, run|runs in|on|inside, work, works, live, lives, launch, go live, cost, scale, comply, integrate, reduce, reduces, save|saves us|time|money, cut, improve, increase,
  free up, take a lot, load, respond within, support|handle up to`,
);

/** The tasks, and the limits among them, in words that begin with a verb. `doers` are the users, where the verb is theirs. */
export function dutiesIn(doing: Phrase, isLater = false, doers?: string): Command[] {
  const turn = doing.startsWith(RESTRICTION) ? doing.split(terms('but')) : undefined;
  // A denial ends at “but”.
  if (turn && !turn.after.isEmpty)
    return [turn.before.trimmed(), turn.after.skip(BETWEEN)].flatMap((part) =>
      dutiesIn(part, isLater, doers),
    );
  const predicates = predicatesOf(doing);
  // In “never books travel and claims expenses”, the denial may reach to the end.
  const denial = predicates.findIndex((each) => each.startsWith(RESTRICTION) && hasDenial(each));
  const helped = doing.startsWith(terms('help, helps')) ? (helpedIn(doing)?.value ?? 'people') : undefined;
  return predicates.slice(0, denial < 0 ? undefined : denial + 1).flatMap((predicate, at) => {
    const rest = predicate.after(RESTRICTION);
    if (rest && at === denial) return limitsIn(doing.slice(doing.upTo(rest).length));
    if (rest) return stated(`It should ${predicate.upTo(rest).text} ${inPlainForm(rest)}`);
    const said = stated(`It should ${inPlainForm(predicate)}`);
    const others = said.filter(
      ({ action }) => action !== 'add_task' && (doers === undefined || action === 'add_source'),
    );
    const isSourced =
      others.every(({ action }) => action === 'add_source') &&
      !(others.length > 0 && predicate.startsWith(USING));
    // In “helps staff book travel and claim expenses”, it is staff who claim.
    const isHelped = at > 0 && isInflected(doing) && !isInflected(predicate);
    const task = taskFrom(predicate, isLater, isHelped ? helped : doers);
    const isTask = said.some(({ action }) => action === 'add_task') || isSourced;
    // “Support our recruiters” says for whom, and not what.
    const isVague = helpedIn(predicate)?.length === predicate.length - 1;
    return isTask && task && !isVague && !predicate.startsWith(STATE) ? [task, ...others] : others;
  });
}
