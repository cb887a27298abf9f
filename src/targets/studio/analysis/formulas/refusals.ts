// Formulas that Copilot Studio would refuse, or read otherwise than they were meant.
import { asSentence, quote, someOf } from '../../../../base/text.js';
import { nearestSpelling } from '../../../../brief/misspellings.js';
import { type Diagnostic, type Node, pathOf, walk } from '../../../../power-fx/index.js';
import { systemType } from '../../types/index.js';
import { inStep, stepId } from '../../walk.js';
import type { Defect } from '../defect.js';
import { type Formula, placeOf, quoteCode } from './find.js';
import type { Typing } from './typing.js';

const BARE_WORDS = /^(?!(?:true|false)$)\p{L}[\p{L}\p{N}_ ]{0,57}$/u;
const TEXTS_AND_COMMENTS = /"[^"]*"|'[^']*'|\/\*[^]*?(?:\*\/|$)|\/\/.*/g;
const LIKE_CODE = /\b(?:Topic|Global|System|Env)\.\w|&&|\|\||\w\(|[&+*=<>] *["\d(]/;

/** A `//` comment that runs to the end of a formula on one line, as it does when YAML has joined the lines. */
function closingComment({ source }: Formula): string | undefined {
  if (!source.includes('//') || source.trim().includes('\n')) return undefined;
  return source.match(TEXTS_AND_COMMENTS)?.find((it) => it.startsWith('//'));
}

function nodeAround(
  tree: Node | undefined,
  { start, end }: Diagnostic,
  fits: (node: Node) => boolean,
): Node | undefined {
  let found: Node | undefined;
  if (tree)
    walk(tree, (node) => {
      if (node.start <= start && node.end >= end && fits(node)) found = node;
    });
  return found;
}

function choiceDefect(
  formula: Formula,
  diagnostic: Diagnostic,
  typing: Typing,
): Omit<Defect, 'path'> | undefined {
  const { step, tree, reads } = formula;
  if (diagnostic.kind === 'choice-with-text') {
    const around =
      nodeAround(tree, diagnostic, ({ kind }) => kind === 'binary' || kind === 'call') ?? diagnostic;
    const { name } =
      reads.find(
        ({ name, node }) =>
          node.start >= around.start && node.end <= around.end && typing.typeOf(name).kind === 'choice',
      ) ?? {};
    if (!name) return undefined;
    const says = `compares the choice ${name} with a text${inStep(step)}. Compare Text(${name}) instead.`;
    return { kind: 'studio-formula-broken', subject: [name, stepId(step)], says };
  }
  if (diagnostic.kind !== 'unknown-choice') return undefined;
  const member = nodeAround(tree, diagnostic, ({ kind }) => kind === 'member');
  const [set = '', item = ''] = (member && pathOf(member)) ?? [];
  const ids = typing.listNamed(set)?.items.map(({ id }) => quote(id));
  if (!ids) return undefined;
  const says = `names the choice ${quote(item)}${inStep(step)}, which is not in its list. Use ${someOf(ids, 8, 'or')}.`;
  return { kind: 'studio-choice-unknown', subject: [item, stepId(step)], says };
}

function unknownName(name: string, { part }: Typing): string | undefined {
  if (/\.(?:topic|entity)\./.test(name))
    return `The agent has no list of choices ${quote(name, 150)}. Name the topic, its trigger and the question that holds the list.`;
  const variables = [...part.inputs, ...part.writes.map((write) => write.name)];
  const meant = variables.find((variable) => variable.split('.')[1] === name);
  const prefix = nearestSpelling(name.slice(0, 20), ['Topic', 'Global', 'System']);
  return (meant ?? prefix) && `Nothing is called ${quote(name)}. Write ${meant ?? prefix}.`;
}

/** What other languages write, and what Power Fx has for it. */
const HABITS: [pattern: RegExp, advice: string][] = [
  [/==/, 'Write = to compare.'],
  [/!=/, 'Write <> for “is not”.'],
  [/\s(?:and|AND|or|OR)\s|\b(?:not|NOT)\s/, 'Write And, Or and Not with one capital.'],
  [/[“”„‘’]/, 'Write straight double quotes around text.'],
];

/** What to write instead, for the mistakes that are often made. */
function remedy(
  { source, reads }: Formula,
  { kind, start, end, message }: Diagnostic,
  typing: Typing,
): string {
  const code = source.slice(start, end);
  if (kind === 'syntax') {
    const around = source.slice(Math.max(0, start - 'not '.length), start + 'and '.length);
    return HABITS.find(([pattern]) => pattern.test(around))?.[1] ?? '';
  }
  if (kind === 'unknown-name' && code.startsWith("'") && source[end] !== '.')
    return 'Text goes in double quotes.';
  const isText = reads.some(({ name }) => name === code) && typing.typeOf(code).kind === 'text';
  return isText && message.startsWith('Expected a number,')
    ? `Write Value(${code}) for a number, or DateValue(${code}) for a date.`
    : '';
}

function refusal(formula: Formula, diagnostic: Diagnostic, typing: Typing): Omit<Defect, 'path'> {
  const { step, text, source, isInTemplate } = formula;
  const { kind, start, end, message, name = '' } = diagnostic;
  if (isInTemplate && BARE_WORDS.test(source)) {
    const says = `reads ${quote(`{${source}}`)}${inStep(step)} as a formula, but it names no variable. Put “Topic.” or “Global.” before the name, or write each brace twice.`;
    return { kind: 'studio-variable-unset', subject: [`{${source}}`, stepId(step)], says, isDoubtful: true };
  }
  const shown = source.trim().length <= 80 || start < 20 ? source : `…${source.slice(start - 20, end + 40)}`;
  const isSwallowed = kind === 'syntax' && closingComment(formula) !== undefined;
  const reason = isSwallowed
    ? 'Its // comment swallows the rest of it. Write the formula under “|-”, which keeps its lines apart.'
    : ((kind === 'unknown-name' ? unknownName(name, typing) : undefined) ??
      `${asSentence(message)} ${remedy(formula, diagnostic, typing)}`.trim());
  const braces =
    isInTemplate && kind === 'syntax' && source !== text ? ' Write a brace that is plain text twice.' : '';
  return {
    kind: 'studio-formula-broken',
    subject: [text, stepId(step)],
    says: `has a broken formula${inStep(step)}: ${quoteCode(shown)}. ${reason}${braces}`,
    // Braces around no code may pass as text, a list of choices may be one that the environment holds, and a limit may be ours alone.
    isDoubtful:
      (isInTemplate && (step.role === 'root' || (source !== text && !LIKE_CODE.test(source)))) ||
      kind === 'limit' ||
      name.includes('.entity.'),
  };
}

/** The first thing that is wrong with a formula. The rest often follows from it. */
export function formulaDefect(formula: Formula, typing: Typing): Defect | undefined {
  const { step, source } = formula;
  const path = placeOf(formula);
  const diagnostic = (formula.error ? [formula.error] : typing.checked(formula).diagnostics).find(
    // A group such as `System.User` can be used whole, as a record.
    ({ kind, start, end }) =>
      kind !== 'unsupported' && systemType(source.slice(start, end))?.kind !== 'namespace',
  );
  if (diagnostic)
    return { path, ...(choiceDefect(formula, diagnostic, typing) ?? refusal(formula, diagnostic, typing)) };
  const comment = closingComment(formula) ?? '';
  if (!LIKE_CODE.test(comment)) return undefined;
  const says = `has a comment${inStep(step)} that seems to swallow a part of its formula: ${quote(comment, 60)}. Write the formula under “|-”, which keeps its lines apart.`;
  return { kind: 'studio-formula-comment', path, subject: [stepId(step)], says };
}
