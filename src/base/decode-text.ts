import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { UserError } from './errors.js';

/** These patterns read one byte as one character. */
const SEQUENCE_OR_STRAY =
  /([\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3})|[\x80-\xFF]/g;
/** Western text has no long run of accented letters, and none of the bytes that open Japanese characters. */
const NOT_WESTERN = /[\x81\x83\x8D\x8F\x90\x9D]|[\x80-\x84\x86-\x90\x98-\x9F\xA1-\xFF]{4}/;

export function utf16Of([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // UTF-16 without a mark: the formats that we read all open with an ASCII character.
  if (first !== 0 && second === 0) return 'utf-16le';
  return first === 0 && second !== 0 ? 'utf-16be' : undefined;
}

/** UTF-8 into which a few Windows-1252 characters were pasted. Undefined when the strays are the rule. */
function repairedUtf8(raw: string): string | undefined {
  let lead = 0;
  for (const { 1: sequence, index } of raw.matchAll(SEQUENCE_OR_STRAY)) {
    // In a double-byte code page, strays stand beside other high bytes.
    if (sequence) lead++;
    else lead -= raw.charCodeAt(index - 1) > 0x7f || raw.charCodeAt(index + 1) > 0x7f ? 2 : 1;
  }
  if (lead < 0 && !raw.startsWith('\xEF\xBB\xBF')) return undefined;
  return raw.replace(SEQUENCE_OR_STRAY, (found, sequence: string | undefined) => {
    const bytes = Buffer.from(found, 'latin1');
    return sequence ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
  });
}

interface Decoded {
  text: string;
  doubtfulLine?: number;
}

function decode(bytes: Uint8Array): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = utf16Of(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (encoding) return { text: iconv.decode(buffer, encoding) };
  const raw = buffer.toString('latin1');
  const corrected = repairedUtf8(raw);
  if (corrected !== undefined) return { text: corrected };
  const doubt = raw.search(NOT_WESTERN);
  return {
    text: iconv.decode(buffer, 'windows-1252'),
    ...(doubt >= 0 && { doubtfulLine: raw.slice(0, doubt).split('\n').length }),
  };
}

const tidy = (text: string): string => text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');

/** Text as editors save it (UTF-8, UTF-16 or Windows-1252; any line ends), with no mark and `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  return tidy(decode(bytes).text);
}

function sureText({ text, doubtfulLine }: Decoded, name: string): string {
  if (doubtfulLine === undefined) return tidy(text);
  throw new UserError(
    'invalid-input',
    `${name}, line ${doubtfulLine}: the text is in an encoding that cannot be told for sure. Save the file as UTF-8.`,
    { line: doubtfulLine },
  );
}

/** As `decodeText`, for words that go into an agent: it refuses another code page, which would garble them unnoticed. */
export function decodeSurely(bytes: Uint8Array, name: string): string {
  return sureText(decode(bytes), name);
}

/** As `decodeSurely`, for JSON or YAML: it also refuses what is no text. */
export function decodeTextFile(bytes: Uint8Array, name: string): string {
  const decoded = decode(bytes);
  if (decoded.text.includes('\0'))
    throw new UserError('invalid-input', `${name} is not a JSON or YAML text file.`);
  return sureText(decoded, name);
}
