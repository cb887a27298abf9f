// Every pattern is anchored or bounded, so that a search stays linear on hostile text.
import { oncePerSection } from '../base/frozen.js';
import { isList, isRecord, type Path } from '../base/path.js';
import { GUID } from '../base/text.js';

const REMOVED = '[removed]';

interface Detector {
  /** As a message names it. */
  kind: string;
  /** Its `value` group ends the match and is the secret. Without that group, the whole match is. */
  pattern: RegExp;
  accepts?: (value: string) => boolean;
}

const PLACEHOLDER =
  /^(?:[[<{(]|\$[{([]|\$[A-Za-z_:]+$|%\w+%|@[\w.]+\(|(?:process\.)?env\.|(?:global|topic)\.|(?:your|my|the)[-_]|[A-Z]+(?:_[A-Z\d]+)+$|[0-]+$)|x{4}|\*{3}|•|…|\.{3}|placeholder|redacted|[-_]here$/;
const REFERENCE =
  /^(?:[a-z]+:\/\/|www\.|[\w.-]+@[a-z-]+(?:\.[a-z]{2,})+$|(?:[a-z\d-]+\.)+[a-z]{2,4}(?:\/|$)|[A-Z]{2,6}-?\d+$|\d+[-+–](?:\d+|[a-z-]+)?$|[A-Z][a-z]+\+[A-Z])/;
const SETTING =
  /^(?:true|false|yes|no|none|null|required|optional|string|text|password|pass|secret|token|value|reset|expired)\.?$/i;

const isGiven = (value: string): boolean =>
  !PLACEHOLDER.test(value) && !PLACEHOLDER.test(value.toLowerCase()) && !SETTING.test(value);

const isPassword = (value: string): boolean =>
  value.length >= 6 &&
  isGiven(value) &&
  !REFERENCE.test(value) &&
  /\p{L}/u.test(value) &&
  /\d|[@#$%^&!]./.test(value);

const isKey = (value: string): boolean =>
  value.length >= 12 &&
  isGiven(value) &&
  !REFERENCE.test(value) &&
  (/\d/.test(value) || (value.match(/[a-z][A-Z]/g)?.length ?? 0) >= 5) &&
  /[a-z]/i.test(value);

const isToken = (value: string): boolean => isKey(value) && !GUID.test(value);

const PASSWORD = String.raw`(?:pass(?:word|wd|phrase|code)|pwd)`;
const KEY = String.raw`(?:(?:api|access|account|secret|subscription|private|signing|functions?|primary|secondary)[ _-]?key|secret)`;
const IS = String.raw`(?: (?:for|of|to) [^\n.:=]{1,40}?)?["'*\x60]{0,3}(?: {0,8}[:=]| is:?)[ \t*]{0,8}["'“‘\x60]?`;
// Closing punctuation belongs to the sentence.
const VALUE = String.raw`(?<value>[^\s"“”\x60]{0,4000}[^\s"'“”’\x60.,;)*])`;

const labelled = (label: string, link = IS): RegExp => new RegExp(`${label}${link}${VALUE}`, 'gi');

/** The shapes that these services give their keys, as known in December 2026. */
const ISSUED_KEYS = [
  /sk-(?=[\w-]{0,60}\d)(?:(?:proj|ant|svcacct|admin)-[\w-]{20,}|[A-Za-z\d]{20,})/,
  /[sr]k_(?:live|test)_[A-Za-z\d]{16,}/,
  /(?:gh[pousr]_|npm_|hf_)[A-Za-z\d]{30,}|github_pat_\w{30,}|glpat-[\w-]{20,}/,
  /xox[abeprs]-\d[\w-]{10,}/,
  /A[KS]IA[A-Z\d]{16}\b/,
  /AIza[\w-]{35}/,
  /SG\.[\w-]{20,}\.[\w-]{20,}/,
  /[\w~.-]{3}\dQ~[\w~.-]{30,34}/,
  /[A-Za-z\d]{52}JQQJ9[A-Za-z\d]{19,}/,
  /(?<![+/])[A-Za-z\d+/]{86}==/,
];

const DETECTORS: Detector[] = [
  {
    kind: 'a private key',
    pattern:
      /-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?=[^]{0,160}?[A-Za-z\d+/]{20})(?:(?:(?!-----)[^]){0,16000}-----END [A-Z ]{0,40}-----|(?:(?:\s|\\n){0,20}[A-Za-z\d+/=]{16,}(?:(?:\s|\\n){1,20}[A-Za-z\d+/=]{16,}){0,400})?)/g,
  },
  {
    kind: 'a key',
    pattern: new RegExp(`(?<![\\w-])(?:${ISSUED_KEYS.map(({ source }) => source).join('|')})`, 'g'),
    accepts: (value) => !/x{8}/i.test(value),
  },
  { kind: 'a token', pattern: /(?<![\w-])eyJ[\w-]{8,}\.[\w-]{8,}(?:\.[\w-]+)*/g },
  { kind: 'a token', pattern: /\bBearer (?<value>[\w.~+/=-]{15,}[\w=])/gi, accepts: isKey },
  {
    kind: 'a password',
    pattern: /\bBasic (?<value>[A-Za-z\d+/]{12,}={0,2})/g,
    accepts: (value) => /^[!-~][!-9;-~]*:[ -~]+$/.test(Buffer.from(value.slice(0, 400), 'base64').toString()),
  },
  {
    kind: 'an address with a password in it',
    pattern: /:\/\/[^\s/:?#]{0,200}:(?<value>[^\s/?]{1,200})(?=@[\w[])/g,
    accepts: isGiven,
  },
  {
    kind: 'a signed address',
    pattern:
      /(?:[?&;]|%26|%3F)(?:sig|(?:x-\w{3,4}-)?signature|tempauth|code|key|(?:access_)?token)(?:=|%3D)(?<value>[\w%+/=.~-]{15,}[\w=])/gi,
    accepts: isToken,
  },
  {
    kind: 'a signed address',
    pattern: /(?:hooks\.slack\.com\/services|\/IncomingWebhook)\/(?<value>[\w/-]{24,})/g,
    accepts: isKey,
  },
  {
    kind: 'a connection string with a password',
    pattern:
      /(?:; ?(?:password|pwd) ?= ?|\b(?:password|pwd)=)(?<value>"[^"\n]{1,200}"|'[^'\n]{1,200}'|\{[^}\s]{0,100}[;!@#\d][^}\s]{0,100}\}(?!\})|[^;\n="']{1,100}(?=;)|[^\s;"']{1,200})/gi,
    accepts: (value) => isGiven(value.replace(/^["']|["']$|^\{(?=[^{]*[;!@#])/g, '')),
  },
  { kind: 'a password', pattern: labelled(PASSWORD), accepts: isPassword },
  {
    kind: 'a password',
    pattern: labelled(`\\b(?:with|and|use|using) (?:the )?${PASSWORD}`, ` ["'“‘\x60]?`),
    accepts: isPassword,
  },
  { kind: 'a password', pattern: /\bpass(?:word|code) is (?<value>\d{6,})\b/gi },
  { kind: 'a key', pattern: labelled(KEY), accepts: isKey },
  { kind: 'a key', pattern: labelled(`(?:${KEY}|token)`, ` ["'“‘\x60]?`), accepts: isLongToken },
  { kind: 'a key', pattern: labelled(String.raw`\bkey`), accepts: isLongToken },
  { kind: 'a token', pattern: labelled('token'), accepts: isToken },
];

/** After a weak label, only an unbroken run counts: names and paths come in short parts. */
function isLongToken(value: string): boolean {
  return /[A-Za-z\d]{20}/.test(value) && isToken(value);
}

/** All the patterns of each set of flags as one, since nearly every text matches none. */
const ANY_DETECTOR = [...new Set(DETECTORS.map(({ pattern }) => pattern.flags))].map((flags) => {
  const sources = DETECTORS.flatMap(({ pattern }) => (pattern.flags === flags ? pattern.source : []));
  return new RegExp(sources.join('|').replaceAll('(?<value>', '(?:'), flags.replace('g', ''));
});

function scan(text: string): { clean: string; kinds: string[] } {
  const kinds: string[] = [];
  if (!ANY_DETECTOR.some((pattern) => pattern.test(text))) return { clean: text, kinds };
  let clean = text;
  for (const { kind, pattern, accepts } of DETECTORS) {
    clean = clean.replace(pattern, (match, ...rest: unknown[]) => {
      const groups = rest.at(-1);
      const value = isRecord(groups) && typeof groups.value === 'string' ? groups.value : match;
      if (accepts && !accepts(value)) return match;
      kinds.push(kind);
      return match.slice(0, -value.length) + REMOVED;
    });
  }
  return { clean, kinds };
}

export function redactSecrets(text: string): string {
  return scan(text).clean;
}

export function containsSecret(text: string): boolean {
  return scan(text).kinds.length > 0;
}

const PASSWORD_FIELD = new RegExp(`${PASSWORD}$`, 'i');
const KEY_FIELD = new RegExp(`${KEY}$`, 'i');

/** A value that only its field's name gives away, such as that of `clientSecret`. */
function kindByName(name: string, value: string): string | undefined {
  if (PASSWORD_FIELD.test(name) && /^\S{4,}$/.test(value) && isGiven(value) && !value.includes('://'))
    return 'a password';
  if (/\s/.test(value)) return undefined;
  if (KEY_FIELD.test(name) && (isKey(value) || isPassword(value))) return 'a key';
  if (/(?:token|authorization)$/i.test(name) && isToken(value)) return 'a token';
  return /^key$/i.test(name) && isLongToken(value) ? 'a key' : undefined;
}

export interface SecretPlace {
  /** Never holds a secret: one in a field's name is placed at the group around that field. */
  path: Path;
  kinds: string[];
  /** What stands there once the secret is gone. */
  clean: unknown;
}

/** The name that an item goes by: in `{ name: 'password', value }` it is the one beside it. */
function nameIn(fields: Record<string, unknown>, key: string): string {
  if (key !== 'value') return key;
  return [fields.name, fields.key].find((given) => typeof given === 'string') ?? key;
}

function holdsSecret(value: unknown, name: string): boolean {
  if (isList(value)) return value.some((item) => holdsSecret(item, name));
  if (isRecord(value))
    return Object.keys(value).some(
      (key) => containsSecret(key) || holdsSecret(value[key], nameIn(value, key)),
    );
  if (typeof value !== 'string' && typeof value !== 'number') return false;
  return kindByName(name, String(value).trim()) !== undefined || containsSecret(String(value));
}

const sectionHoldsSecret = oncePerSection(
  (name, section) => containsSecret(name) || holdsSecret(section, name),
);

function anySecretIn(root: unknown): boolean {
  if (!isRecord(root) || 'value' in root) return holdsSecret(root, '');
  return Object.keys(root).some((name) => sectionHoldsSecret(name, root[name]));
}

/** A brief, or any JSON value, with no secret in it, and the places that held one. It is copied only if one did. */
export function withoutSecrets(root: unknown): { clean: unknown; places: SecretPlace[] } {
  const places: SecretPlace[] = [];
  if (!anySecretIn(root)) return { clean: root, places };
  const visit = (value: unknown, path: Path, name: string): unknown => {
    if (isList(value)) return value.map((item, index) => visit(item, [...path, index], name));
    if (isRecord(value)) return visitFields(value, path);
    if (typeof value !== 'string' && typeof value !== 'number') return value;
    const named = kindByName(name, String(value).trim());
    const { clean, kinds } = named ? { clean: REMOVED, kinds: [named] } : scan(String(value));
    if (kinds.length === 0) return value;
    places.push({ path, kinds, clean });
    return clean;
  };
  const visitFields = (fields: Record<string, unknown>, path: Path): unknown => {
    const placesBefore = places.length;
    const entries = Object.entries(fields).map(([key, item]) => ({
      key: scan(key),
      item: visit(item, [...path, key], nameIn(fields, key)),
    }));
    const clean = Object.fromEntries(entries.map(({ key, item }) => [key.clean, item]));
    const kinds = entries.flatMap(({ key }) => key.kinds);
    if (kinds.length > 0) {
      const inner = places.splice(placesBefore).flatMap((place) => place.kinds);
      places.push({ path, kinds: [...kinds, ...inner], clean });
    }
    return clean;
  };
  return { clean: visit(root, [], ''), places };
}
