import type { z } from 'zod';
import { assertShallow, parseDataText } from '../base/data-file.js';
import { decodeTextFile } from '../base/decode-text.js';
import { UserError } from '../base/errors.js';
import { INPUT_LIMITS } from '../base/input-limits.js';
import { formatPath, isRecord, type Json } from '../base/path.js';
import { assertListLength, assertListLimits } from './list-limits.js';
import { upgradeOlderBrief } from './older-briefs.js';
import { type Brief, schemaTrusting } from './schema/brief.js';

const KIND_NAMES: Partial<Record<z.ZodParsedType, string>> = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a group of fields',
};

const PROBLEMS_SHOWN = 5;

function describeIssue(issue: z.ZodIssue): string {
  const field = formatPath(issue.path);
  switch (issue.code) {
    case 'invalid_type':
      if (issue.received === 'undefined') return `${field} is missing`;
      return `${field} must be ${KIND_NAMES[issue.expected] ?? issue.expected}, but is ${KIND_NAMES[issue.received] ?? issue.received}`;
    case 'too_big':
      return `${field} must be at most ${String(issue.maximum)}`;
    case 'too_small':
      return `${field} must be at least ${String(issue.minimum)}`;
    default:
      return `${field} ${issue.message}`;
  }
}

/** The sections that a frozen brief holds too, and those that are left to read. */
function sortSections(sections: Json, known: unknown): { shared: Json; unread: Json } {
  // An older brief's tools go into another section.
  if (!isRecord(known) || !Object.isFrozen(known) || 'tools' in sections)
    return { shared: {}, unread: sections };
  const all = Object.entries(sections);
  return {
    shared: Object.fromEntries(all.filter(([name, section]) => section === known[name])),
    unread: Object.fromEntries(all.filter(([name, section]) => section !== known[name])),
  };
}

/**
 * `before` is the brief that this one was made from. A stored brief is its own. What it shares with `known`, if that
 * is a frozen brief, is not read again.
 */
export function parseBrief(value: unknown, name = 'The brief', before?: unknown, known = before): Brief {
  if (!isRecord(value)) {
    throw new UserError('invalid-input', `${name} is not a brief: expected fields such as agent.name.`);
  }
  const { shared, unread } = sortSections(value, known);
  assertShallow(unread, name);
  const upgraded = unread === value ? upgradeOlderBrief(value) : { ...value, ...upgradeOlderBrief(unread) };
  if (value !== before) assertListLimits(upgraded, name, before);
  const result = schemaTrusting(Object.keys(shared)).safeParse(upgraded);
  if (result.success) return result.data;
  const problems = result.error.issues.slice(0, PROBLEMS_SHOWN).map(describeIssue);
  const more = result.error.issues.length - problems.length;
  const rest = more > 0 ? `; and ${more} more` : '';
  throw new UserError('invalid-input', `${name} cannot be read: ${problems.join('; ')}${rest}.`);
}

export function assertBriefSize(bytes: number, name: string): void {
  if (bytes <= INPUT_LIMITS.briefBytes) return;
  throw new UserError(
    'too-large',
    `${name} is larger than ${INPUT_LIMITS.briefBytes / 1024 / 1024} MB, the limit for a brief.`,
  );
}

/** Whether a text has the one field that every brief has, be it sound or broken. */
export function looksLikeBrief(text: string): boolean {
  return /^agent:(?:\s*[{#]|[^\S\n]*\n\s+\w+:)|"agent"\s*:\s*\{/m.test(text);
}

/** A brief inside a Markdown fence, on the lines where it stood. Any other text is given back as it is. */
export function unfenced(text: string): string {
  const lines = text.split('\n');
  const [open = -1, close] = lines.flatMap((line, at) => (/^(?:```|~~~)/.test(line) ? [at] : []));
  const inside = lines.slice(open + 1, close).join('\n');
  const isFenced = open >= 0 && looksLikeBrief(inside) && !looksLikeBrief(lines.slice(0, open).join('\n'));
  return isFenced ? '\n'.repeat(open + 1) + inside : text;
}

export function parseBriefFile(bytes: Uint8Array, name: string): Brief {
  assertBriefSize(bytes.length, name);
  return parseBrief(
    parseDataText(unfenced(decodeTextFile(bytes, name)), name, {
      keepNumberSpelling: true,
      onLongList: (path, length) => {
        assertListLength(name, path, length);
      },
    }),
    name,
  );
}
