import { v5 as uuidFromName } from 'uuid';
import { searchTextOf } from '../src/brief/search-text.js';
import type { AgentStatus, BuildState, Db, RequestState } from '../src/store/tables.js';

export const TENANT_ID = '11111111-1111-4111-8111-111111111111';

const list = (text: string): string[] => text.trim().split(/\s+/);
export const TOPICS =
  list(`policy helpdesk travel expenses onboarding benefits payroll sales contracts security
  procurement licensing marketing facilities compliance recruiting training invoices support leave safety pricing
  warranty logistics privacy pensions audit inventory research budget 休暇ガイド 报销助手 คู่มือพนักงาน résumé`);
const KINDS = list('Agent Assistant Guide Helper Advisor Coach Buddy Desk');
const COMMON = list('the and for about questions answers helps with staff team their how to find from our a');
const SYLLABLES = list(
  'ba ri to ne ka lu mi so de van per con tra li mo es an ul zo fi gha wen pro st ye ox',
);
const STATUSES = list(`${'draft '.repeat(50)} ${'published '.repeat(18)} ${'packaged '.repeat(15)}
  ${'awaiting-approval archived '.repeat(4)} ${'changes-requested rejected failed '.repeat(2)} approved submitted`);
const YEAR = 365 * 86_400_000;

/** The same numbers from 0 to 1 for the same seed. */
export function randomFrom(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** A made-up word for each number, standing for the names of products, places and people. */
export const rareWord = (number: number): string =>
  Array.from((number + 700).toString(26), (digit) => SYLLABLES[parseInt(digit, 26)])
    .reverse()
    .join('');

const idOf = (kind: string, number: number): string => uuidFromName(`${kind}${number}`, uuidFromName.URL);

export const personOf = (number: number): { tenantId: string; id: string; name: string } => ({
  tenantId: TENANT_ID,
  id: idOf('person', number),
  name: `${rareWord(40_000 + (number % 300))} ${rareWord(50_000 + number)}`,
});

function rowsOf(number: number, people: number, now: number, random: () => number) {
  // As in real text, the n-th most common word turns up about 1/n as often as the first.
  const skewed = (size: number): number => Math.floor((size + 1) ** random()) - 1;
  const pick = (items: string[]): string => items[skewed(items.length)];
  const owner = personOf(Math.floor(random() ** 2 * people));
  const topic = pick(TOPICS);
  const name = [...(random() < 0.7 ? [rareWord(skewed(30_000))] : []), topic, pick(KINDS)].join(' ');
  const words = Array.from({ length: 8 + skewed(30) }, () =>
    random() < 0.6 ? pick(COMMON) : random() < 0.2 ? pick(TOPICS) : rareWord(skewed(30_000)),
  );
  const status = (
    number % 5000 === 0 ? 'building' : STATUSES[Math.floor(random() * STATUSES.length)]
  ) as AgentStatus;
  const isListed = status !== 'draft' || random() < 0.3;
  const isLive = ['packaged', 'submitted', 'published'].includes(status);
  const time = now - Math.floor(random() * 2 * YEAR);
  const texts = { name, description: `${topic} ${words.join(' ')}`, ownerName: owner.name };
  const agentId = idOf('agent', number);
  const shared = { tenantId: TENANT_ID, revision: 1, createdAt: time };
  const asked = { 'awaiting-approval': 'pending', rejected: status, 'changes-requested': status }[
    status as string
  ];
  const built = isLive || status === 'failed' ? status : status === 'building' ? 'running' : undefined;
  const requestId = idOf('request', number);
  return {
    agents: {
      ...{ ...shared, ...texts, id: agentId, ownerId: owner.id, status, updatedAt: time },
      ...{ searchText: searchTextOf(texts), listedAt: isListed ? time : null },
      ...{ liveRevision: isLive ? 1 : null, liveStatus: isLive ? status : null },
      target: random() < 0.25 ? 'studio' : 'declarative',
    },
    revisions: {
      ...{ agentId, number: 1, authorId: owner.id, authorName: owner.name, createdAt: time },
      briefJson: JSON.stringify({ agent: { name } }),
    },
    coOwners: random() < 0.1 && { agentId, personId: personOf(skewed(people)).id, personName: 'Co-owner' },
    requests: isListed && {
      ...{ ...shared, id: requestId, agentId, requesterId: owner.id, requesterName: owner.name },
      ...{ state: (asked ?? 'approved') as RequestState, findingsJson: '[]' },
      closedAt: asked === 'pending' ? null : time,
    },
    approvers: isListed && { requestId, personId: personOf(number % 200).id, delivery: 'delivered' },
    builds: built && {
      ...{ ...shared, id: idOf('build', number), agentId, number: 1, requestId },
      ...{ state: built as BuildState, progressJson: '{}', finishedAt: built === 'running' ? null : time },
    },
  };
}

/** Adds the agents with the numbers from `from` up to `to`, five for each person, with their requests and builds. */
export async function seedAgents(db: Db, from: number, to: number, now = Date.now()): Promise<void> {
  const random = randomFrom(from + 20_261_221);
  for (let start = from; start < to; start += 1000) {
    const batch = Array.from({ length: Math.min(1000, to - start) }, (_, at) =>
      rowsOf(start + at, to / 5, now, random),
    );
    for (const table of Object.keys(batch[0])) {
      const rows = batch.map((each) => each[table]).filter(Boolean);
      if (rows.length > 0) await db.insertInto(table).values(rows).execute();
    }
  }
}
