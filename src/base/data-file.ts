import { parse as parseJsonc, printParseErrorCode, visit as visitJson } from 'jsonc-parser';
import { Composer, CST, type Document, isScalar, Lexer, Parser, visit as visitYaml } from 'yaml';
import { BoundedMap } from './content-cache.js';
import { decodeTextFile } from './decode-text.js';
import { messageOf, UserError } from './errors.js';
import { INPUT_LIMITS } from './input-limits.js';
import { isList, isRecord, type Path } from './path.js';

type ListWatcher = (path: Path, length: number) => void;

export interface DataFileOptions {
  /** Keep a YAML number such as `1.10` or `007` as the text that was typed. */
  keepNumberSpelling?: boolean;
  /** Hears now and then how long a list is so far, and may throw to spare reading the rest. */
  onLongList?: ListWatcher;
}

const LOOK_EVERY = 1000;

export function syntaxError(name: string, line: number, problem: string): UserError {
  return new UserError('invalid-input', `${name}, line ${line}: ${problem}.`, { line });
}

/** Where `parseDataText` stopped. */
export const lineOfError = (error: unknown): number | undefined =>
  error instanceof UserError ? error.line : undefined;

function invalidYaml(text: string, name: string, offset: number | undefined, problem: string): UserError {
  return syntaxError(name, text.slice(0, offset).split('\n').length, `this is not valid YAML (${problem})`);
}

function tooDeep(name: string): UserError {
  return new UserError('too-large', `${name} is nested more than ${INPUT_LIMITS.nesting} levels deep.`);
}

export function assertShallow(value: unknown, name: string, depth = 0): void {
  if (!isList(value) && !isRecord(value)) return;
  if (depth >= INPUT_LIMITS.nesting) throw tooDeep(name);
  for (const item of Object.values(value)) assertShallow(item, name, depth + 1);
}

function parseJson(text: string, name: string, { onLongList }: DataFileOptions): unknown {
  const options = { allowTrailingComma: true };
  /** The keys so far of each open object, and the length so far of each open list. */
  const open: { keys?: Set<string>; length: number }[] = [];
  const count = (pathOf: () => Path): void => {
    const list = open.at(-1);
    if (list && !list.keys && ++list.length % LOOK_EVERY === 0)
      onLongList?.(pathOf().slice(0, -1), list.length);
  };
  const enter = (pathOf: () => Path, keys?: Set<string>): void => {
    count(pathOf);
    if (open.push({ ...(keys && { keys }), length: 0 }) > INPUT_LIMITS.nesting) throw tooDeep(name);
  };
  const leave = (): void => void open.pop();
  visitJson(
    text,
    {
      onObjectBegin(_offset, _length, _line, _column, pathOf) {
        enter(pathOf, new Set());
      },
      onArrayBegin(_offset, _length, _line, _column, pathOf) {
        enter(pathOf);
      },
      onLiteralValue(_value, _offset, _length, _line, _column, pathOf) {
        count(pathOf);
      },
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, _offset, _length, line) {
        const keys = open.at(-1)?.keys;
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
  return jsonOf(text) ?? parseJsonc(text, [], options);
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
        if (seen.has(key.value)) throw invalidYaml(text, name, key.range?.[0], 'Map keys must be unique');
        seen.add(key.value);
      }
    },
  });
}

/** Reports each list that the parser has open. Its last item may turn out to be only a comment or a comma. */
function reportOpenLists(stack: readonly CST.Token[], onLongList: ListWatcher): void {
  const path: (string | number)[] = [];
  for (const token of stack) {
    if (!CST.isCollection(token)) continue;
    const last = token.items.length - 1;
    const isMap = token.type === 'block-map' || ('start' in token && token.start.source === '{');
    if (!isMap) onLongList([...path], last);
    path.push(
      isMap ? (CST.resolveAsScalar(token.items[last]?.key, false, () => undefined)?.value ?? '') : last,
    );
  }
}

function* yamlTokens(text: string, onLongList?: ListWatcher): Generator<CST.Token> {
  const parser = new Parser();
  let read = 0;
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (onLongList && ++read % LOOK_EVERY === 0) reportOpenLists(parser.stack, onLongList);
  }
  yield* parser.end();
}

function parseYaml(text: string, name: string, { keepNumberSpelling, onLongList }: DataFileOptions): unknown {
  if (new RegExp(`(?:[[{] *|[-?] +){${INPUT_LIMITS.nesting * 4}}`).test(text)) throw tooDeep(name);
  const composer = new Composer({ merge: true, logLevel: 'error', uniqueKeys: false });
  const [document, second] = composer.compose(yamlTokens(text, onLongList), true, text.length);
  const error = document?.errors[0];
  if (error) throw invalidYaml(text, name, error.pos[0], error.message);
  if (second) throw invalidYaml(text, name, second.range[0], 'Source contains multiple documents');
  if (!document) return null;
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

const SHORT_YAML = 16 * 1024;
const readYaml = new BoundedMap<unknown>(32 * SHORT_YAML);

/** A deployment reads each of an agent's parts several times, and copying a value is far quicker than parsing it. */
function parseShortYaml(text: string, name: string): unknown {
  const value = readYaml.get(text) ?? parseYaml(text, name, {});
  assertShallow(value, name);
  readYaml.set(text, value, Math.max(text.length, 256));
  return structuredClone(value);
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

export function parseDataText(text: string, name: string, options?: DataFileOptions): unknown {
  if (text.trim() === '') throw new UserError('invalid-input', `${name} is empty.`);
  const isJson = isJsonText(text);
  if (!isJson && !options && text.length <= SHORT_YAML) return parseShortYaml(withPlainSpaces(text), name);
  const value = isJson
    ? parseJson(text, name, options ?? {})
    : parseYaml(withPlainSpaces(text), name, options ?? {});
  assertShallow(value, name);
  return value;
}

/** Reads JSON (comments and trailing commas allowed) or YAML, told apart by content. */
export function parseDataFile(bytes: Uint8Array, name: string, options: DataFileOptions = {}): unknown {
  return parseDataText(decodeTextFile(bytes, name), name, options);
}
