// The values of a filter, and the other words that people have for them.
import { nearestSpelling } from '../../brief/misspellings.js';
import type { TargetId } from '../../brief/schema/brief.js';
import { searchWords } from '../../brief/search-text.js';
import type { SearchKind } from '../../store/search/filters.js';
import type { AgentStatus, BuildState, RequestState } from '../../store/tables.js';

/** Each value with its synonyms, between commas. A synonym of several values means any of them. */
export type Synonyms<Value extends string = string> = Record<Value, string>;

const PUBLISHED = 'live, deployed, in production, released';
const FAILED = 'failure, failing, broken, error';
const BUILT = 'built, done, finished, complete, completed, successful, succeeded, success';
const WAITING = 'waiting, awaiting, waiting for approval, pending approval, in review, under review';
const SENT_BACK = 'sent back, returned, needs changes';
const REJECTED = 'declined, denied, refused, turned down';

export const STATES = {
  agents: {
    draft: 'drafts, unfinished, in progress',
    'awaiting-approval': `pending, ${WAITING}`,
    'changes-requested': SENT_BACK,
    rejected: REJECTED,
    approved: 'accepted',
    building: 'running, queued, in progress',
    packaged: `ready, ${BUILT}`,
    submitted: BUILT,
    published: `active, ${PUBLISHED}, ${BUILT}`,
    failed: `build failed, ${FAILED}`,
    archived: 'retired',
  } satisfies Synonyms<AgentStatus>,
  requests: {
    pending: `open, undecided, outstanding, awaiting approval, ${WAITING}`,
    approved: 'accepted, granted, decided',
    'changes-requested': `decided, ${SENT_BACK}`,
    rejected: `decided, ${REJECTED}`,
    withdrawn: 'cancelled, canceled',
    voided: 'superseded, replaced',
    expired: 'lapsed, timed out',
  } satisfies Synonyms<RequestState | 'expired'>,
  builds: {
    queued: 'pending, waiting, in progress',
    running: 'pending, building, in progress',
    paused: 'pending, waiting, blocked, stuck',
    packaged: `ready, ${BUILT}`,
    submitted: BUILT,
    published: `${PUBLISHED}, ${BUILT}`,
    failed: FAILED,
    cancelled: 'canceled, stopped',
  } satisfies Synonyms<BuildState>,
} satisfies Record<SearchKind, Synonyms>;

export const TARGET_CHOICES: Synonyms<TargetId> = {
  declarative: 'declarative agent, copilot, microsoft 365 copilot, microsoft 365, m365 copilot, m365',
  studio: 'copilot studio, microsoft copilot studio, mcs, power platform',
};

const keyOf = (text: string): string => searchWords(text).join('');

const namings = new WeakMap<Synonyms, [name: string, value: string][]>();

function namesIn<Value extends string>(choices: Synonyms<Value>): [name: string, value: Value][] {
  const names =
    namings.get(choices) ??
    Object.entries<string>(choices).flatMap(([value, synonyms]) =>
      [value, ...synonyms.split(',')].map((name): [string, string] => [keyOf(name), value]),
    );
  namings.set(choices, names);
  return names as [string, Value][];
}

/** The values that the text names in full. */
export function valuesNamed<Value extends string>(choices: Synonyms<Value>, text: string): Value[] {
  const key = keyOf(text);
  return namesIn(choices).flatMap(([name, value]) => (name === key ? [value] : []));
}

/** The values that the text names, starts to name or misspells. Several may stand between commas or “or”. */
export function valuesMeant<Value extends string>(
  choices: Synonyms<Value>,
  text: string,
): Value[] | undefined {
  const names = namesIn(choices);
  const meant = text
    .split(/[,;|/]|\b(?:or|and)\b/i)
    .map(keyOf)
    .filter(Boolean)
    .map((key) => {
      const slip = nearestSpelling(
        key,
        names.map(([name]) => name),
      );
      const readings = [
        names.filter(([name]) => name === key),
        names.filter(([, value]) => keyOf(value).startsWith(key)),
        names.filter(([name]) => name.startsWith(key)),
        // “Unapproved” is two letters from “approved”, and no slip.
        names.filter(([name]) => name === slip && !/^(?:un|in|no)/.test(key)),
      ];
      return readings.find((found) => found.length > 0)?.map(([, value]) => value) ?? [];
    });
  return meant.length > 0 && meant.every((values) => values.length > 0)
    ? [...new Set(meant.flat())]
    : undefined;
}
