import { parseDataText } from '../base/data-file.js';
import { UserError } from '../base/errors.js';
import { lineFinder } from '../base/source-lines.js';
import type { Finding } from '../checks/rule.js';
import type { Origin } from '../targets/imported.js';

/** What an input's files showed, for a review to add to the brief's own findings. */
export interface Source {
  findings: Finding[];
  origins: Origin[];
  /** The text of each file that a finding or an origin names. */
  texts: ReadonlyMap<string, string>;
  /** The agent's own text could not be read, so the brief's rules would only report gaps. */
  isPartial: boolean;
  /** The findings already cover all that the brief carries. */
  coversImported?: boolean;
}

/** A file rule, and a brief rule that reports the same mistake without both being errors. */
const TWINS = new Set([
  'package-agent-repeat starter-repeated',
  'package-scope-open source-scope-open',
  'package-sharepoint-link source-link-converted',
]);

const covers = (outer: string, inner: string): boolean =>
  outer === '' || (inner.startsWith(outer) && /^$|[.[]/.test(inner.charAt(outer.length)));

function placeOf({ path }: Finding, origins: Origin[]): Omit<Origin, 'field'> | undefined {
  const [origin] = origins
    .filter(({ field }) => covers(field, path))
    .sort((a, b) => b.field.length - a.field.length);
  return (
    origin && { file: origin.file, path: (origin.path + path.slice(origin.field.length)).replace(/^\./, '') }
  );
}

/** The words of the file that a message quotes or names. */
function evidenceIn({ message, rule }: Finding): string[] {
  if (rule === 'placeholder-unfilled') return /placeholder (\w+)/.exec(message)?.slice(1) ?? [];
  // A quotation has lost its Markdown and line breaks, so only a part of it may be found.
  const quoted = /“([^”…]+)/.exec(message)?.[1] ?? '';
  return [quoted, quoted.slice(0, 30), quoted.slice(-30), quoted.slice(10, 30)];
}

function isData(text: string, file: string): boolean {
  try {
    return typeof parseDataText(text, file) === 'object';
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

function lineReader({ texts }: Source): (finding: Finding, file: string, path: string) => Finding {
  const finders = new Map<string, (path: string, words?: string[]) => number>();
  return (finding, file, path) => {
    const text = texts.get(file);
    const stated =
      finding.line ?? Number(/, line (\d+):/.exec(finding.path === '' ? finding.message : '')?.[1]);
    if (stated || text === undefined) return { ...finding, file, ...(stated > 0 && { line: stated }) };
    if (!finders.has(file)) {
      const find = lineFinder(text);
      finders.set(file, isData(text, file) ? find : (_path, words) => find('', words));
    }
    return { ...finding, file, line: finders.get(file)?.(path, evidenceIn(finding)) ?? 1 };
  };
}

/** The files' findings and the brief's, each with its file and line, and no mistake twice. */
export function mergeFindings(source: Source, ofBrief: Finding[]): Finding[] {
  const withLine = lineReader(source);
  const open = new Set(source.findings);
  const kept = (source.isPartial ? [] : ofBrief).flatMap((finding): Finding[] => {
    const place = placeOf(finding, source.origins);
    const isAtPlace = ({ file, path }: Finding): boolean => {
      // An included file stands for the one field that it fills.
      if (place?.path === '') return finding.path === path;
      return place !== undefined && file === place.file && path !== '' && covers(path, place.path);
    };
    const twin = source.findings.find((other) =>
      other.rule === finding.rule
        ? other.message === finding.message || !place
        : isAtPlace(other) &&
          ((other.severity === 'error' && finding.severity === 'error') ||
            TWINS.has(`${other.rule} ${finding.rule}`)),
    );
    // The brief's finding is the better one when it is as grave: it may have a fix, and it returns on every check.
    const isBetter =
      twin?.severity === finding.severity && (twin.rule !== finding.rule || twin.message === finding.message);
    if (twin && !isBetter) return [];
    if (twin) open.delete(twin);
    if (place) return [withLine(finding, place.file, place.path)];
    return [
      twin?.file
        ? withLine({ ...finding, ...(twin.line && { line: twin.line }) }, twin.file, twin.path)
        : finding,
    ];
  });
  return [...[...open].map((it) => (it.file ? withLine(it, it.file, it.path) : it)), ...kept];
}
