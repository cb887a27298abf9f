// A revision holds its brief as JSON. Where sections are large, it holds `[brief, parts]`: the brief with null in
// their place, and for each the digests of the parts that make up its text. An agent's revisions share those parts.
import { isDeepStrictEqual } from 'node:util';
import { crc32 } from 'node:zlib';
import { BoundedMap } from '../base/content-cache.js';
import { digestOf } from '../base/digest.js';
import { deepFreeze, onceIfFrozen } from '../base/frozen.js';
import { isList, type Json } from '../base/path.js';
import { parseBrief } from '../brief/parse.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Db } from './tables.js';

/** The digests of each large section, in order. */
type Parts = Record<string, string[]>;

export interface StoredBrief {
  brief: Brief;
  briefJson: string;
  parts: Parts;
  /** Of the whole brief as JSON, parts and all. */
  bytes: number;
}

/** In characters. A section below the smallest part stays in its revision. */
const [SMALLEST_PART, USUAL_PART] = [4096, 24_576];

/**
 * The content decides where a part ends, so a change moves no later cut. A cut never falls inside a word, so an id is
 * found in one part or in none.
 */
function cut(json: string): string[] {
  const parts = [''];
  for (const piece of json.split(/(?=,")/)) {
    if (piece.length >= USUAL_PART) parts.push('');
    const part = `${parts.pop() ?? ''}${piece}`;
    parts.push(part);
    if (part.length >= SMALLEST_PART && crc32(piece) % USUAL_PART < piece.length) parts.push('');
  }
  return parts.filter((part) => part !== '');
}

const storedSection = onceIfFrozen((section: unknown): { json: string; digests: string[]; bytes: number } => {
  const json = JSON.stringify(section);
  const bytes = Buffer.byteLength(json);
  return json.length < SMALLEST_PART
    ? { json, digests: [], bytes }
    : { json: 'null', digests: cut(json).map(digestOf), bytes };
});

/** Takes a brief as `applyEdits` gives it, and freezes it. */
export function storedBrief(brief: Brief): StoredBrief {
  const fields: string[] = [];
  const parts: Parts = {};
  let beyond = 0;
  for (const [name, section] of Object.entries(deepFreeze(brief))) {
    const { json, digests, bytes } = storedSection(section);
    fields.push(`${JSON.stringify(name)}:${json}`);
    if (digests.length === 0) continue;
    parts[name] = digests;
    beyond += bytes - json.length;
  }
  const json = `{${fields.join(',')}}`;
  const briefJson = beyond > 0 ? `[${json},${JSON.stringify(parts)}]` : json;
  return { brief, briefJson, parts, bytes: Buffer.byteLength(json) + beyond };
}

/**
 * The brief that each agent was last read or saved with. It is used only as far as a row that has just been read
 * holds the same, so neither another server nor a save that was rolled back can make it wrong.
 */
const recent = new BoundedMap<StoredBrief>(4 * 1024 * 1024);
/** A brief's objects and what is worked out from them weigh something, however short its text. */
const LEAST_WEIGHT = 16 * 1024;

function keep(agentId: string, stored: StoredBrief): Brief {
  recent.set(agentId, stored, Math.max(stored.bytes, LEAST_WEIGHT));
  return stored.brief;
}

/** Stores the parts that the agent lacks. Call it in the transaction that stores the revision. */
export async function saveParts(transaction: Db, agentId: string, stored: StoredBrief): Promise<void> {
  keep(agentId, stored);
  const sections = Object.entries(stored.parts);
  if (sections.length === 0) return;
  const found = await transaction
    .selectFrom('briefParts')
    .select('digest')
    .where('agentId', '=', agentId)
    .where('digest', 'in', Object.values(stored.parts).flat())
    .execute();
  const held = new Set(found.map(({ digest }) => digest));
  for (const [name, digests] of sections) {
    if (digests.every((digest) => held.has(digest))) continue;
    const rows = cut(JSON.stringify((stored.brief as Json)[name]))
      .map((content) => ({ agentId, digest: digestOf(content), content }))
      .filter(({ digest }) => !held.has(digest) && held.add(digest));
    await transaction.insertInto('briefParts').values(rows).execute();
  }
}

async function readSection(db: Db, agentId: string, digests: string[]): Promise<unknown> {
  const rows = await db
    .selectFrom('briefParts')
    .select(['digest', 'content'])
    .where('agentId', '=', agentId)
    .where('digest', 'in', digests)
    .execute();
  const contents = new Map(rows.map(({ digest, content }) => [digest, content]));
  // Without one of its parts, a list could still be good JSON.
  if (!digests.every((digest) => contents.has(digest)))
    throw new Error(`The store lacks a part of a brief of the agent ${agentId}.`);
  return JSON.parse(digests.map((digest) => contents.get(digest)).join(''));
}

function layoutOf(briefJson: string): [sections: Json, parts: Parts] {
  const layout: unknown = JSON.parse(briefJson);
  return isList(layout) ? (layout as [Json, Parts]) : [layout as Json, {}];
}

/** The brief that a revision's row stands for. It is frozen, since every turn on the agent shares it. */
export async function readBrief(db: Db, agentId: string, briefJson: string): Promise<Brief> {
  const known = recent.get(agentId);
  if (known?.briefJson === briefJson) return keep(agentId, known);
  const [sections, parts] = layoutOf(briefJson);
  for (const [name, digests] of Object.entries(parts))
    sections[name] =
      known && isDeepStrictEqual(known.parts[name], digests)
        ? (known.brief as Json)[name]
        : await readSection(db, agentId, digests);
  const brief = parseBrief(sections, 'The brief', sections, known?.brief);
  return keep(agentId, { ...storedBrief(brief), briefJson, parts });
}
