import { digestOf } from '../../base/digest.js';
import { capitalise, oneLine } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';

/** A publisher's prefix, then a name short enough to leave room for those of the components. */
const AGENT_SCHEMA_NAME = /^(?!mscrm)[A-Za-z][A-Za-z0-9]{1,7}_[\w-]{1,46}$/;

// Windows cannot hold a file of such a name, whatever its extension.
const DEVICE_NAME = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;
const DIGEST_LENGTH = 6;

const digest = (text: string, length = DIGEST_LENGTH): string => digestOf(text).slice(0, length);

export function fixedSchemaName({ architecture, carried }: Brief): string | undefined {
  const given = architecture.schemaName?.trim() ?? '';
  // The portal's own names follow looser rules.
  return AGENT_SCHEMA_NAME.test(given) || given === carried.studio?.schemaName ? given : undefined;
}

/** It follows from the id and not from the name, so that a renamed agent updates the one already imported. */
export function agentSchemaName(brief: Brief, publisherPrefix: string, appId: string): string {
  return fixedSchemaName(brief) ?? `${publisherPrefix}_agent_${digest(appId.toLowerCase(), 12)}`;
}

export function stemOf(schemaName: string): string {
  return schemaName.slice(schemaName.lastIndexOf('.') + 1);
}

export const dottedExtension = (fileName: string): string => /\.[a-z0-9]{1,8}$/i.exec(fileName)?.[0] ?? '';

/** An import cannot find a file whose name holds a comma and the like, so the real name is only its label. */
export function packagedName(schemaName: string, agent: string, fileName: string): string {
  const stem = schemaName.replace(`${agent}.file.`, '').replace(/\W/g, '');
  return `${stem === '' || DEVICE_NAME.test(stem) ? `File${stem}` : stem}${dottedExtension(fileName).toLowerCase()}`;
}

/** One line, without the characters that XML cannot hold. */
export function label(text = ''): string {
  return oneLine(text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' '));
}

/** Hands out identifiers that are safe in files, formulas and X++, and unique without case. */
export class Identifiers {
  readonly #taken = new Set<string>();
  readonly #repeats = new Map<string, number>();

  constructor(reserved: readonly string[] = []) {
    for (const name of reserved) this.#taken.add(name.toLowerCase());
  }

  /** `fallback` leads the identifier of a name that does not start with a Latin letter. */
  take(name: string, fallback: string, limit = 40): string {
    const words = name.normalize('NFKD').replace(/\p{M}/gu, '').match(/\w+/g) ?? [];
    const joined = words.length > 1 ? words.map(capitalise).join('') : words.join('');
    const plain = /^[a-z]/i.test(joined) ? joined : `${fallback}${joined}`;
    let identifier = plain;
    let needsDigest = joined === '' || plain.length > limit || DEVICE_NAME.test(plain);
    while (needsDigest || this.#taken.has(identifier.toLowerCase())) {
      const repeat = this.#repeats.get(name) ?? 0;
      this.#repeats.set(name, repeat + 1);
      identifier = `${plain.slice(0, limit - DIGEST_LENGTH - 1)}_${digest(`${repeat}:${name}`)}`;
      needsDigest = false;
    }
    this.#taken.add(identifier.toLowerCase());
    return identifier;
  }
}
