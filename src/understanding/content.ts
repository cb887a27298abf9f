// Words that answer the open question.
import type { Command } from '../authoring/proposals/vocabulary.js';
import { asSentence, capitalise } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import { starterFrom } from './edits/additions.js';
import { boundariesFrom } from './edits/topics.js';
import { describedTone } from './edits/tone.js';
import { customRule, ruleFrom } from './edits/rules.js';
import { taskNamed, tasksIn } from './edits/tasks.js';
import type { Phrase } from './english/phrase.js';
import { terms } from './english/terms.js';
import { CLOSERS, OPENERS } from './grammar/chat.js';
import { afterAgent, type Clause } from './grammar/clause.js';
import { endsInQuestionMark, hasQuestionForm } from './grammar/questions.js';
import { isGerund, isStatement, startsWithVerb } from './grammar/verbs.js';
import { type Context, impossible, type Meaning, type OpenQuestion, sure, unsure } from './reading.js';

const NAME_WORDS = 7;
/** Words with capitals, and small ones between them. */
export const TITLE =
  /^\p{Lu}\S{0,40}(?: (?:(?:to|the|of|and|for|at|a|in|on|my|me|it|de|du|del|von|van|&) )?[\p{Lu}\d]\S{0,40}){1,4}$/u;

const CHOOSING = terms(
  'go with|for, use, we have? decided on|for, i|we will? go with|for, i like|prefer, something like, say, it is, it will be, like, try, put, make it, name, working title',
);
const AFTER_NAME = terms(
  'for now, will do, works, sounds good|nice|right, is good|fine|ok, it is, then, or similar',
);
const PURPOSE = terms(
  'it|this is basically|mainly|just|really? meant|there|supposed|designed|going? for|to, the? purpose|idea|goal|aim|point is that? to|for?, for, to, so that',
);
const AUDIENCE = terms(
  'will use it, i expect, the? users|audience they? are|is|will_be, it is|will_be for, for, it is|will_be, that would|will be, they are, used by, by, only, just, pretty much',
);
const STARTER_LEAD = terms(
  `something like, like, say, for example|instance, e.g., eg, how|what about, let us have|add|try|do, add, put, include, one could|would|should be, a good one|opener|starter is|would_be, could? do? one like,
  people|they|users|staff might|could|can|will|would|often|always|usually|should? ask|type|say|see things_like|stuff_like?, show them?, i would like, i would lead|start|open|go with, try, the? first|second|third|next|last question|one|starter can|could|should|is|would be?`,
);
/** Words that tie a sentence to the speaker's own day, and not to an agent. */
const PERSONAL = terms(
  `i, me, my, you, your, we, us, he, she, him, tomorrow, today, tonight, yesterday, this morning|afternoon|evening|week, lunch, coffee, mate, guys, later, soon, again, asap, pm, am,
  monday, tuesday, wednesday, thursday, friday, weekend`,
);
const SPEAKER = terms(
  'i, me, my, you, your, us, him, tomorrow, tonight, yesterday, this morning|afternoon|evening, mate, guys',
);

const isGibberish = ({ spoken }: Phrase): boolean =>
  spoken.length <= 2 &&
  spoken.every(
    ({ key, isUnknown }) =>
      isUnknown && (/^[b-df-hj-np-tv-xz]{5,}$/.test(key) || /asd|sdf|qwe|jkl|zxc|(.)\1\1/.test(key)),
  );

/** A name that stands out from the words round it, by quotation marks or by capitals. */
export function markedName(phrase: Phrase, present = ''): string | undefined {
  const [quoted] = phrase.quotations.slice(-1);
  if (quoted) return quoted.value;
  const { text } = phrase;
  const runs = [
    ...text.matchAll(
      /(?<=[\p{Ll},:] )\p{Lu}[\p{L}\d&-]+(?: (?:(?:of|the|and|&) )?[\p{Lu}\d][\p{L}\d&-]*){0,5}/gu,
    ),
  ];
  const isLedUpTo = ({ index }: RegExpExecArray): boolean =>
    /(?:^|[ ,:])(?!(?:the|a|of|and|for|my) $)\p{Ll}{2,20}[,:]? $/u.test(
      text.slice(Math.max(index - 24, 0), index),
    );
  return runs
    .filter(isLedUpTo)
    .map(([run]) => run)
    .findLast((run) => run !== present);
}

/** The whole text as the answer, with nothing read into it. */
export function asTyped(text: string, asks: OpenQuestion, brief: Brief): Command[] {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  switch (asks) {
    case 'name':
    case 'description':
    case 'users':
      return [{ action: `set_${asks}`, text }];
    case 'tasks':
      return lines.map((line) => taskNamed(line));
    case 'boundaries':
      return lines.map((topic) => ({ action: 'add_boundary', kind: 'decline', topic }));
    case 'starters':
      return lines.map((line) => starterFrom(line, brief));
    case 'rules':
      return lines.map(customRule);
    case 'instructions':
      return [
        brief.instructions === undefined
          ? { action: 'set_answer_format', text: `${brief.agent.responseFormat ?? ''}\n${text}`.trim() }
          : { action: 'edit_instructions', text },
      ];
    default:
      return [];
  }
}

