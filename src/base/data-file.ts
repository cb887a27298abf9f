import { parse as parseJsonc, printParseErrorCode, visit as visitJson } from 'jsonc-parser';
import { type Document, isScalar, parseDocument, visit as visitYaml } from 'yaml';
import { decodeTextFile } from './decode-text.js';
import { messageOf, UserError } from './errors.js';
import { INPUT_LIMITS } from './input-limits.js';
import { isList, isRecord } from './path.js';

export interface DataFileOptions {
  /** Keep a YAML number such as `1.10` or `007` as the text that was typed. */
  keepNumberSpelling?: boolean;
}

function syntaxError(name: string, line: number, problem: string): UserError {
  return new UserError('invalid-input', `${name}, line ${line}: ${problem}.`);
}

/** Where `parseDataText` stopped. */
export const lineOfError = (error: unknown): number | undefined =>
  Number(/, line (\d+):/.exec(messageOf(error))?.[1]) || undefined;

function tooDeep(name: string): UserError {
  return new UserError('too-large', `${name} is nested more than ${INPUT_LIMITS.nesting} levels deep.`);
}

export function assertShallow(value: unknown, name: string, depth = 0): void {
  if (!isList(value) && !isRecord(value)) return;
  if (depth >= INPUT_LIMITS.nesting) throw tooDeep(name);
  for (const item of Object.values(value)) assertShallow(item, name, depth + 1);
}

function parseJson(text: string, name: string): unknown {
  const options = { allowTrailingComma: true };
  const open: Set<string>[] = [];
  const enter = (): void => {
    if (open.push(new Set()) > INPUT_LIMITS.nesting) throw tooDeep(name);
  };
  const leave = (): void => void open.pop();
  visitJson(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, _offset, _length, line) {
        const keys = open.at(-1);
        // A repeated key would silently discard the first value. Comment keys are often repeated on purpose.
        if (keys?.has(key) && !key.startsWith('_'))
          throw syntaxError(name, line + 1, `"${key}" is given twice`);
        if (key === '__proto__') throw syntaxError(name, line + 1, '"__proto__" cannot be a field name');
        keys?.add(key);
      },
      onError(code, _offset, _length, line) {
        const problem = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        throw syntaxError(name, line + 1, `this is not valid JSON (${problem.toLowerCase()})`);
      },
    },
    options,
  );
  return parseJsonc(text, [], options);
}

/** Text copied from a web page or Word has no-break spaces where YAML needs plain ones. Its length stays the same. */
export function withPlainSpaces(yaml: string): string {
  if (!yaml.includes('\u00A0')) return yaml;
  return yaml.replace(/^[- \u00A0]*(?:\w[\w.-]*:[ \u00A0]+)?/gm, (opening) =>
    opening.replaceAll('\u00A0', ' '),
  );
}

/** The library's own check compares every key with every other. */
function assertUniqueKeys(document: Document, text: string, name: string): void {
  visitYaml(document, {
    Map(_key, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) {
          const line = text.slice(0, key.range?.[0]).split('\n').length;
          throw syntaxError(name, line, 'this is not valid YAML (Map keys must be unique)');
        }
        seen.add(key.value);
      }
    },
  });
}

function parseYaml(text: string, name: string, { keepNumberSpelling }: DataFileOptions): unknown {
  if (new RegExp(`(?:[[{] *|[-?] +){${INPUT_LIMITS.nesting * 4}}`).test(text)) throw tooDeep(name);
  const document = parseDocument(text, { merge: true, logLevel: 'error', uniqueKeys: false });
  const [error] = document.errors;
  if (error) {
    // Only the library's first line: the rest quotes the file, which may hold a secret.
    const problem = error.message.replace(/ at line \d+[^]*$/, '');
    throw syntaxError(name, error.linePos?.[0].line ?? 1, `this is not valid YAML (${problem})`);
  }
  assertUniqueKeys(document, text, name);
  if (keepNumberSpelling) {
    visitYaml(document, {
      Scalar(_key, node) {
        if (typeof node.value === 'number' && String(node.value) !== node.source) node.value = node.source;
      },
    });
  }
  try {
    return document.toJS({ maxAliasCount: INPUT_LIMITS.yamlAliases });
  } catch (cause) {
    throw new UserError('invalid-input', `${name} cannot be read: ${messageOf(cause)}.`, { cause });
  }
}

/** For what a program wrote. Undefined when it is not strict JSON. */
export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isJsonText(text: string): boolean {
  return /^\s*(?:[{[]|\/[/*])/.test(text);
}

export function parseDataText(text: string, name: string, options: DataFileOptions = {}): unknown {
  if (text.trim() === '') throw new UserError('invalid-input', `${name} is empty.`);
  const value = isJsonText(text) ? parseJson(text, name) : parseYaml(withPlainSpaces(text), name, options);
  assertShallow(value, name);
  return value;
}

/** Reads JSON (comments and trailing commas allowed) or YAML, told apart by content. */
export function parseDataFile(bytes: Uint8Array, name: string, options: DataFileOptions = {}): unknown {
  return parseDataText(decodeTextFile(bytes, name), name, options);
}
