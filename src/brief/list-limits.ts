import { UserError } from '../base/errors.js';
import { oncePerSection } from '../base/frozen.js';
import { formatPath, isList, isRecord, type Path, recordOf } from '../base/path.js';
import { formatNumber } from '../base/text.js';

/** Our own limits on a brief. Each is above Microsoft's for the same list, so that a check can still explain that one. */
export const LIST_LIMITS = {
  /** For any list that `byPlace` does not name, and for the fields of any one group. */
  usual: 1000,
  byPlace: new Map([
    ['evalSets[].tests', 10_000],
    ['conversations.topics', 1200],
    ['carried.studio.components', 5000],
    ['carried.studio.workspaceFiles', 5000],
    ['carried.studio.solutionFiles', 5000],
    ['carried.declarative.files', 5000],
    ['decisions', 100],
    ['decisions[].options', 100],
  ]),
  /** Lists within lists multiply. This counts the items of every list, and every field that holds a value. */
  inAll: 100_000,
  /** Of those, the items that have fields of their own, which cost the most to read. */
  groups: 16_000,
} as const;

const SHORTEST = Math.min(...LIST_LIMITS.byPlace.values());

/** A path without its positions. */
const placeOf = (path: Path): string =>
  formatPath(path.map((key) => (typeof key === 'number' ? 0 : key))).replaceAll('[0]', '[]');

/** A list in a decision's patch has the limit of the list that it will be merged with. */
const limitAt = (path: Path): number =>
  LIST_LIMITS.byPlace.get(placeOf(path).replace('decisions[].options[].briefPatch.', '')) ??
  LIST_LIMITS.usual;

function tooMany(name: string, what: string, limit: number): UserError {
  const most = formatNumber(limit);
  return new UserError('too-large', `${name} has more than ${most} ${what}. The limit is ${most}.`);
}

function tooLong(name: string, path: Path, noun: string): UserError {
  return tooMany(name, `${noun} ${path.length > 0 ? `in ${formatPath(path)}` : 'at its top'}`, limitAt(path));
}

/** For a list that is still being read. */
export function assertListLength(name: string, path: Path, length: number): void {
  if (length > limitAt(path)) throw tooLong(name, path, 'items');
}

interface Excess {
  path: Path;
  size: number;
  noun: 'items' | 'fields';
}

interface Measure {
  inAll: number;
  groups: number;
  excesses: Excess[];
}

// Parsing adds empty lists and groups, which must not take a brief past the limit.
const isScalar = (value: unknown): boolean => value !== undefined && typeof value !== 'object';

const measureSection = oncePerSection((name, section): Measure => {
  const excesses: Excess[] = [];
  const path: (string | number)[] = [name];
  let inAll = Number(isScalar(section));
  let groups = 0;
  const visit = (value: unknown): void => {
    if (!isList(value) && !isRecord(value)) return;
    const keys = isList(value) ? undefined : Object.keys(value);
    const items = isList(value) ? value : Object.values(value);
    if (items.length > SHORTEST && items.length > limitAt(path))
      excesses.push({ path: [...path], size: items.length, noun: keys ? 'fields' : 'items' });
    items.forEach((item, at) => {
      if (!keys || isScalar(item)) inAll++;
      if (!keys && isRecord(item)) groups++;
      path.push(keys?.[at] ?? at);
      visit(item);
      path.pop();
    });
  };
  visit(section);
  return { inAll, groups, excesses };
});

function measure(brief: unknown): Measure {
  const sections = Object.entries(recordOf(brief)).map(([name, section]) => measureSection(name, section));
  const top: Excess[] =
    sections.length > limitAt([]) ? [{ path: [], size: sections.length, noun: 'fields' }] : [];
  return {
    inAll: sections.reduce((sum, { inAll }) => sum + inAll, 0),
    groups: sections.reduce((sum, { groups }) => sum + groups, 0),
    excesses: [...top, ...sections.flatMap(({ excesses }) => excesses)],
  };
}

/** What was past a limit in `before` may stay so, as long as it does not grow: a stored agent must open, and shrink. */
export function assertListLimits(brief: unknown, name: string, before?: unknown): void {
  const { inAll, groups, excesses } = measure(brief);
  if (excesses.length === 0 && inAll <= LIST_LIMITS.inAll && groups <= LIST_LIMITS.groups) return;
  const earlier = measure(before);
  for (const { path, size, noun } of excesses)
    if (!earlier.excesses.some((old) => old.size >= size && placeOf(old.path) === placeOf(path)))
      throw tooLong(name, path, noun);
  if (groups > Math.max(LIST_LIMITS.groups, earlier.groups))
    throw tooMany(
      name,
      'tests, topics, sources and other such items in all its lists together',
      LIST_LIMITS.groups,
    );
  // One that is past it already may have a field filled in. Its lists and its bytes are bounded still.
  if (inAll > LIST_LIMITS.inAll && earlier.inAll <= LIST_LIMITS.inAll)
    throw tooMany(name, 'values in all its lists and fields together', LIST_LIMITS.inAll);
}
