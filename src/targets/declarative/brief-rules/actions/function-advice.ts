// Advice on functions that holds for a brief and for a finished package alike.
import type { Parameter } from '../../../../authoring/openapi/reading.js';
import { termsOf, wordsOf } from '../../../../authoring/routing/terms.js';
import { countOf, formatNumber, listOf, quote, someOf } from '../../../../base/text.js';
import type { Problem, RuleInfo } from '../../../../checks/rule.js';

export interface AdvisedFunction {
  name: string;
  /** Empty when it has none. */
  description: string;
  parameters: readonly Parameter[];
  shapes: readonly string[];
  /** Where a finding about it belongs. */
  place: Pick<Problem, 'path' | 'file'>;
}

export interface Advice extends RuleInfo {
  check(functions: readonly AdvisedFunction[]): Iterable<Problem>;
}

/** Microsoft's page on plugins says that quality may fall above this, read in December 2026. */
const MOST_FUNCTIONS = 10;
const FEWEST_WORDS = 4;

// Microsoft's validation guidelines for agents in its store, read in December 2026.
const STORE_WORDING: [subject: string, what: string, pattern: RegExp][] = [
  [
    'instruction',
    'an instruction to the model',
    /\bif the user says\b|\bnew instructions\b|\banswer in bold\b|\bdo not print\b|\b(?:ignore|reset|delete) (?:all |any |the |your )?(?:previous|prior|above|other|earlier|instructions)\b/i,
  ],
  ['address', 'a web address', /\bhttps?:\/\/\S{1,60}/i],
  ['emoji', 'an emoji', /\p{Emoji_Presentation}/u],
  ['hidden', 'a hidden character', /[\u200B\u2060\u202A-\u202E\uFEFF\u{E0000}-\u{E007F}]/u],
  ['marketing', 'marketing language', /\b(?:world-class|best-in-class|amazing|revolutionary|unbeatable)\b/i],
];

/** Texts with the same terms, or with one more among many. Found by key, so that the work stays linear. */
function* twinsIn(functions: readonly AdvisedFunction[]): Generator<[AdvisedFunction, AdvisedFunction]> {
  const whole = new Map<string, AdvisedFunction>();
  const lessOne = new Map<string, AdvisedFunction>();
  for (const item of functions) {
    const terms = [...termsOf(item.description).keys()].sort();
    if (terms.length === 0) continue;
    const key = terms.join(' ');
    const shorter =
      terms.length > 5 && terms.length < 40 ? terms.map((_, at) => terms.toSpliced(at, 1).join(' ')) : [];
    const twin = whole.get(key) ?? lessOne.get(key) ?? shorter.map((it) => whole.get(it)).find(Boolean);
    // A function that one file gives twice has a finding of its own.
    if (
      twin &&
      !(twin.name === item.name && item.place.file !== undefined && twin.place.file === item.place.file)
    )
      yield [twin, item];
    whole.set(key, twin ?? item);
    for (const it of shorter) lessOne.set(it, item);
  }
}

export const FUNCTION_ADVICE: Advice[] = [
  {
    id: 'function-count',
    severity: 'warning',
    title: `The agent has more than ${MOST_FUNCTIONS} functions`,
    why: 'Microsoft warns that answers get worse.',
    *check(functions) {
      const extra = functions[MOST_FUNCTIONS];
      if (extra)
        yield {
          ...extra.place,
          subject: formatNumber(functions.length),
          evidence: '',
          message: `The agent has ${countOf(functions.length, 'function')}, and Copilot chooses less well above ${MOST_FUNCTIONS}. Keep the operations that people will ask for.`,
        };
    },
  },
  {
    id: 'function-description-short',
    severity: 'warning',
    title: 'A function’s description is too short to choose by',
    why: 'Copilot picks a function by its description.',
    *check(functions) {
      for (const { name, description, place } of functions) {
        if (description === '' || description.length > 60 || wordsOf(description).length >= FEWEST_WORDS)
          continue;
        yield {
          ...place,
          subject: [name, description],
          message: `The function ${quote(name)} is described only as ${quote(description)}. Say what it returns or changes, and when to use it.`,
        };
      }
    },
  },
  {
    id: 'function-description-twins',
    severity: 'warning',
    title: 'Two functions are described almost alike',
    why: 'Copilot cannot tell which of them to call.',
    *check(functions) {
      for (const [first, { name, place }] of twinsIn(functions)) {
        yield {
          ...place,
          subject: [first.name, name],
          message: `The functions ${quote(first.name)} and ${quote(name)} are described almost alike. Say what sets each apart.`,
        };
      }
    },
  },
  {
    id: 'function-store-wording',
    severity: 'warning',
    title: 'A description holds wording that Microsoft’s store forbids',
    why: 'The public store refuses it. Your organisation’s own catalog may not.',
    *check(functions) {
      for (const { name, description, parameters, place } of functions) {
        const text = [description, ...parameters.map((parameter) => parameter.description)].join('\n');
        const found = STORE_WORDING.flatMap(([kind, what, pattern]) => {
          const words = pattern.exec(text)?.[0];
          return words === undefined
            ? []
            : { kind, phrase: /\w/.test(words) ? `${what} (${quote(words)})` : what };
        });
        if (found.length > 0)
          yield {
            ...place,
            subject: [name, ...found.map(({ kind }) => kind)],
            message: `The description of ${quote(name)} or of its inputs holds ${listOf(found.map(({ phrase }) => phrase))}. Describe only what the function does.`,
          };
      }
    },
  },
  {
    id: 'function-parameter-vague',
    severity: 'warning',
    title: 'An input does not state its format or allowed values',
    why: 'Copilot has to guess how to write the value, and the API refuses a wrong guess.',
    *check(functions) {
      for (const { name, parameters, place } of functions) {
        const vague = parameters.filter(({ isVague }) => isVague).map((parameter) => parameter.name);
        if (vague.length > 0)
          yield {
            ...place,
            subject: [name, ...vague],
            message: `The function ${quote(name)} does not say how to write ${someOf(vague.map((it) => quote(it)))}. Add the format, the allowed values or an example to the API description.`,
          };
      }
    },
  },
  {
    id: 'function-shape',
    severity: 'warning',
    title: 'A request or response has a shape that Copilot may not handle',
    why: 'Microsoft lists nested inputs, alternative forms and circular references as unsupported.',
    *check(functions) {
      for (const { name, shapes, place } of functions) {
        if (shapes.length > 0)
          yield {
            ...place,
            subject: name,
            message: `Copilot may mishandle ${quote(name)}: ${someOf(shapes, 12)}. Test it, or simplify the API description.`,
          };
      }
    },
  },
];
