import { oneLine } from '../../base/text.js';
import { isExample, type Sentence, settingOf } from '../prose/sentences.js';
import { withoutHedges } from './hedges.js';
import { directiveKindOf } from './recognise.js';

const ANSWER = '(?:answers?|responses?|repl(?:y|ies))';
const EVERY_ANSWER = `(?:every|each|all)(?: single| of your| your)? ${ANSWER}`;
const pattern = (source: string): RegExp => new RegExp(source, 'i');

const UNIVERSAL = pattern(
  [
    String.raw`\b(?:in|on|to|with|for|of|after|before|end|begin|start|open|close|finish|conclude|sign|prefix) ${EVERY_ANSWER}\b(?! from| (?:that )?the user| option| choice)`,
    String.raw`^${EVERY_ANSWER} (?:(?:must|should|needs? to|ha(?:s|ve) to) )?(?:always )?(?:include|contain|end|begin|start|ha[sv]|carr[yi]|cite|state|show|name|close|finish|need|require)`,
    String.raw`^(?:you (?:must|should) )?always (?:include|add|state|mention|show)\b.{0,80}\b(?:in|to) your ${ANSWER}\b`,
    String.raw`\b(?:end|begin|start|close|finish|conclude) (?:every|each|all) messages?\b`,
    String.raw`\b(?:never|do not|don['’]t) (?:answer|respond|reply|(?:give|send) an? ${ANSWER}) without\b`,
    String.raw`\balways (?:end|close|finish|conclude|sign off|(?:begin|start)(?= (?:your|the) ${ANSWER}| with ["“]))(?: (?:your|the) ${ANSWER})? (?:with|by)\b`,
    String.raw`^(?:every time|whenever) you (?:answer|respond|reply),`,
  ].join('|'),
);
const ORDER = pattern(
  String.raw`^(?:(?:please|always|also|you|the agent|(?:your )?${ANSWER}|must|should|need to|(?:be|make) sure (?:to|you)|remember to|(?:do not|don['’]t|never) forget to),? ){0,4}(?:cite|include|add|append|state|say|mention|show|display|provide|give|list|name|indicate|label|rate|note|link|reference|remind|tell|end|stay|remain|be|compare|never disparage)\b|^(?:sources|citations) (?:must|should|are required)`,
);
const NOT_ALWAYS = /^(?:do not|don['’]t|avoid|(?:there is )?no need)\b(?! forget)(?!.*\b(?:without|any)\b)/i;
/** Openings that change nothing about when a rule holds. */
const PREAMBLE = pattern(
  String.raw`^(?:(?:please|(?:ensure|make sure|it is (?:important|essential|critical|vital))(?: that| to)?|when(?:ever)? (?:answering|responding|replying|you (?:answer|respond|reply))(?: (?:to )?(?:a |any )?questions?)?,(?=.*\b(?:always|source|cit))) ){1,3}|^.{0,200}?\b(?:and|but) (?=always )`,
);
const FOR_THE_USER = /\b(?:users?|them|people|students?) (?:how )?to\b/i;
const CONDITION = /^(?:if|when|whenever|for|once|after|unless|only|in case|step \d)\b/i;
const TRAILING_CONDITION =
  /\b(?:only (?:if|when)|(?:if|when(?:ever)?) (?:asked|requested|the user|a user|users|they|someone|discussing|giving|providing))\b/i;
const MANNER = /\b(?:tone|friendly|polite|warm|concise|brief|short|professional|empath\w+|respectful)\b/i;
const LABEL = /^[\w -]{1,24}: (?=[A-Z])|^(?:[A-Z]{4,12}|Important|Note|Remember): /;
const ANNOUNCES = /\b(?:with|disclaimer|notice|following|this|line|text|sentence): /i;

/** An element that is always to be there, with no word that ties it to an occasion or a place. */
const BARE_ALWAYS =
  /^(?:you (?:must|should) )?always (?:include|add|append|state|mention|show|display) (?!.*\b(?:if|when(?:ever)?|while|before|after|for|in|on|to|with|from|parameters?|fields?)\b)/i;
const GENERAL_SETTING =
  /^\s*$|\b(?:rules|guidelines|general|constraints|important|instructions|format\w*|responses?|answers?|output)\b/i;

export interface FoundRule {
  /** On one line, without a label such as "Accuracy:". */
  text: string;
  start: number;
  end: number;
  setting: string;
}

function holdsAlways(sentence: Sentence, text: string): boolean {
  const whole = withoutHedges(text);
  const order =
    CONDITION.test(whole) && !/^when(?:ever)? (?:you )?(?:answer|respond|repl)/i.test(whole)
      ? whole
      : whole.replace(PREAMBLE, '');
  const isUniversal = UNIVERSAL.test(order);
  if ((!isUniversal && !ORDER.test(order)) || NOT_ALWAYS.test(order)) return false;
  const kind = directiveKindOf(order);
  const isAbsolute = isUniversal || /\balways\b/i.test(order);
  const opening = order.replace(pattern(`^(?:for|after) ${EVERY_ANSWER}|^whenever you \\w+,`), '');
  const isConditional =
    CONDITION.test(opening) ||
    TRAILING_CONDITION.test(order) ||
    (!isAbsolute && sentence.start > sentence.line.start && CONDITION.test(sentence.line.text)) ||
    CONDITION.test(sentence.line.leadIn?.text.replace(pattern(`^for ${EVERY_ANSWER}`), '') ?? '') ||
    /\bstep \d/i.test(sentence.line.heading);
  if (isConditional || isExample(sentence)) return false;
  if (kind !== undefined) return isAbsolute || !FOR_THE_USER.test(order);
  if (!isUniversal && BARE_ALWAYS.test(order))
    return GENERAL_SETTING.test(settingOf(sentence)) && !CONDITION.test(sentence.line.text);
  return isUniversal && (!MANNER.test(order) || /\b(?:include|add|end|begin|start)\b/i.test(order));
}

/** The last sentence of a rule: one that announces wording or a list takes that along. */
function lastOf(first: Sentence, rest: readonly Sentence[]): Sentence {
  const { line, text } = first;
  if (text.endsWith(':')) {
    const items = rest.filter((next) => next.line.leadIn === line || next.line.leadIn?.leadIn === line);
    const following = rest[0]?.line;
    const isWording = following?.heading === line.heading && !following.isItem;
    return items.at(-1) ?? rest.findLast((next) => isWording && next.line === following) ?? first;
  }
  const isOpenEnded = ANNOUNCES.test(text) && !/["”']\W?$/.test(text);
  return rest.findLast((next) => isOpenEnded && next.line === line) ?? first;
}

/** The rules in an author's text that are meant for every answer, in order. */
export function* everyAnswerRules(sentences: readonly Sentence[]): Generator<FoundRule> {
  let taken = 0;
  for (const [at, sentence] of sentences.entries()) {
    if (sentence.start < taken) continue;
    const unlabelled = sentence.text.replace(LABEL, '');
    const opening = [unlabelled, sentence.text].find((text) => holdsAlways(sentence, text));
    if (opening === undefined) continue;
    const rest = sentences.slice(at + 1);
    taken = lastOf(sentence, rest).end;
    const parts = rest.filter(({ end }) => end <= taken);
    const more = parts.map(({ text, line }, index) =>
      line.isItem && index < parts.length - 1 && /\w$/.test(text) ? `${text};` : text,
    );
    const text = oneLine([opening, ...more].join(' '));
    yield { text, start: sentence.start, end: taken, setting: settingOf(sentence) };
  }
}
