import { lineOfError, parseDataText, withPlainSpaces } from '../../base/data-file.js';
import { decodeTextFile } from '../../base/decode-text.js';
import { messageOf } from '../../base/errors.js';
import { isRecord, valueAt } from '../../base/path.js';
import { cutTexts, lineFinder } from '../../base/source-lines.js';
import { formatNumber } from '../../base/text.js';
import type { Data, Definition } from './components.js';
import { STUDIO_LIMITS } from './limits.js';

export const METADATA = 'mcs.metadata';

const REPAIRS = 20;
const PLAIN_VALUE = /^([ -]*[\w$][\w.$-]*: )([^\s"'|>[{&*!].*)$/;
const ODD_KEY = /^([ -]*)(@[\w.]+)(?=:)/;

/** Microsoft's own parser takes `: ` inside a plain value and `@` at the start of a key, so real topics hold both. */
function quoteLine(line: string): string {
  if (ODD_KEY.test(line)) return line.replace(ODD_KEY, '$1"$2"');
  const [, key, value = ''] = PLAIN_VALUE.exec(line) ?? [];
  return key && /:(?: |$)/.test(value) ? key + JSON.stringify(value.trimEnd()) : line;
}

function parseLeniently(given: string): { value: unknown; text: string } {
  const lines = given.split('\n');
  // Each repair parses the text again, so a long text gets fewer.
  for (let left = Math.min(REPAIRS, 500_000 / given.length); ; left--) {
    const text = lines.join('\n');
    try {
      return { value: parseDataText(text, 'Its YAML'), text };
    } catch (error) {
      const at = (lineOfError(error) ?? 0) - 1;
      const line = lines[at];
      if (left < 1 || line === undefined || quoteLine(line) === line) throw error;
      lines[at] = quoteLine(line);
    }
  }
}

type ReadDefinition = Definition & { metadata?: Data };

/** Reads a component's YAML, whoever wrote it. The text has `\n` line ends. */
export function readDefinition(yaml: string): ReadDefinition {
  if (yaml.length > STUDIO_LIMITS.yaml)
    return { unreadable: `Its YAML is over the limit of ${formatNumber(STUDIO_LIMITS.yaml)} characters.` };
  const given = withPlainSpaces(yaml);
  try {
    const { value, text } = parseLeniently(given);
    if (!isRecord(value)) return { unreadable: 'Its YAML holds no fields.' };
    const { [METADATA]: metadata, ...data } = value;
    // A workspace puts its own lines on top, which only a plain block of fields allows.
    const isPlain =
      text === given && !(METADATA in value) && /^kind:/m.test(text) && !/^(?:---|\.\.\.|%|\{)/m.test(text);
    return {
      data,
      cutShort: cutTexts(text).filter((path) => typeof valueAt(data, path) === 'string'),
      ...(isPlain && { verbatim: text }),
      ...(isRecord(metadata) && { metadata }),
    };
  } catch (error) {
    return { unreadable: messageOf(error) };
  }
}

/** A file in an encoding that cannot be told counts as unreadable, so that no misread word is built into an agent. */
export function readDefinitionFile(bytes: Uint8Array): ReadDefinition {
  try {
    return readDefinition(decodeTextFile(bytes, 'Its file'));
  } catch (error) {
    return { unreadable: messageOf(error) };
  }
}

/** The text without the lines by which a workspace names the component. */
export function withoutMetadata(text: string): string {
  return withPlainSpaces(text)
    .replace(/^# Name: .*\n(?:# .*\n)?/, '')
    .replace(/^mcs\.metadata:.*\n(?:(?:[ \t].*)?\n)*/m, '');
}

/** Gives the line of any place in a YAML or JSON text, or of its syntax error. */
export function definitionLines(given: string): (path: string) => number | undefined {
  if (given.length > STUDIO_LIMITS.yaml) return () => undefined;
  try {
    return lineFinder(parseLeniently(withPlainSpaces(given)).text);
  } catch (error) {
    return () => lineOfError(error);
  }
}
