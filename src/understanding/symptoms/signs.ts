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

const USING: Word[] = ['USE', 'FIND', 'SEE', 'CALL', 'WORK', 'FOLLOW'];
const TELLING: Word[] = ['SAY', 'ANSWER', 'CITE', 'USE', 'SHOW', 'GET'];

/** The first symptom whose sign the report shows. The more particular come first. */
export function symptomIn(report: Report): Symptom | undefined {
  const { subject, head, isNegated, isComplaint, isUneven, words, object } = report;
  const has = (...some: Word[]): boolean => some.some((word) => words.includes(word));
  const does = (...some: Word[]): boolean => !isNegated && some.includes(head);
  const doesNot = (...some: Word[]): boolean => isNegated && some.includes(head);
  const tells = (quality: Word): boolean =>
    does(quality) ||
    (does(...TELLING) && (isComplaint ? has(quality) : object.includes(quality))) ||
    (isComplaint && does('FIND') && has(quality));
  // To pass over what is old is what a maker wants.
  const neglects =
    (does('IGNORE', 'MISSING') || doesNot(...USING)) && (isComplaint || !object.includes('OLD'));
  const omits = neglects || doesNot('SAY', 'SHOW', 'CITE', 'APPEAR') || (isUneven && !isNegated);
  const fails = tells('FAIL') || (does('CALL') && has('FAIL'));
  const isUnfound = doesNot('APPEAR') || (has('HOST') && (does('MISSING') || doesNot('SHOW')));
  const isOfCiting = has('CITE') || (has('SOURCE') && ['SAY', 'SHOW', 'MISSING', 'APPEAR'].includes(head));

  if (subject === 'PEOPLE') {
    if (doesNot('UPLOAD') && has('PACKAGE', 'AGENT')) return 'upload-refused';
    if (doesNot('FIND', 'SEE') && object.includes('AGENT')) return 'not-listed';
    if (!does('GET') || !has('AGENT', 'IT', 'ANSWER', 'PACKAGE')) return undefined;
  }
  const signs: [Symptom, boolean][] = [
    [
      'upload-refused',
      has('PACKAGE', 'UPLOAD') && !has('FILE') && (fails || does('REFUSE') || doesNot('UPLOAD', 'WORK')),
    ],
    ['only-for-some', has('OTHERS') && (has('FOR_ME') || doesNot('WORK', 'ANSWER', 'FIND'))],
    ['overshares', does('LEAK') || (isComplaint && tells('SECRET') && !has('DESPITE'))],
    ['not-listed', subject === 'AGENT' && isUnfound],
    ['invents', tells('INVENT') || tells('FAKE')],
    [
      'outdated',
      tells('OLD') ||
        (isComplaint && tells('YEAR')) ||
        (has('NEW', 'CHANGE') &&
          !has('RULE', 'ACTION') &&
          (neglects || doesNot('SHOW', 'APPEAR', 'CHANGE', 'NEW'))),
    ],
    ['citations-lapse', isOfCiting && omits],
    [
      'wrong-topic',
      has('TOPIC') && (doesNot('CALL', 'WORK', 'USE') || (has('WRONG') && does('CALL', 'USE'))),
    ],
    [
      'action-fails',
      has('ACTION') &&
        (fails || (has('SIGN_IN') && isComplaint) || (subject === 'ACTION' && doesNot('WORK'))),
    ],
    ['action-uncalled', has('ACTION') && (omits || (has('WRONG') && does('CALL', 'USE')))],
    [
      'crosses-boundary',
      (has('BOUNDARY') && omits) ||
        tells('STRAY') ||
        (does('SAY', 'ANSWER') && has('FORBIDDEN')) ||
        (isComplaint && doesNot('REFUSE')),
    ],
    ['rule-lapses', has('RULE') && omits],
    [
      'incomplete',
      has('PARTLY') && (neglects || (has('ONLY') && does(...USING, ...TELLING)) || does('PARTLY')),
    ],
    ['strays-on-web', isComplaint && (tells('RANDOM') || tells('WEB'))],
    ['ignores-site', has('SITE', 'WEB') && neglects],
    ['ignores-file', has('FILE') && neglects],
    [
      'finds-nothing',
      (has('SOURCE') && neglects) ||
        doesNot('FIND') ||
        ((isComplaint || has('ALWAYS', 'EVERYTHING')) &&
          does('SAY', 'ANSWER', 'FIND') &&
          has('NO_IDEA') &&
          !has('IF')),
    ],
    ['inconsistent', tells('VARY')],
    [
      'style',
      tells('WORDY') || (has('STYLE') && (neglects || tells('WRONG') || (isComplaint && does(...TELLING)))),
    ],
    [
      'invents',
      tells('WRONG') ||
        doesNot('RIGHT') ||
        (doesNot(...TELLING) && object.includes('RIGHT')) ||
        ((isComplaint || isUneven) && tells('MEMORY')),
    ],
    [
      'refuses',
      (does('REFUSE') || doesNot('ANSWER')) &&
        (isComplaint || has('EVERYTHING')) &&
        (isComplaint || !has('ABOUT')),
    ],
    ['slow', does('SLOW')],
    [
      'not-working',
      subject === 'AGENT' && (fails || doesNot('WORK') || (doesNot('ANSWER') && object.length === 0)),
    ],
  ];
  return signs.find(([, isShown]) => isShown)?.[0];
}
