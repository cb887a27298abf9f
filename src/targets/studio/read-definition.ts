import { CST, Lexer } from 'yaml';
import {
  isJsonText,
  lineOfError,
  parseDataText,
  syntaxError,
  withPlainSpaces,
} from '../../base/data-file.js';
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
const OPENS_WITH_VARIABLE = /^[ -]*(?:\w+: )?\{(?:Topic|Global|System|Env)\./;

/** Microsoft's own parser takes `: ` inside a plain value, so real topics hold it. */
function quoteLine(line: string): string {
  const [, key, value = ''] = PLAIN_VALUE.exec(line) ?? [];
  return key && /:(?: |$)/.test(value) ? key + JSON.stringify(value.trimEnd()) : line;
}

const indentOf = (line = ''): number => line.search(/\S/);

/** Microsoft's own topics hold a field twice, with the same value. */
function isRepeat(lines: readonly string[], at: number): boolean {
  const [line = '', depth] = [lines[at], indentOf(lines[at])];
  if (!/^ *[\w.]+: +[^\s|>]/.test(line) || indentOf(lines[at + 1]) > depth) return false;
  const start = lines.findLastIndex((it, to) => to < at && it.trim() !== '' && indentOf(it) < depth);
  return lines.slice(start + 1, at).includes(line);
}

/**
 * Quotes what Microsoft's parser takes for plain text and YAML reserves: a key or value that starts with `@`, and a
 * value that starts with `*` but names no anchor, such as a media type. Every line keeps its number.
 */
function quoteReserved(text: string): string {
  if (!/(?:^|[-:] ) *[@*]/m.test(text) || isJsonText(text)) return text;
  const anchors = new Set<string>();
  let [quoted, copied, at, isPlain] = ['', 0, 0, false];
  for (const token of new Lexer().lex(text)) {
    const isMark = !isPlain && [CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token);
    const type = isPlain ? undefined : CST.tokenType(token);
    if (type === 'anchor') anchors.add(token.slice(1));
    const isStray = type === 'alias' && !anchors.has(token.slice(1));
    if (at >= copied && (isStray || (isPlain && /^@.*$/.test(token)))) {
      const lineEnd = isStray ? text.indexOf('\n', at) : at + token.length;
      const value = text.slice(at, lineEnd < 0 ? undefined : lineEnd).trimEnd();
      quoted += text.slice(copied, at) + JSON.stringify(value);
      copied = at + value.length;
    }
    isPlain = isMark && token === CST.SCALAR;
    if (!isMark) at += token.length;
  }
  return quoted + text.slice(copied);
}

function parseLeniently(given: string): { value: unknown; text: string } {
  const lines = quoteReserved(given).split('\n');
  // Each repair parses the text again, so a long text gets fewer.
  for (let left = Math.min(REPAIRS, 500_000 / given.length); ; left--) {
    const text = lines.join('\n');
    try {
      return { value: parseDataText(text, 'Its YAML'), text };
    } catch (error) {
      const at = (lineOfError(error) ?? 0) - 1;
      const line = lines[at];
      if (left < 1 || line === undefined) throw error;
      lines[at] = isRepeat(lines, at) ? '' : quoteLine(line);
      if (lines[at] !== line) continue;
      throw OPENS_WITH_VARIABLE.test(line)
        ? syntaxError('Its YAML', at + 1, 'a text that starts with { needs quotes around it')
        : error;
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
