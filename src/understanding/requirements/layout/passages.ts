// Works out which heading, label or lead-in each part of a text stands under.
import { type Block, blocksOf, PLAIN_LEVEL } from './blocks.js';
import { BLANK_IN_STEM, type Passage } from './passage.js';
import { isBareTitle, type Section, sectionOf, within } from './sections.js';
import { tablePassages } from './tables.js';

interface Scope {
  depth: number;
  section: Section | undefined;
  stem?: string | undefined;
}

const LABELLED = /^([\p{L}\d][\p{L}\d'’&/() -]{0,45}\??) ?(?::|\s[–—-])\s+(\S.*)$/u;
const QUESTION = /^(?:q\d{0,2}|question ?\d{0,2}|user)\s?[:.)]\s*/i;
const ANSWER = /^(?:a\d{0,2}|answer|expected(?: answer| result)?|agent|bot)\s?[:.)]\s*/i;
const NAMES_AN_AGENT = /\b(?:agent|bot|chatbot|assistant|copilot|requirements|specification)\b/i;
const POINTS_DOWN =
  /(?:,? (?:do|be able to do))?(?: (?:any|all) of)?(?: (?:the following|these|the below)(?: \w+)?| as follows)? ?:$/i;
/** As in “Refer these topics to HR:”. */
const POINTS_DOWN_EARLY = / (?:the following|these)(?: \w+)? (?=to )/i;
/** A lead-in that breaks off in the middle of its sentence. */
const HAS_SUBJECT =
  /^(?!(?:things|what|topics|questions|areas|here|the following)\b).*\b(?:should|must|shall|will|can|may|cannot|never|always|not|\w+n['’]t|to|that|which)\b/i;

const wordsIn = (text: string): number => text.split(' ').length;
const isShort = ({ text }: Block): boolean => wordsIn(text) <= 8 && !/[.,;:!?]$|:\s|\/\//.test(text);

/** The level of a line that is a heading by its look alone. */
function plainHeading(
  block: Block,
  previous: Block | undefined,
  next: Block | undefined,
): number | undefined {
  const { kind, text, marker, followsBlank, depth } = block;
  if (kind === 'item') {
    const isNextInList =
      next?.kind === 'item' && parseInt(next.marker) === parseInt(marker) + 1 && next.depth === depth;
    const isNumbered = /^\d/.test(marker) && !isNextInList;
    return isNumbered &&
      (isBareTitle(text) || (followsBlank && isShort(block) && sectionOf(text) && next && next.marker !== ''))
      ? PLAIN_LEVEL + depth
      : undefined;
  }
  if (kind !== 'paragraph') return undefined;
  if (isBareTitle(text)) return PLAIN_LEVEL;
  if (
    !isShort(block) ||
    !next ||
    !followsBlank ||
    previous?.kind === 'heading' ||
    previous?.text.endsWith(':')
  )
    return undefined;
  const isCapitals = text === text.toUpperCase() && /\p{L}{4}/u.test(text);
  const opensList = next.kind === 'item' || next.kind === 'row';
  const isQuestionLike =
    /^(?:what|who|how|where|things)\b/i.test(text) && !next.followsBlank && sectionOf(text) !== undefined;
  return isCapitals ||
    opensList ||
    isQuestionLike ||
    (wordsIn(text) <= 4 && sectionOf(text) && !isShort(next))
    ? PLAIN_LEVEL
    : undefined;
}

function withPlainHeadings(blocks: readonly Block[]): Block[] {
  const result: Block[] = [];
  for (const [at, block] of blocks.entries()) {
    const depth = plainHeading(block, result.at(-1), blocks[at + 1]);
    result.push(depth === undefined ? block : { ...block, kind: 'heading', depth });
  }
  return result;
}

/** What a line that ends in a colon says of the list below it. Only its last sentence leads in. */
function leadIn(text: string, outer: Section | undefined): Omit<Scope, 'depth'> {
  const last = text.split(/(?<=[.!?]) /).at(-1) ?? text;
  const start = last.replace(POINTS_DOWN, '');
  const stem = POINTS_DOWN_EARLY.test(start)
    ? start.replace(POINTS_DOWN_EARLY, ` questions about ${BLANK_IN_STEM} `)
    : `${start} ${BLANK_IN_STEM}`;
  return {
    section: within(outer, last),
    stem: HAS_SUBJECT.test(start) && wordsIn(start) <= 30 ? stem : undefined,
  };
}

/** The passage of a question that is written with its answer, and how many blocks it takes. */
function answered(
  block: Block,
  next: Block | undefined,
  section: Section | undefined,
): [Passage, number] | undefined {
  const isMarked = QUESTION.test(block.text) || /^Q\d/.test(block.marker);
  const isAsked = isMarked
    ? section === 'tests' || (next !== undefined && ANSWER.test(next.text))
    : section === 'tests' && block.text.endsWith('?');
  if (!isAsked || section === 'ignored' || section === 'excluded') return undefined;
  const question: Passage = {
    text: block.text.replace(QUESTION, ''),
    shown: block.text,
    section: 'tests',
    role: 'entry',
  };
  const isBelow =
    next?.kind === 'paragraph'
      ? !next.followsBlank || block.kind !== 'item'
      : next?.kind === 'item' && (next.depth > block.depth || block.kind === 'heading');
  const isAnswer =
    next &&
    (ANSWER.test(next.text) ||
      /^A\d/.test(next.marker) ||
      (isBelow &&
        !/[?:]$/.test(next.text) &&
        !QUESTION.test(next.text) &&
        !/\b(?:it|agent|bot) (?:should|must)\b/i.test(next.text)));
  return isAnswer
    ? [{ ...question, shown: `${block.text} ${next.text}`, note: next.text.replace(ANSWER, '') }, 2]
    : [question, 1];
}

/** A label may stand inside a paragraph, and then holds for its own sentence alone. */
function cutAtLabels(text: string): string[] {
  const isLabelled = (sentence: string): boolean => isBareTitle(LABELLED.exec(sentence)?.[1] ?? '');
  const sentences = text.split(/(?<=[.!]) (?=\p{Lu})/u);
  return sentences.slice(1).some(isLabelled) || /^(?:name|users|audience|tone|out of scope):/i.test(text)
    ? sentences
    : [text];
}

function passageOf(
  { kind, text }: Block,
  { section, stem }: Omit<Scope, 'depth'>,
  isListed: boolean,
): Passage {
  const [, label = '', value = ''] = LABELLED.exec(text) ?? [];
  // In a list, “Parking rules: …” names its entry. A label is one only by its usual words.
  const isLoose =
    kind === 'paragraph' &&
    !isListed &&
    wordsIn(label) <= 5 &&
    text.startsWith(`${label}:`) &&
    !value.startsWith('http') &&
    !HAS_SUBJECT.test(label);
  if ((isBareTitle(label) || isLoose) && sectionOf(label))
    return { text: value, shown: text, section: within(section, label), role: 'entry' };
  return { text, section, stem, role: kind === 'item' || isListed ? 'entry' : 'prose' };
}

function isTitle(block: Block, next: Block | undefined): boolean {
  if (block.kind === 'heading')
    return (
      !isBareTitle(block.text) &&
      !block.text.endsWith('?') &&
      (NAMES_AN_AGENT.test(block.text) || [undefined, 'context'].includes(sectionOf(block.text)))
    );
  return (
    block.kind === 'paragraph' &&
    next !== undefined &&
    wordsIn(block.text) <= 8 &&
    NAMES_AN_AGENT.test(block.text) &&
    !/[.?!:,]$|\b(?:need|want|that|to|should|must)\b/i.test(block.text)
  );
}

export function passagesOf(lines: readonly string[]): Passage[] {
  const blocks = withPlainHeadings(blocksOf(lines));
  const passages: Passage[] = [];
  let [headings, leads]: [Scope[], Scope[]] = [[], []];
  for (let at = 0, block = blocks[0]; block; block = blocks[++at]) {
    const [previous, next] = [blocks[at - 1], blocks[at + 1]];
    const { kind, text, depth, followsBlank } = block;
    if (kind === 'withdrawn') {
      passages.push({ text, section: 'ignored', role: 'aside' });
      continue;
    }
    // Lines with no bullets are a list too, for as long as no blank line parts them.
    const isRunOn =
      kind === 'paragraph' &&
      previous?.kind !== 'item' &&
      (!followsBlank || previous?.text.endsWith(':') === true || isShort(block));
    leads = leads.filter((lead) =>
      kind === 'item'
        ? lead.depth < depth
        : (isRunOn || kind === 'row') && lead.depth < 0 && !text.endsWith(':'),
    );
    const scope = leads.at(-1) ?? headings.at(-1) ?? { section: undefined };
    const [question, length = 1] = kind === 'row' ? [] : (answered(block, next, scope.section) ?? []);
    if (question) {
      passages.push(question);
      at += length - 1;
    } else if (passages.length + headings.length === 0 && isTitle(block, next))
      passages.push({ text, section: undefined, role: 'title' });
    else if (kind === 'heading') {
      headings = headings.filter((heading) => heading.depth < depth);
      const outer = headings.at(-1)?.section;
      headings.push({
        depth,
        ...(/\b(?:should|must|will)(?: not| never)?:?$/i.test(text)
          ? leadIn(`${text.replace(/:$/, '')}:`, outer)
          : { section: within(outer, text) }),
      });
    } else if (kind === 'row') {
      const length = blocks
        .slice(at)
        .findIndex((each, offset) => each.kind !== 'row' || (offset > 0 && each.followsBlank));
      const table = blocks.slice(at, length < 0 ? undefined : at + length);
      passages.push(...tablePassages(table, scope.section));
      at += table.length - 1;
    } else if (
      next &&
      (text.endsWith(':') ||
        (kind === 'item' && next.kind === 'item' && next.depth > depth && isBareTitle(text)))
    ) {
      const lead = leadIn(text.replace(/:?$/, ':'), scope.section);
      const before = text
        .split(/(?<=[.!?]) /)
        .slice(0, -1)
        .join(' ');
      if (before !== '') passages.push({ text: before, section: scope.section, role: 'prose' });
      if (!isBareTitle(text))
        passages.push({ text: text.slice(before.length).trim(), section: scope.section, role: 'lead-in' });
      leads.push({ ...lead, depth: kind === 'item' ? depth : -1 });
    } else
      passages.push(
        ...cutAtLabels(text).map((part) => passageOf({ ...block, text: part }, scope, leads.length > 0)),
      );
  }
  return passages;
}
