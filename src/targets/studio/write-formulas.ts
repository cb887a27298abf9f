// Writing text into the three kinds of field that Copilot Studio reads as Power Fx.
import { isList, isRecord } from '../../base/path.js';

/** Power Fx of our own making, as opposed to a user's text. */
export class Formula {
  constructor(readonly code: string) {}
}

/** Text with values in it. */
export type Phrase = readonly (string | Formula)[];

function fxString(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

const RESERVED = /^(?:true|false|in|exactin|And|Or|Not|As|Self|Parent|ThisItem|ThisRecord)$/;

export function fxName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && !RESERVED.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
}

/** For instructions, messages and prompts, where braces hold a formula. */
export function templateLine(text: string | Phrase): string {
  const line = [text]
    .flat()
    .map((part) => (part instanceof Formula ? `{${part.code}}` : part.replace(/[{}]/g, '$&$&')))
    .join('');
  return line.startsWith('=') ? `{"="}${line.slice(1)}` : line;
}

/** The text itself when it holds no value, and otherwise the formula that joins its parts. */
export function joined(phrase: Phrase): string | Formula {
  if (phrase.every((part) => typeof part === 'string')) return phrase.join('');
  const parts = phrase.filter((part) => part !== '');
  return new Formula(parts.map((part) => (part instanceof Formula ? part.code : fxString(part))).join(' & '));
}

/** For addresses, values and display names, where a leading `=` starts a formula. */
export function expression(value: string | Formula): string {
  if (value instanceof Formula) return `=${value.code}`;
  return value.startsWith('=') ? `=${fxString(value)}` : value;
}

function holdsFormula(value: unknown): boolean {
  if (value instanceof Formula) return true;
  return (isList(value) || isRecord(value)) && Object.values(value).some(holdsFormula);
}

export function fxValue(value: unknown): string {
  if (value instanceof Formula) return value.code;
  if (typeof value === 'string') return fxString(value);
  if (isList(value)) return `[${value.map(fxValue).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${fields.map(([key, item]) => `${fxName(key)}: ${fxValue(item)}`).join(', ')}}`;
}

/** A card is JSON unless it shows a variable. */
export function cardContent(card: unknown): string {
  return holdsFormula(card) ? `=${fxValue(card)}` : JSON.stringify(card, null, 2);
}

/** Splits text at each `{name}` that `valueOf` knows. Any other brace stays text. */
export function withValues(text: string, valueOf: (name: string) => string | Formula | undefined): Phrase {
  return text
    .split(/(\{[^{}]{1,100}\})/)
    .map((part, at) => (at % 2 === 1 ? (valueOf(part.slice(1, -1).trim()) ?? part) : part));
}
