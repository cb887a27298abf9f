import { isList, isRecord } from '../base/path.js';
import { type Brief, briefSchema } from './schema/brief.js';

const isEmpty = (value: unknown): boolean =>
  isList(value) ? value.length === 0 : isRecord(value) && Object.values(value).every(isEmpty);

const BLANK: Record<string, unknown> = briefSchema.parse({ agent: { name: '' } });

/** The brief as a file, without the sections that the author never filled. */
export function exportBrief(brief: Brief, records: Record<string, unknown> = {}): string {
  const filled = Object.entries(brief).filter(
    ([key, value]) => !(Object.hasOwn(BLANK, key) && isEmpty(value)),
  );
  return `${JSON.stringify({ ...Object.fromEntries(filled), ...records }, null, 2)}\n`;
}
