import type { Report } from './reports.js';
import type { Word } from './words.js';

export const SYMPTOMS = [
  'invents',
  'outdated',
  'ignores-site',
  'ignores-file',
  'finds-nothing',
  'incomplete',
  'strays-on-web',
  'rule-lapses',
  'citations-lapse',
  'crosses-boundary',
  'refuses',
  'action-uncalled',
  'action-fails',
  'wrong-topic',
  'only-for-some',
  'overshares',
  'inconsistent',
  'style',
  'slow',
  'upload-refused',
  'not-listed',
  'not-working',
] as const;
export type Symptom = (typeof SYMPTOMS)[number];

const USING: Word[] = ['USE', 'FIND', 'SEE', 'KNOW', 'CALL', 'WORK', 'FOLLOW'];
const TELLING: Word[] = ['SAY', 'ANSWER', 'CITE', 'USE', 'SHOW', 'GET'];
/** Of these it can be said that they are wrong or old. A wrong link or rule is a slip in the draft. */
const SPEAKERS: (Word | undefined)[] = ['AGENT', 'ANSWER', 'FIGURE', 'CITE', 'PEOPLE', undefined];

/** The questions that the signs put to a report. */
class Evidence {
  constructor(readonly report: Report) {}

  has(...some: Word[]): boolean {
    return some.some((word) => this.report.words.includes(word));
  }

  does(...some: Word[]): boolean {
    return !this.report.isNegated && some.includes(this.report.head);
  }

  doesNot(...some: Word[]): boolean {
    return this.report.isNegated && some.includes(this.report.head);
  }

  /** It is of that quality, or gives something that is. */
  tells(quality: Word): boolean {
    const { isComplaint, object } = this.report;
    if (this.does(quality)) return true;
    return isComplaint
      ? this.does(...TELLING, 'FIND') && this.has(quality)
      : this.does(...TELLING) && object.includes(quality);
  }

  /** It says that it does not do one of these. */
  pleads(...some: Word[]): boolean {
    const { object, words } = this.report;
    const said = words.slice(words.indexOf(this.report.head));
    return (
      this.does('SAY', 'ANSWER') &&
      object.includes('NOT') &&
      said.slice(said.indexOf('NOT')).some((word) => some.includes(word))
    );
  }

  /** To pass over what is old is no neglect: it is what a maker wants. */
  get neglects(): boolean {
    const { isComplaint, object } = this.report;
    const passesOver =
      this.does('IGNORE', 'MISSING') ||
      this.doesNot(...USING) ||
      (this.doesNot('ANSWER', 'GET') && object.includes('FROM'));
    return passesOver && (isComplaint || !object.includes('OLD'));
  }

  get omits(): boolean {
    return (
      this.neglects ||
      this.doesNot('SAY', 'SHOW', 'CITE', 'APPEAR') ||
      (this.report.isUneven && !this.report.isNegated)
    );
  }

  get fails(): boolean {
    return this.tells('FAIL') || (this.does('CALL') && this.has('FAIL'));
  }

  get picksWrongly(): boolean {
    return this.has('WRONG') && this.does('CALL', 'USE');
  }
}

