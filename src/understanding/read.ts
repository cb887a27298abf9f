// The way in: the grammar reads a message, and the classifier gives a second opinion where there is room for doubt.
import { findLinks, type FoundLinks } from '../authoring/links/message.js';
import { formatNumber } from '../base/text.js';
import { parseBrief } from '../brief/parse.js';
import { asTyped } from './content.js';
import { isBareName } from './content/name.js';
import { isDescription, isPartlyRead } from './descriptions.js';
import type { Phrase } from './english/phrase.js';
import { type Sentence, sentencesOf, withoutBullet } from './english/sentences.js';
import { oddsOf } from './intents/classifier.js';
import { featuresOf, hintsOf } from './intents/features.js';
import { weighed } from './intents/second-opinion.js';
import { type Findings, readingOf } from './message/findings.js';
import { inOwnWords } from './message/own-words.js';
import { readSentences } from './message/sentences.js';
import {
  type Context,
  type OpenQuestion,
  type Reading,
  type Situation,
  takesAnyWords,
  unclear,
} from './reading.js';
import { symptomOf } from './symptoms.js';

/** Our own limit, in characters: the length of an agent's whole instructions. */
const LONGEST_MESSAGE = 8000;
/** Past this, a text is a document and no remark or edit. */
const LONGEST_EDIT = 2500;
const LONGEST_REMARK = 300;

const LONG_LIST = { fewestLines: 11, mostLines: 200, longestLine: 1000 };
const TAKE_LISTS: readonly OpenQuestion[] = ['tasks', 'boundaries', 'starters'];

const LINES_OR_LABEL = /\n|^[^:?]{1,40}: /;
const LABELLED_EDIT = /^(?:add|new) (?:an? )?(?:task|starter|rule|boundary|test):/i;

interface FirstReading {
  reading: Reading;
  /** Absent where the grammar's reading is final. */
  doubt?: { message: Phrase; context: Context; features: string[] };
}

/** Several lines, “name: value” and a long text are not typed in passing. */
const isGivenWithCare = (text: string): boolean =>
  (LINES_OR_LABEL.test(text) || text.length > LONGEST_REMARK) && !LABELLED_EDIT.test(text);

/** A list that is too long to be read word by word is taken as it was typed. */
function readLongList(text: string, { asks, brief }: Situation): Reading | undefined {
  const { fewestLines, mostLines, longestLine } = LONG_LIST;
  const lines = text.split('\n', mostLines + 1).map(withoutBullet);
  const isItem = (line: string): boolean => line.length <= longestLine && !/[.!] /.test(line);
  const isList = lines.length >= fewestLines && lines.length <= mostLines && lines.every(isItem);
  if (!isList || !TAKE_LISTS.includes(asks)) return undefined;
  return { kind: 'content', commands: asTyped(lines.join('\n'), asks, brief), notes: [] };
}

/** What the size and the layout of a text settle, before any word is tagged. */
function readByShape(text: string, situation: Situation): Reading | undefined {
  if (takesAnyWords(situation) && isGivenWithCare(text)) return { kind: 'answer' };
  if (text.length <= LONGEST_EDIT) return undefined;
  const list = readLongList(text, situation);
  if (list) return list;
  if (text.length <= LONGEST_MESSAGE) return { kind: 'description' };
  return unclear(
    `That is over the ${formatNumber(LONGEST_MESSAGE)} characters that I read in a message. Send it in parts, or as a file.`,
  );
}

/** The titles that stand in the text for links whose addresses do not. */
function linkTitles(text: string, links: FoundLinks['links']): string[] {
  const typed = new Set(findLinks(text).links.map(({ url }) => url));
  return links.flatMap(({ name, url }) => (typed.has(url) ? [] : name.replace(/…$/, '')));
}

/** What is not cut into clauses: the description of a whole agent, or a name. */
function readAsWhole(text: string, sentences: readonly Sentence[], context: Context): Reading | undefined {
  const [first] = sentences;
  if (!first) return unclear();
  if (isDescription(sentences, context)) return { kind: 'description' };
  if (context.asks !== 'name' || context.links.length > 0 || !isBareName(text, first.phrase))
    return undefined;
  return { kind: 'content', commands: [{ action: 'set_name', text: text.replace(/\.$/, '') }], notes: [] };
}

function needsNoSecondOpinion({ isFinal, move, times }: Findings, sentences: readonly Sentence[]): boolean {
  // A list is content, whatever its lines say.
  const isList = sentences.some(({ line, isListed }) => isListed || line > 1);
  // The classifier knows neither “put it back” nor “undo twice”.
  return isList || isFinal || move === 'restore' || times !== undefined;
}

function readByClauses(text: string, sentences: readonly Sentence[], context: Context): FirstReading {
  const found = readSentences(sentences, context);
  const takesAny = takesAnyWords(context);
  if (!takesAny && isPartlyRead(sentences, found)) return { reading: { kind: 'description' } };
  const symptom = symptomOf(text);
  const isReport = symptom && !takesAny && !found.isOrdered && !found.isFinal;
  const reading: Reading = isReport
    ? { kind: 'symptom', symptom }
    : inOwnWords(readingOf(found), sentences, context);
  if (needsNoSecondOpinion(found, sentences) || (takesAny && reading.kind !== 'answer')) return { reading };
  const message = sentences.map(({ phrase }) => phrase).reduce((whole, next) => whole.plus(next));
  const features = featuresOf(message, context, hintsOf(reading, symptom));
  return { reading, doubt: { message, context, features } };
}

/** The grammar's reading, and what the classifier needs in order to judge it. */
export function readByGrammar(
  text: string,
  { links }: Pick<FoundLinks, 'links'>,
  situation: Situation,
): FirstReading {
  const byShape = readByShape(text, situation);
  if (byShape) return { reading: byShape };
  const context = { ...situation, links };
  const sentences = sentencesOf(text, linkTitles(text, links));
  const asWhole = readAsWhole(text, sentences, context);
  return asWhole ? { reading: asWhole } : readByClauses(text, sentences, context);
}

/** What a typed message means where the person stands. `found` has its links, some of which show only as a title. */
export function readMessage(text: string, found: Pick<FoundLinks, 'links'>, situation: Situation): Reading {
  const { reading, doubt } = readByGrammar(text, found, situation);
  return doubt ? weighed(reading, oddsOf(doubt.features), doubt.message, doubt.context) : reading;
}

/** The tagger, the recognizers and the handbook each take a while on their first use. */
export function warmUp(): void {
  const brief = parseBrief({ agent: { name: 'Guide' }, capabilities: [{ name: 'Explain leave' }] });
  readMessage('Remove the second task, number two', { links: [] }, { brief, asks: 'tasks' });
}
