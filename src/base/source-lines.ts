import { type Node, parseTree } from 'jsonc-parser';
import { isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import { isJsonText, withPlainSpaces } from './data-file.js';
import type { Path } from './path.js';

/** Where a value and its parts stand in a JSON or YAML text. */
interface Span {
  start: number;
  end: number;
  parts(): [key: string | number, span: Span][];
}

function jsonSpan(node: Node, start = node.offset): Span {
  return {
    start,
    end: node.offset + node.length,
    parts: () =>
      (node.children ?? []).flatMap((child, index): [string | number, Span][] => {
        if (node.type === 'array') return [[index, jsonSpan(child)]];
        const [key, value] = child.children ?? [];
        return key && value ? [[String(key.value), jsonSpan(value, key.offset)]] : [];
      }),
  };
}

function yamlSpan(node: unknown, from?: number): Span {
  const [start = 0, end = from ?? 0] = (isNode(node) && node.range) || [];
  return {
    start: from ?? start,
    end,
    parts() {
      if (isSeq(node)) return node.items.map((item, index) => [index, yamlSpan(item)]);
      return (isMap(node) ? node.items : []).flatMap(({ key, value }): [string, Span][] =>
        isScalar(key) ? [[String(key.value), yamlSpan(value, key.range?.[0])]] : [],
      );
    },
  };
}

function rootOf(text: string): Span | undefined {
  if (!isJsonText(text))
    return yamlSpan(parseDocument(withPlainSpaces(text), { uniqueKeys: false, logLevel: 'silent' }).contents);
  const tree = parseTree(text, [], { allowTrailingComma: true });
  return tree && jsonSpan(tree);
}

const steps = new WeakMap<Span, Map<string, Span>>();

/** The deepest part of a path, as `formatPath` writes it, that the text has. */
function descend(span: Span, path: string): Span {
  const parts =
    steps.get(span) ??
    new Map(span.parts().map(([key, part]) => [typeof key === 'number' ? `[${key}]` : key, part]));
  steps.set(span, parts);
  // A key may itself hold dots, so each place where one could end is tried.
  for (const { index } of path.matchAll(/(?<=.)(?:[.[]|$)/g)) {
    const part = parts.get(path.slice(0, index));
    if (part) return descend(part, path.slice(index).replace(/^\./, ''));
  }
  return span;
}

/** Finds the line of a path in a text that has passed `parseDataFile`, or of some words within that place. */
export function lineFinder(text: string): (path: string, words?: string[]) => number {
  const breaks = Array.from(text.matchAll(/\n/g), ({ index }) => index);
  let root: Span | undefined;
  return (path, words = []) => {
    const span = path === '' ? undefined : (root ??= rootOf(text));
    const { start, end } = span ? descend(span, path) : { start: 0, end: text.length };
    const place = text.slice(start, end);
    const offset = start + (words.map((part) => place.indexOf(part)).find((at) => at >= 0) ?? 0);
    let [low, high] = [0, breaks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((breaks[middle] ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}

/** The unquoted YAML texts that a `#` cuts short. A remark after a single word is taken as meant. */
export function cutTexts(text: string): Path[] {
  const cuts: Path[] = [];
  const visit = ({ start, end, ...span }: Span, path: Path): void => {
    const parts = span.parts();
    for (const [key, part] of parts) visit(part, [...path, key]);
    const value = text.slice(start, end).replace(/^[\w-]+:\s*/, '');
    const after = /^ +#(.?)/.exec(text.slice(end, end + 80))?.[1];
    if (parts.length > 0 || after === undefined || !/^[^"'|>[{]/.test(value)) return;
    if (/\S/.test(after) || /\s/.test(value)) cuts.push(path);
  };
  const root = /\S +#/.test(text) && !isJsonText(text) && rootOf(text);
  if (root) visit(root, []);
  return cuts;
}
