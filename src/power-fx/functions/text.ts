import type { Functions, FxFunction } from '../binding/call.js';
import { concatenation } from '../binding/operators.js';
import { FLOAT, INTEGER, optional, strict, TEXT } from '../binding/signature.js';
import { allowRows, fail, invalid, joinText, Unsupported } from '../values/faults.js';
import { tableType, TYPES } from '../values/types.js';
import { column } from '../values/values.js';

function atLeast(least: number, value: number, what: string): number {
  return value < least ? invalid(`${what} must be at least ${least}.`) : value;
}

const count = (value: number): number => Math.trunc(atLeast(0, value, 'The number of characters'));
const offset = (position: number): number => atLeast(1, position, 'The starting position') - 1;

function ofText(work: (text: string) => string): FxFunction {
  return strict({ takes: [TEXT], gives: TYPES.text, columns: true }, ([text]) => work(text));
}

/** One character for one, as .NET does it: ß does not become SS. */
function upper(text: string): string {
  return text.replace(/[a-z]+|[^\0-\x7f]/gu, (found) =>
    found.toUpperCase().length === found.length ? found.toUpperCase() : found,
  );
}

function substitute(text: string, old: string, replacement: string, instance: number | undefined): string {
  if (instance !== undefined) atLeast(1, instance, 'The instance');
  if (old === '') return text;
  const pieces = text.split(old);
  if (instance === undefined) return joinText(pieces, replacement);
  return instance >= pieces.length
    ? text
    : pieces.slice(0, instance).join(old) + replacement + pieces.slice(instance).join(old);
}

const ENTITIES: Partial<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };
const NAMED: Partial<Record<string, string>> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  apos: "'",
  nbsp: '\u00a0',
};

function decodeEntity(entity: string, body: string): string {
  if (!body.startsWith('#')) {
    if (Object.hasOwn(NAMED, body)) return NAMED[body] ?? entity;
    throw new Unsupported(`PlainText does not know the entity ${entity}.`);
  }
  const code = Number(body.slice(1).replace(/^x/i, '0x'));
  return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}

/** Drops each stretch from an opening to its closing. */
function without(text: string, opening: string, closing: string): string {
  const lower = text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  let kept = '';
  let at = 0;
  for (;;) {
    const start = lower.indexOf(opening, at);
    const end = start < 0 ? -1 : lower.indexOf(closing, start);
    if (end < 0) return kept + text.slice(at);
    kept += text.slice(at, start);
    at = end + closing.length;
  }
}

function plainText(html: string): string {
  const hidden = ['header', 'script', 'style'].reduce(
    (text, tag) => without(text, `<${tag}`, `</${tag}>`),
    without(html, '<!--', '-->'),
  );
  const broken = hidden.replace(/<(?:br|li)\b[^<>]*>/gi, '\n').replace(/<(?:div|p|tr)\b[^<>]*>/gi, '\n\n');
  return broken
    .replace(/<[^<>]*>/g, '')
    .replace(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,8});/gi, decodeEntity)
    .trim();
}

function encodeUrl(text: string): string {
  const whole = text.replace(/\p{Cs}/gu, '\ufffd');
  return encodeURIComponent(whole).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

export const TEXT_FUNCTIONS: Functions = {
  Concatenate: { arity: [1, Infinity], bind: (call) => concatenation(call.arguments(), true) },
  Len: strict({ takes: [TEXT], gives: TYPES.decimal, columns: true }, ([text]) => text.length),
  Left: strict({ takes: [TEXT, FLOAT], gives: TYPES.text, columns: true }, ([text, length]) =>
    text.slice(0, count(length)),
  ),
  Right: strict({ takes: [TEXT, FLOAT], gives: TYPES.text, columns: true }, ([text, length]) =>
    text.slice(Math.max(0, text.length - count(length))),
  ),
  Mid: strict(
    { takes: [TEXT, INTEGER, optional(FLOAT, Infinity)], gives: TYPES.text, columns: true },
    ([text, start, length]) => text.slice(offset(start)).slice(0, count(length)),
  ),
  Find: strict(
    { takes: [TEXT, TEXT, optional(INTEGER, 1)], gives: TYPES.decimal, columns: true },
    ([sought, text, start]) => {
      if (offset(start) > text.length) invalid('The starting position is past the end of the text.');
      return text.indexOf(sought, start - 1) + 1 || null;
    },
  ),
  Replace: strict(
    { takes: [TEXT, INTEGER, FLOAT, TEXT], gives: TYPES.text, columns: true },
    ([text, start, length, replacement]) =>
      text.slice(0, offset(start)) + replacement + text.slice(start - 1 + count(length)),
  ),
  Substitute: strict(
    { takes: [TEXT, TEXT, TEXT, optional(INTEGER, undefined)], gives: TYPES.text, columns: true },
    (args) => substitute(...args),
  ),
  Split: strict(
    { takes: [TEXT, TEXT], gives: tableType({ Value: TYPES.text }) },
    ([text, separator], run) => {
      const pieces = text.split(separator);
      allowRows(pieces.length);
      run.spend(pieces.length);
      return column(pieces);
    },
  ),
  StartsWith: strict({ takes: [TEXT, TEXT], gives: TYPES.boolean }, ([text, start]) =>
    upper(text).startsWith(upper(start)),
  ),
  EndsWith: strict({ takes: [TEXT, TEXT], gives: TYPES.boolean }, ([text, end]) =>
    upper(text).endsWith(upper(end)),
  ),
  Lower: ofText((text) => text.replaceAll('Σ', 'σ').toLowerCase()),
  Upper: ofText(upper),
  Proper: ofText((text) =>
    text
      .toLowerCase()
      .replace(/(\p{L})([\p{L}\p{M}\p{N}']*)/gu, (_, first: string, rest: string) => upper(first) + rest),
  ),
  Trim: ofText((text) => text.trim().replace(/ +/g, ' ')),
  TrimEnds: ofText((text) => text.trim()),
  Char: strict({ takes: [INTEGER], gives: TYPES.text, columns: true, constant: true }, ([code]) =>
    code >= 1 && code <= 255 ? String.fromCharCode(code) : invalid('Char takes a number from 1 to 255.'),
  ),
  UniChar: strict({ takes: [INTEGER], gives: TYPES.text, columns: true, constant: true }, ([code]) => {
    if (code < 1 || code > 0x10ffff) invalid('There is no character with this number.');
    return code >= 0xd800 && code <= 0xdfff
      ? fail('NotApplicable', 'This number is half of a character.')
      : String.fromCodePoint(code);
  }),
  EncodeUrl: strict({ takes: [TEXT], gives: TYPES.text }, ([text]) => encodeUrl(text)),
  EncodeHTML: strict({ takes: [TEXT], gives: TYPES.text }, ([text]) =>
    text.replace(
      /[<>&"'\u00a0-\u00ff\u{10000}-\u{10ffff}]/gu,
      (found) => ENTITIES[found] ?? `&#${found.codePointAt(0) ?? 0};`,
    ),
  ),
  PlainText: strict({ takes: [TEXT], gives: TYPES.text }, ([html]) => plainText(html)),
};
