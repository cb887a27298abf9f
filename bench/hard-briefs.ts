import assert from 'node:assert/strict';
import { stringify } from 'yaml';
import { LIST_LIMITS } from '../src/brief/list-limits.js';
import { figure, median, type Row } from './row.js';
import { type Bot, withServer } from './servers.js';

const ROUNDS = 5;
const LONGEST_HOLD_MS = 250;

interface Cost {
  ms: number;
  heldMs: number;
}

/** `/healthz` does nothing, so its slowest answer is the longest that the thread was held. */
async function costOf({ url }: Bot, work: () => Promise<void>): Promise<Cost> {
  const start = performance.now();
  let [ms, heldMs] = [0, 0];
  const working = work().finally(() => (ms = performance.now() - start));
  const watch = async (): Promise<void> => {
    while (ms === 0) {
      const asked = performance.now();
      await (await fetch(`${url}/healthz`)).text();
      heldMs = Math.max(heldMs, performance.now() - asked);
    }
  };
  await Promise.all([working, watch()]);
  return { ms, heldMs };
}

async function call({ url }: Bot, path: string, status: number, body?: string) {
  const response = await fetch(`${url}/api/v1${path}`, body === undefined ? {} : { method: 'POST', body });
  const answer = await response.json();
  assert.equal(response.status, status, answer.detail);
  return answer;
}

/** The median time of the slowest body, and the longest hold of any round. */
async function worstOf(bot: Bot, bodies: string[], send: (body: string) => Promise<void>): Promise<Cost> {
  const worst = { ms: 0, heldMs: 0 };
  for (const body of bodies) {
    const rounds: Cost[] = [];
    while (rounds.length < ROUNDS) rounds.push(await costOf(bot, () => send(body)));
    worst.ms = Math.max(worst.ms, median(rounds.map(({ ms }) => ms)));
    worst.heldMs = Math.max(worst.heldMs, ...rounds.map(({ heldMs }) => heldMs));
  }
  return worst;
}

function bodiesWith(fields: object): string[] {
  const agent = { name: 'Site Guide', description: 'Answers questions from our sites.' };
  return ['declarative', 'studio']
    .map((target) => ({ target, agent, capabilities: ['Answer questions'], ...fields }))
    .flatMap((brief) => [JSON.stringify(brief), stringify(brief)]);
}

async function check(bot: Bot, body: string): Promise<void> {
  assert.ok((await call(bot, '/checks', 200, body)).findings.length > 0);
}

const inWords = ({ ms, heldMs }: Cost): string => `${figure(ms)} ms, thread held ${figure(heldMs)} ms`;

export function benchLargeBrief(): Promise<Row> {
  const websites = (length: number): string[] =>
    bodiesWith({
      knowledge: Array.from({ length }, (_, at) => ({
        type: 'website',
        url: `https://site${at}.fabrikam.com`,
      })),
    });
  const pastLimit = [
    `{"agent":{"name":"A"},"knowledge":[${'{},'.repeat(689_999)}{}]}`,
    `agent: {name: A}\nknowledge: [${'{},'.repeat(689_999)}{}]`,
  ];
  return withServer(async (bot) => {
    const tenfold = await worstOf(bot, websites(30), (body) => check(bot, body));
    const full = await worstOf(bot, websites(LIST_LIMITS.usual), (body) => check(bot, body));
    const refused = await worstOf(bot, pastLimit, async (body) => {
      assert.match((await call(bot, '/checks', 413, body)).detail, /items in knowledge/);
    });
    return {
      work: `\`POST /checks\` with ${figure(LIST_LIMITS.usual)} websites`,
      measured: `${inWords(full)}. Refusing 690,000 sources: ${inWords(refused)}`,
      baseline: `With 30: ${inWords(tenfold)}`,
      target: `Thread held under ${LONGEST_HOLD_MS} ms; refused within 1 s`,
      holds: Math.max(full.heldMs, refused.heldMs, tenfold.heldMs) < LONGEST_HOLD_MS && refused.ms < 1000,
    };
  });
}

export function benchFullStops(): Promise<Row> {
  return withServer(async (bot) => {
    const withStops = (count: number): Promise<Cost> =>
      worstOf(bot, bodiesWith({ capabilities: [`${'.'.repeat(count)}a`] }), async (body) => {
        await check(bot, body);
        const { id } = await call(bot, '/agents', 201, body);
        assert.ok((await call(bot, `/agents/${id}/findings`, 200)).findings.length > 0);
      });
    const [tenfold, full] = [await withStops(400), await withStops(200_000)];
    return {
      work: 'Checking, storing and checking again a task of 200,000 full stops and a letter',
      measured: inWords(full),
      baseline: `With 400: ${inWords(tenfold)}`,
      target: `Thread held under ${LONGEST_HOLD_MS} ms`,
      holds: Math.max(full.heldMs, tenfold.heldMs) < LONGEST_HOLD_MS,
    };
  });
}
