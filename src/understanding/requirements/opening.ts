// The sentence that asks for an agent: “We need a bot for new starters, called Ada, that explains…”.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { unwrapped } from '../grammar/chat.js';
import { AGENT } from '../grammar/clause.js';
import { isGerund, startsWithVerb } from '../grammar/verbs.js';
import { namesPeople } from './people.js';

export interface WantedAgent {
  /** From its article to the end of the sentence. */
  whole: Phrase;
  /** The words that say what kind, as in “an HR policy bot”. */
  kind: Phrase;
  noun: string;
  name?: string | undefined;
  users?: Phrase;
  topic?: Phrase;
  /** What it does, from the first verb on. */
  doing?: Phrase;
  /** It is its users who do that, as in “where staff can ask…”. */
  isUsersDoing?: boolean;
}

export const AGENT_NOUN = terms(
  'agent, bot, chatbot, chat bot, assistant, copilot agent?, helper, advisor, adviser, something, tool',
);
const ARTICLE = terms('a, an, another, some kind|sort of');
const ASKING = terms(
  `need, needs, want, wants, like, love, looking|asking|asked|request|requirements|proposal|idea|plan|case for, after, require, requires, request, requesting, get, have, having, build, building,
  create, creating, make, making, set|setting|spin|stand up, setup, design, develop, developing, launch, introduce, deploy, draft, propose, proposing, suggest, imagine, picture,
  think|thinking of|about, how|what about, describes, specifies, defines, is, be, use, do with, put together, deliver, provide`,
);
const FOR_US = terms('me, us');
/** The sentence is about another agent, or against one. */
const NOT_WANTED = terms(
  'not, never, no, had, used to, tried, already, currently, previously, there is, last year',
);
const WISHING = terms('would, could, want, like, love, need, hoping, to, can, please, let');
const CALLED = terms('called, named, to be called|named, known as, let us call it, call it');
const FOR = terms('for, aimed at, to be used by, used by');
const ABOUT = terms('about, on, covering, around');
const THAT = terms(
  'that, which, who, to, whose job|purpose is to, able|designed|meant|intended to, capable of, -, :',
);
const WHERE = terms('where, so that?');
const MODAL = terms(
  'can, could, will, would, should, shall, must, is able to, also, just, simply, basically',
);
const PAUSE = terms(',', '(, ), ;, and, please, maybe, perhaps, ideally');
const SPEAKS = terms('i, we, it, they');

/** Where the next thing that is said of the agent begins. */
function nextPart(phrase: Phrase, isName: boolean): number {
  const at = phrase.words.findIndex(({ key }, position) => {
    const rest = phrase.slice(position);
    if (position === 0) return false;
    if (key === 'for' && namesPeople(rest.slice(1, 4))) return true;
    if (key === 'to') return isName || startsWithVerb(rest.slice(1));
    if (key === ',')
      return isName || [CALLED, THAT, SPEAKS, FOR].some((each) => rest.skip(PAUSE).startsWith(each));
    return (
      [CALLED, THAT, WHERE].some((each) => rest.startsWith(each)) ||
      key === ';' ||
      (isName && [FOR, ABOUT, PAUSE].some((each) => rest.startsWith(each)))
    );
  });
  return at < 0 ? phrase.length : at;
}

function described(agent: WantedAgent, tail: Phrase): WantedAgent {
  const rest = tail.startsWith(THAT) ? tail : tail.skip(PAUSE);
  const lead = rest.after(CALLED) ?? (rest.first?.kind === 'quotation' ? rest : undefined);
  if (lead) {
    const end = nextPart(lead, true);
    return described({ ...agent, name: lead.slice(0, end).value }, lead.slice(end));
  }
  const object = rest.after(FOR) ?? rest.after(ABOUT);
  if (object && isGerund(object.first) && object.length > 2 && !namesPeople(object.slice(0, 2)))
    return { ...agent, doing: object };
  if (object) {
    const end = nextPart(object, false);
    const part = object.slice(0, end).skipEnd(terms('only'));
    return described(
      { ...agent, [rest.startsWith(FOR) && namesPeople(part) ? 'users' : 'topic']: part },
      object.slice(end),
    );
  }
  const clause = rest.after(WHERE) ?? rest.after(THAT);
  const able = clause?.split(terms('can, could'));
  if (able && namesPeople(able.before) && able.before.length <= 4 && !able.before.first?.key.endsWith('ps'))
    return { users: able.before, ...agent, doing: able.after.skip(terms('use it? to')), isUsersDoing: true };
  const doing = rest.after(THAT)?.skip(THAT, MODAL) ?? (isGerund(rest.first) ? rest : undefined);
  return doing && !doing.isEmpty ? { ...agent, doing: doing.trimmed() } : agent;
}

/** “The Navigator is” and “…for the Navigator,” name the agent that follows. */
function apposedName(lead: Phrase): string | undefined {
  const [, name] =
    /(?:^(?:The )?|\b(?:for|describes|introduces) (?:the )?)(\p{Lu}\S{0,30}(?: \p{Lu}\S{0,30}){0,3})(?: is| will be|(?<= \S{1,40}),)$/u.exec(
      lead.text,
    ) ?? [];
  const isName = name !== undefined && !/^(?:This|It|That|Here|What|Below|There|Hi|Hello|Dear)\b/.test(name);
  return isName ? name : undefined;
}

/** Whether the words before “a bot” ask for one. */
function asksForOne(lead: Phrase): boolean {
  const clause = lead.parts(terms(',', 'so, but, and, -, :')).at(-1);
  if (!clause || apposedName(lead)) return true;
  const asking = clause.skipEnd(FOR_US);
  if (asking.has(NOT_WANTED) || !asking.before(ASKING)) return /[:-]$/.test(lead.text);
  if (asking.before(terms('have, use, get, provide'))) return asking.has(WISHING);
  // In “it should create an agent ticket”, the agent is there already.
  return !asking.startsWith(AGENT) || asking.has(terms('be, is'));
}

export function wantedAgent(sentence: Phrase): WantedAgent | undefined {
  const phrase = unwrapped(sentence);
  const found = phrase.splits(AGENT_NOUN).find(({ after }) => !after.startsWith(AGENT_NOUN));
  if (!found) return undefined;
  const { before, match, after } = found;
  const article = before.splits(ARTICLE).at(-1);
  const asked = before.splits(ASKING).at(-1);
  const [lead, kind] =
    article && article.after.length <= 5
      ? [article.before, article.after]
      : asked
        ? [asked.before.plus(asked.match), asked.after]
        : [before.slice(0, 0), before];
  const isKind =
    kind.length <= 5 &&
    kind.words.every(({ tag, key }) => !['DET', 'PRON', 'ADP', 'AUX', 'PART'].includes(tag) || key === 'it');
  if (!isKind || !asksForOne(lead)) return undefined;
  const agent = described(
    { name: apposedName(lead), whole: phrase.slice(lead.length).trimmed(), kind, noun: match.text },
    after,
  );
  const isDescribed = [agent.name, agent.users, agent.topic, agent.doing].some(Boolean);
  return isDescribed ||
    (!lead.isEmpty && (after.isEmpty || after.startsWith(PAUSE) || after.startsWith(THAT)))
    ? agent
    : undefined;
}
