// A description, an email or a requirements document in; what it asks of an agent out, each item with its sentence.
import { readLink } from '../../authoring/links.js';
import { asSourceName } from '../../authoring/links/names.js';
import type { Steps } from '../../base/steps.js';
import { truncate } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { redirectIn } from '../edits/destinations.js';
import type { Phrase } from '../english/phrase.js';
import { sentencesOf } from '../english/sentences.js';
import { terms } from '../english/terms.js';
import { isPleasantry } from './asides.js';
import { isDenied } from './denials.js';
import { readEntry } from './entries.js';
import { testsListed, testsQuoted } from './examples.js';
import { type Found, guess } from './found.js';
import { gather, type SourcedItem } from './gather.js';
import type { Requirements, UnusedSentence } from './items.js';
import { lettersOf } from './layout/email.js';
import type { Passage } from './layout/passage.js';
import { passagesOf } from './layout/passages.js';
import { nameInTitle } from './names.js';
import { readProse, type Setting } from './prose.js';

const TITLED_LINK = /\[([^[\]]{0,200})\]\((https?:[^\s()]{1,4000}(?:\([^\s()]*\)[^\s()]*)?)\)/g;
/** No one writes a requirement of more words, and the time to read one grows faster than its length. */
const LONGEST_SENTENCE = 120;
const LONGEST_QUOTED = 1000;
const POINTS_BACK = terms(
  'those, these, that, them, they, such, people, users, staff, employees, customers, instead',
);
const TAKES_BACK = terms(
  'scrap|ignore|forget|disregard the|my|that|our|what, start again|over, change of plan',
);

const EXAMPLE = terms('such as, like, for example|instance, e.g., questions, (');
const ONE_VALUE = new Set<Passage['section']>(['name', 'users', 'starters']);
/** The rest of a lead-in's sentence is in its list. */
const LEAD_IN_GIVES = new Set(['set_name', 'set_users']);

/** What a passage gives as a whole. Undefined where it is to be read sentence by sentence. */
function wholePassage(passage: Passage): Found[] | undefined {
  const { text, section, role } = passage;
  if (role === 'aside') return [];
  if (role === 'title') {
    const name = nameInTitle(text);
    return name ? [guess({ action: 'set_name', text: name })] : [];
  }
  if (
    section === 'disclaimer' &&
    role !== 'lead-in' &&
    !/\b(?:it|agent|bot|answers?) (?:should|must|shall)\b/i.test(text)
  )
    return [{ action: 'add_rule', kind: 'disclaimer', text: text.replace(/^["“]|["”]$/g, '') }];
  const tests = section === 'tests' ? testsListed(passage) : [];
  return tests.length > 0 ? tests : undefined;
}

function foundIn(phrase: Phrase, passage: Passage, name: string): Found[] {
  const { section, role } = passage;
  const setting: Setting = {
    name,
    isLater: section === 'later',
    isStrict: section === 'context' || section === 'tests',
  };
  const quoted = section === 'excluded' ? undefined : testsQuoted(phrase);
  if (quoted) {
    const saysMore =
      quoted.lead.spoken.length > 8 || quoted.lead.has(terms('bot, agent, assistant, chatbot'));
    return [...(saysMore ? readProse(quoted.lead.skipEnd(EXAMPLE), setting) : []), ...quoted.tests];
  }
  if (role === 'lead-in')
    return readProse(phrase, setting).filter(
      ({ action }) => LEAD_IN_GIVES.has(action) || (action === 'set_description' && phrase.length > 14),
    );
  return section === 'tests' || section === 'disclaimer'
    ? readProse(phrase, setting)
    : readEntry(phrase, passage, setting);
}

/** The reading of one text, which remembers what earlier sentences gave. */
class Reader {
  readonly found: SourcedItem[] = [];
  readonly sentences: UnusedSentence[] = [];
  age = 0;
  /** The newest message sets aside those that it quotes. */
  isFresh = false;
  private readonly linkTitles = new Map<string | undefined, string>();
  private latest: SourcedItem[] = [];

  constructor(private name: string) {}

  *read(written: Passage): Steps<void> {
    const passage = { ...written, text: this.withBareLinks(written.text) };
    const { text, shown, section, role } = passage;
    const whole = this.withBareLinks(shown ?? text);
    const found = wholePassage(passage);
    if (found) this.add(whole, found, role === 'aside' || role === 'title');
    else
      for (const [at, { phrase }] of sentencesOf(text).entries()) {
        // Only its first sentence completes a lead-in, or is the value that a label asks for.
        const rest = { text, role: 'prose', section: ONE_VALUE.has(section) ? undefined : section } as const;
        this.sentence(
          phrase,
          at === 0 ? passage : rest,
          at === 0 && shown !== undefined ? whole : phrase.text,
        );
        yield;
      }
    yield;
  }