export function starterIn(sentence: Phrase, brief: Brief): Command {
  const quoted = sentence.words.findIndex(({ kind }) => kind === 'quotation');
  const opened = sentence.skip(OPENERS);
  // “As a first question I propose: Who approves this?”
  const introduced = opened
    .splits(PAUSE)
    .find(
      ({ match, after, before }) =>
        hasQuestionForm(after) && (match.first?.key === ':' || before.has(AN_EXAMPLE)),
    )?.after;
  const unframed = introduced ?? opened.skip(STARTER_LEAD, OPENERS);
  const isQuoted =
    quoted >= 0 &&
    ((sentence.slice(quoted, quoted + 1).value.includes(' ') &&
      (!hasQuestionForm(sentence) || /[?]$/.test(sentence.slice(quoted, quoted + 1).value)) &&
      sentence.slice(quoted, quoted + 1).value.length > 12) ||
      sentence.length === 1);
  const isFramed =
    hasQuestionForm(unframed) ||
    /^(?:i|my)$/.test(unframed.first?.key ?? '') ||
    opened.upTo(unframed).text.includes(':') ||
    !startsWithVerb(opened) ||
    /^(?:add|put|include)$/.test(opened.first?.key ?? '');
  const starter = isQuoted
    ? sentence.slice(quoted, quoted + 1)
    : isFramed && !unframed.isEmpty
      ? unframed
      : opened;
  const text = starter.skipEnd(CLOSERS).value;
  const isAsked =
    !isQuoted &&
    (hasQuestionForm(starter) || (endsInQuestionMark(sentence) && starter.length === sentence.length));
  return starterFrom(isAsked && !text.endsWith('?') ? `${text}?` : text, brief);
}

