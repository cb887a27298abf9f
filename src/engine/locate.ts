import { lineOfError, parseDataText } from '../base/data-file.js';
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

/** Evidence has lost its Markdown and line breaks, so only a part of it may be found. */
function partsOf(evidence: string): string[] {
  const words = evidence.slice(0, 120);
  return [words, words.slice(0, 30), words.slice(-30), words.slice(10, 30)];
}

function finderFor(text: string, file: string): (path: string, words: string[]) => number {
  const find = lineFinder(text);
  try {
    if (typeof parseDataText(text, file) === 'object') return find;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    // In data that does not parse, the place where the parser stopped is the only one known.
    const line = /\.(?:json|ya?ml)$/i.test(file) && lineOfError(error);
    if (line) return () => line;
  }
  return (_path, words) => find('', words);
}

/** Gives a finding its line. Each file is parsed once. */
export function lineReader({ texts }: Source): (finding: Finding) => Finding {
  const finders = new Map<string, ReturnType<typeof finderFor>>();
  return (finding) => {
    const { file = '', line, path, pathInFile = path, evidence = [] } = finding;
    const text = texts.get(file);
    if (line || text === undefined) return finding;
    const find = finders.get(file) ?? finderFor(text, file);
    finders.set(file, find);
    return { ...finding, line: find(pathInFile, evidence.flatMap(partsOf)) };
  };
}

function groupedBy(findings: Finding[], keyOf: (finding: Finding) => string): Map<string, Finding[]> {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const group = groups.get(keyOf(finding)) ?? [];
    groups.set(keyOf(finding), group);
    group.push(finding);
  }
  return groups;
}

const mistakeOf = ({ rule, subject }: Finding): string => JSON.stringify([rule, subject]);

/** The files' findings and the brief's, each with its file, and no mistake twice. */
export function mergeFindings(source: Source, ofBrief: Finding[]): Finding[] {
  const open = new Map(source.findings.map((finding) => [finding, finding]));
  const unmatched = groupedBy(source.findings, mistakeOf);
  const rulesOfFiles = new Set(source.findings.map(({ rule }) => rule));
  const byFile = groupedBy(source.findings, ({ file = '' }) => file);
  const kept = (source.isPartial ? [] : ofBrief).flatMap((finding): Finding[] => {
    const place = placeOf(finding, source.origins);
    const placed = place && { ...finding, file: place.file, pathInFile: place.path };
    const same = unmatched.get(mistakeOf(finding))?.shift();
    if (same) {
      // The brief's finding is the better one when it is as grave: it may have a fix, and it returns on every check.
      if (same.severity !== finding.severity) {
        open.set(same, { ...same, id: finding.id });
        return [];
      }
      open.delete(same);
      const { file, line, path } = same;
      return [placed ?? { ...finding, ...(file && { file, pathInFile: path }), ...(line && { line }) }];
    }
    if (!placed) return rulesOfFiles.has(finding.rule) ? [] : [finding];
    // An included file stands for the one field that it fills.
    const twin = (place.path === '' ? source.findings : byFile.get(place.file))?.find(
      ({ rule, severity, path }) =>
        rule !== finding.rule &&
        (place.path === '' ? path === finding.path : path !== '' && covers(path, place.path)) &&
        ((severity === 'error' && finding.severity === 'error') || TWINS.has(`${rule} ${finding.rule}`)),
    );
    if (twin && twin.severity !== finding.severity) return [];
    if (twin) open.delete(twin);
    return [placed];
  });
  return [...open.values(), ...kept];
}