  private sentence(phrase: Phrase, passage: Passage, shown: string): void {
    const { section, role } = passage;
    this.isFresh ||= this.age === 0 && phrase.startsWith(TAKES_BACK);
    if (role === 'prose' && isPleasantry(phrase) && (section === undefined || section === 'context'))
      this.add(shown, [], true);
    else if (phrase.length > LONGEST_SENTENCE || section === 'ignored') this.add(shown, []);
    else if (!this.completesLatest(phrase, shown))
      this.add(
        shown,
        foundIn(phrase, passage, this.name).filter((command) => !isDenied(command, phrase)),
        role === 'lead-in',
      );
  }

  /** “Send those to Legal” belongs to the boundary before it, and a further question to the examples before it. */
  private completesLatest(phrase: Phrase, shown: string): boolean {
    if (
      this.latest.at(-1)?.command.action === 'add_test' &&
      phrase.text.endsWith('?') &&
      !phrase.has(terms('you, it'))
    ) {
      this.add(shown, [{ action: 'add_test', question: phrase.text }]);
      return true;
    }
    const open = this.latest.filter(
      ({ command }) =>
        command.action === 'add_boundary' && command.kind !== 'internalOnly' && command.note === undefined,
    );
    const note = open.length > 0 && phrase.has(POINTS_BACK) ? redirectIn(phrase) : undefined;
    if (note === undefined) return false;
    for (const item of open)
      Object.assign(item, {
        command: { ...item.command, kind: 'decline', note },
        sentence: `${item.sentence} ${shown}`,
      });
    return true;
  }

  private add(whole: string, found: readonly Found[], isAside = false): void {
    const sentence = truncate(whole, LONGEST_QUOTED);
    this.sentences.push({ sentence, ...(isAside && { isAside }) });
    this.latest = found.map(({ isGuess, ...command }) => {
      const title = command.action === 'add_source' ? this.linkTitles.get(command.address) : undefined;
      if (command.action === 'set_name' && (!isGuess || this.name === '')) this.name = command.text;
      return {
        command: { ...command, ...(title && { name: title }) },
        sentence,
        age: this.age,
        ...(isGuess && { isGuess }),
      };
    });
    this.found.push(...this.latest);
  }

  private withBareLinks(text: string): string {
    return text.replace(TITLED_LINK, (_, title: string, address: string) => {
      if (!/^(?:https?:|www\.|(?:this|here|link|click here)?$)/i.test(title))
        this.linkTitles.set(readLink(address)?.url, asSourceName(title));
      return address;
    });
  }
}

/** `brief` is the agent that the text is for, which may be blank. `note` came with the text, and counts first. */
export function* readRequirements(text: string, brief: Brief, note = ''): Steps<Requirements> {
  const reader = new Reader(brief.agent.name);
  // Read apart, since a line above it would cost a document its title and an email its header.
  for (const line of note.split('\n').filter(Boolean))
    yield* reader.read({ text: line, section: undefined, role: 'prose' });
  for (const [age, { lines, trimmings, subject }] of lettersOf(text).entries()) {
    reader.age = age;
    // A quoted message is read only where the newer ones do not describe an agent themselves.
    const isHistory =
      age > 0 && (reader.isFresh || reader.found.some(({ command }) => command.action === 'set_description'));
    for (const passage of passagesOf(lines))
      yield* reader.read(isHistory ? { ...passage, role: 'aside' } : passage);
    if (
      subject !== undefined &&
      !isHistory &&
      /\b(?:agent|bot|chatbot|assistant|copilot|helper)$/i.test(subject)
    )
      yield* reader.read({ text: subject, section: undefined, role: 'title' });
    for (const line of trimmings) yield* reader.read({ text: line, section: undefined, role: 'aside' });
  }
  const gathered = gather(reader.found, brief);
  // A name that follows from a title is no draft.
  const items = gathered.some(({ command, isGuess }) => !isGuess || command.action !== 'set_name')
    ? gathered.map(({ age, ...item }) => item)
    : [];
  const used = items.map(({ sentence }) => sentence).join('\n');
  const unused = new Map(
    reader.sentences.filter(({ sentence }) => !used.includes(sentence)).map((each) => [each.sentence, each]),
  );
  return { items, unused: [...unused.values()] };
}