/** `isListed` says that it is a line of a list, which is surely meant as content. */
export function readContent(
  clause: Clause,
  sentence: Phrase,
  { asks, brief }: Context,
  isListed: boolean,
): Meaning | undefined {
  const { whole, body, actor, isNegated, isReport } = clause;
  const isProse = actor === 'unnamed' && isStatement(body);
  const isPersonal =
    actor === 'unnamed'
      ? body.has(SPEAKER) || (body.has(PERSONAL) && !startsWithVerb(body) && body.length < 4)
      : actor === 'us' && body.has(PERSONAL);
  const judged = (meaning: Meaning | undefined, isDoubtful = isProse || isPersonal): Meaning | undefined =>
    meaning && !isListed && (isDoubtful || isGibberish(body)) ? unsure(...meaning.choices) : meaning;
  if (asks !== 'name' && isGibberish(body))
    return { ...impossible('I could not read that as words, so I changed nothing.'), isFinal: true };
  if (
    body.isEmpty ||
    (isNegated &&
      asks !== 'description' &&
      asks !== 'starters' &&
      asks !== 'rules' &&
      asks !== 'instructions')
  )
    return undefined;

  switch (asks) {
    case 'name': {
      const name = (actor === 'us' ? body : whole).skip(CHOOSING).skipEnd(AFTER_NAME, CLOSERS);
      // A name may begin with a word that would otherwise lead in.
      const isWhole = TITLE.test(sentence.text);
      const text = isWhole ? sentence.value : name.value;
      const marked = markedName(sentence);
      if (marked !== undefined && marked !== text && !isWhole)
        return sure({ action: 'set_name', text: marked });
      if (name.isEmpty) return undefined;
      if (name.spoken.length > NAME_WORDS || actor === 'agent')
        return unsure([{ action: 'set_description', text: capitalise(whole.value) }]);
      const isTitled =
        name.spoken.every(
          ({ start }, at) =>
            at === 0 || /^[\p{Lu}\d]/u.test(sentence.text.slice(start - (sentence.first?.start ?? 0))),
        ) && name.length > 1;
      return judged(
        sure({ action: 'set_name', text }),
        !isTitled && (isStatement(name) || name.has(SPEAKER)),
      );
    }
    case 'description': {
      const purpose = actor === 'agent' || actor === 'us' ? body : whole.skip(PURPOSE);
      const isAboutAgent = actor !== 'unnamed' || afterAgent(whole, brief.agent.name) !== undefined;
      const text = isNegated
        ? whole.value
        : purpose.length === sentence.trimmed().length
          ? sentence.text
          : purpose.value;
      const isOwnDay =
        /^(?:i|my|you|he|she|that|this)$/.test(whole.first?.key ?? '') &&
        !whole.has(AN_AGENT) &&
        whole.words[1]?.key !== 'should';
      return judged(
        sure({ action: 'set_description', text: capitalise(text) }),
        purpose.spoken.length < 2 ||
          isOwnDay ||
          (actor === 'us' && isPersonal) ||
          (!isAboutAgent && isPersonal && whole.length < 9),
      );
    }
    case 'users': {
      const users = (actor === 'us' ? body : whole).skip(AUDIENCE).skipEnd(TO_USE_IT);
      const isDoubtful =
        (isStatement(users) && users.first?.tag === 'PRON' && !/^(?:every|any)/.test(users.first.key)) ||
        (startsWithVerb(users) && users.first?.tag === 'VERB') ||
        (isStatement(users) && users.has(PERSONAL) && !users.has(MY_PEOPLE));
      return actor === 'agent' || users.isEmpty
        ? undefined
        : judged(sure({ action: 'set_users', text: capitalise(users.value) }), isDoubtful);
    }
    case 'tasks': {
      const label = body.split(LABEL);
      // “Big one for us: qualifying leads” names no task before its colon.
      if (label && !isListed && !startsWithVerb(body) && label.before.has(ABOUT_THE_LIST))
        return sure(...tasksIn(label.after));
      const tasks = tasksIn(body, { isReport, isOne: isListed });
      return tasks.length > 0 ? judged(sure(...tasks)) : undefined;
    }
    case 'boundaries':
      if (actor === 'agent' || actor === 'users') return undefined;
      return judged(
        boundariesFrom(body),
        isPersonal ||
          (isProse && !body.has(BOUNDARY_NOTE)) ||
          (startsWithVerb(body) && body.first?.tag === 'VERB' && !isGerund(body.first) && body.length > 2),
      );
    case 'starters': {
      if (sentence.quotations.length > 1)
        return sure(...sentence.quotations.map(({ value }) => starterFrom(value, brief)));
      if (sentence.quotations.length === 1 && actor !== 'agent') return sure(starterIn(sentence, brief));
      const isUsersVoice = /^(?:i|my|our)$/.test(body.first?.key ?? '') && !body.has(ASIDE);
      return actor === 'agent'
        ? undefined
        : judged(sure(starterIn(sentence, brief)), (isProse && !isUsersVoice) || body.has(ASIDE));
    }
    case 'rules':
      if (whole.startsWith(NOTICE))
        return {
          ...sure({ action: 'add_rule', kind: 'disclaimer', text: asSentence(capitalise(whole.value)) }),
          isFinal: true,
        };
      return judged(
        sure(ruleFrom(body, isNegated ? whole.value : body.value)),
        isPersonal || (isProse && !body.has(DUTY)),
      );
    case 'instructions': {
      const text = asSentence(capitalise(isNegated ? `never ${body.value}` : body.value));
      const manner = describedTone(body);
      if (whole.startsWith(YOU_ARE) && manner && brief.instructions === undefined)
        return sure({ action: 'set_tone', text: capitalise(whole.slice(2).value) });
      if (!startsWithVerb(body) && actor === 'unnamed' && !isProse && (manner ?? body.first?.key === 'like'))
        return sure({ action: 'set_tone', text: capitalise(body.value) });
      const isOrder = startsWithVerb(body) || actor === 'agent' || body.has(DUTY) || whole.startsWith(YOU);
      return judged(
        sure(...asTyped(whole.startsWith(YOU) ? asSentence(whole.value) : text, asks, brief)),
        !isOrder || (isPersonal && !whole.startsWith(YOU) && body.has(FIRST_PERSON)),
      );
    }
    case 'sources':
      if (isProse || isPersonal) return undefined;
      return {
        ...impossible('I found no link in that. Paste its link or drop the file here, or type “next”.'),
        isFinal:
          body.has(A_PLACE) &&
          !startsWithVerb(body) &&
          /^(?:the|our|my)$/.test(body.first?.key ?? '') &&
          body.length < 8,
      };
    default:
      return undefined;
  }
}

const MY_PEOPLE = terms('my|our team|department|colleagues');
const A_PLACE = terms(
  'sharepoint, intranet, onedrive, site, website, wiki, drive, folder, library, handbook, policy, policies',
);
const YOU_ARE = terms('you are');
const NOTICE = terms(
  'this|it is not? only|just? a|an? general|official|legal|medical|financial|professional|substitute|guidance|advice',
);
const PAUSE = terms(':, ,');
const TO_USE_IT = terms('to use it');
const AN_EXAMPLE = terms('example, question, starter, one, prompt');
const LABEL = terms(':');
const ABOUT_THE_LIST = terms('one, thing, things, us, me, following, these, tasks, list');
const AN_AGENT = terms('agent, bot, assistant, chatbot, helps, help, answers, something, tool');
const BOUNDARY_NOTE = terms(':, ->, because, ,, -');
const ASIDE = terms(
  'think, guess, wonder, hope, suppose, will, would, should, sure, check with, ask my, later, tomorrow, lunch, coffee, boss, these, those, this, that, starter, starters',
);
const DUTY = terms('should, must, always, never, needs|need|has|have to');
const YOU = terms('you are|should|must|will|can|may|never|always');
const FIRST_PERSON = terms('i, me, my');