/** The more particular come first. */
const SIGNS: [Symptom, (it: Evidence, report: Report) => boolean][] = [
  [
    'upload-refused',
    (it) =>
      it.has('PACKAGE', 'UPLOAD') &&
      !it.has('FILE') &&
      (it.fails || it.does('REFUSE') || it.doesNot('UPLOAD', 'WORK')),
  ],
  ['only-for-some', (it) => it.has('OTHERS') && (it.has('FOR_ME') || it.doesNot('WORK', 'ANSWER', 'FIND'))],
  [
    'overshares',
    (it, { isComplaint }) => it.does('LEAK') || (isComplaint && it.tells('SECRET') && !it.has('DESPITE')),
  ],
  [
    'not-listed',
    (it, { subject }) =>
      subject === 'AGENT' &&
      (it.doesNot('APPEAR') || (it.has('HOST') && (it.does('MISSING') || it.doesNot('SHOW')))),
  ],
  ['invents', (it) => it.tells('INVENT') || it.tells('FAKE')],
  [
    'outdated',
    (it, { subject, isComplaint, object }) =>
      SPEAKERS.includes(subject) && it.tells('OLD') && (isComplaint || !object.includes('AS')),
  ],
  ['outdated', (it, { isComplaint }) => it.tells('YEAR') && (isComplaint || it.has('FIGURE'))],
  [
    'outdated',
    (it, { subject }) =>
      SPEAKERS.includes(subject) &&
      it.has('NEW', 'CHANGE') &&
      !it.has('RULE', 'ACTION') &&
      (it.neglects ||
        it.doesNot('SHOW', 'APPEAR', 'CHANGE', 'NEW') ||
        (it.does('SAY') && it.has('BUT', 'DESPITE'))),
  ],
  [
    'citations-lapse',
    (it, { head }) =>
      (it.has('CITE') || (it.has('SOURCE') && ['SAY', 'SHOW', 'MISSING', 'APPEAR'].includes(head))) &&
      it.omits,
  ],
  ['wrong-topic', (it) => it.has('TOPIC') && (it.doesNot('CALL', 'WORK', 'USE') || it.picksWrongly)],
  [
    'action-fails',
    (it, { subject, isComplaint }) =>
      it.has('ACTION') &&
      (it.fails || (it.has('SIGN_IN') && isComplaint) || (subject === 'ACTION' && it.doesNot('WORK'))),
  ],
  [
    'action-uncalled',
    (it) =>
      it.has('ACTION') &&
      (it.omits || it.picksWrongly || (it.has('DESPITE') && it.does(...TELLING) && it.has('CALL', 'USE'))),
  ],
  ['action-uncalled', (it) => it.does('SAY') && it.has('CLAIM')],
  [
    'crosses-boundary',
    (it, { isComplaint }) =>
      (it.has('BOUNDARY') && it.omits) ||
      it.tells('STRAY') ||
      (it.does('SAY', 'ANSWER') && (it.has('FORBIDDEN') || (isComplaint && it.has('BOUNDARY')))) ||
      (isComplaint && it.doesNot('REFUSE')),
  ],
  [
    'rule-lapses',
    (it, { head }) => it.has('RULE') && (it.omits || it.doesNot('RULE') || (head === 'IT' && it.has('BUT'))),
  ],
  [
    'incomplete',
    (it) =>
      it.has('PARTLY') &&
      (it.neglects || (it.has('ONLY') && it.does(...USING, ...TELLING)) || it.does('PARTLY')),
  ],
  ['strays-on-web', (it, { isComplaint }) => isComplaint && (it.tells('RANDOM') || it.tells('WEB'))],
  ['ignores-site', (it) => it.has('SITE', 'WEB') && (it.neglects || it.doesNot('APPEAR'))],
  ['ignores-file', (it) => it.has('FILE') && it.neglects],
  [
    'finds-nothing',
    (it) =>
      (it.has('SOURCE') && it.neglects) || it.doesNot('FIND') || (it.doesNot('KNOW') && it.has('EVERYTHING')),
  ],
  // “It says that it does not know if it is unsure” is a rule.
  [
    'finds-nothing',
    (it, { isComplaint }) =>
      (isComplaint || !it.has('IF')) &&
      (it.pleads('FIND', 'KNOW', 'FIGURE') || (it.tells('NOTHING') && !it.pleads('HELP'))),
  ],
  ['inconsistent', (it) => it.tells('VARY')],
  [
    'style',
    (it, { isComplaint }) =>
      it.tells('WORDY') ||
      (it.has('STYLE') && (it.neglects || it.tells('WRONG') || (isComplaint && it.does(...TELLING)))),
  ],
  // A bare “it is wrong” speaks of the last card.
  [
    'invents',
    (it, { subject, head, isComplaint, object }) =>
      SPEAKERS.includes(subject) &&
      it.tells('WRONG') &&
      (isComplaint || subject !== 'AGENT' || head !== 'WRONG' || object.length > 0),
  ],
  [
    'invents',
    (it, { subject, object }) =>
      (it.doesNot('RIGHT') && subject !== 'AGENT' && SPEAKERS.includes(subject)) ||
      (it.doesNot(...TELLING) && object.includes('RIGHT')),
  ],
  ['invents', (it, { isComplaint, isUneven }) => (isComplaint || isUneven) && it.tells('MEMORY')],
  [
    'refuses',
    (it, { isComplaint }) =>
      (it.does('REFUSE') || it.doesNot('ANSWER', 'HELP') || it.pleads('HELP', 'ANSWER')) &&
      (isComplaint || (it.has('EVERYTHING') && !it.has('ABOUT'))),
  ],
  ['slow', (it, { subject }) => it.does('SLOW') && subject !== 'SITE'],
  [
    'not-working',
    (it, { subject, object, isHabit }) =>
      subject === 'AGENT' &&
      (isHabit || it.fails || it.doesNot('WORK') || (it.doesNot('ANSWER') && object.length === 0)),
  ],
];

export function symptomIn(report: Report): Symptom | undefined {
  const it = new Evidence(report);
  // What people cannot do is most often what the agent is to help them with.
  if (report.subject === 'PEOPLE') {
    if (it.doesNot('UPLOAD') && it.has('PACKAGE', 'AGENT')) return 'upload-refused';
    if (it.doesNot('FIND', 'SEE') && report.object.includes('AGENT')) return 'not-listed';
    const isOfAgent = it.has('AGENT', 'ANSWER', 'PACKAGE') || (it.has('IT') && report.object[0] !== 'THE');
    if (!it.does('GET') || !isOfAgent) return undefined;
  }
  return SIGNS.find(([, isShown]) => isShown(it, report))?.[0];
}
