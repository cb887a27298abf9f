import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../base/errors.js';
import {
  claimKey,
  deleteKeysBefore,
  findKey,
  releaseKey,
  type RequestKey,
  updateKey,
} from '../../store/callers.js';
import type { ServiceContext } from '../context.js';

const KEPT_MS = 24 * 60 * 60 * 1000;
/** A key is held this long, and the hold is renewed while the work goes on. So a crash frees it. */
const HOLD_MS = 15_000;
const POLL_MS = 50;

export interface KeyedRequest extends RequestKey {
  fingerprint: string;
}

/** `reused`: the key stands for another request. `busy`: its first request has not ended. */
export type Outcome<Answer> = { kind: 'done' | 'replayed'; answer: Answer } | { kind: 'reused' | 'busy' };

type Scope = Pick<ServiceContext, 'db' | 'log' | 'timing'>;

async function whileHolding<Answer>(
  { db, log }: Scope,
  key: RequestKey,
  work: () => Promise<Answer>,
): Promise<Answer> {
  const renewal = setInterval(() => {
    updateKey(db, key, { heldUntil: Date.now() + HOLD_MS }).catch((error: unknown) => {
      log.warn({ err: error }, 'The hold on an idempotency key was not renewed');
    });
  }, HOLD_MS / 3).unref();
  try {
    const answer = await work();
    await updateKey(db, key, { answerJson: JSON.stringify(answer) });
    return answer;
  } catch (error) {
    // A refused request may be corrected. After a fault some work may be done, so the key keeps its id.
    await (error instanceof UserError ? releaseKey(db, key) : updateKey(db, key, { heldUntil: 0 }));
    throw error;
  } finally {
    clearInterval(renewal);
  }
}

/** Does `work` once for a key, and gives its answer, which must be plain JSON, to every repeat. */
export async function once<Answer>(
  scope: Scope,
  { fingerprint, ...key }: KeyedRequest,
  work: (workId: string) => Promise<Answer>,
): Promise<Outcome<Answer>> {
  const { db, timing } = scope;
  await deleteKeysBefore(db, Date.now() - KEPT_MS);
  const deadline = performance.now() + timing.repeatedRequestMs;
  while (performance.now() < deadline) {
    const now = Date.now();
    const fresh = { workId: randomUUID(), heldUntil: now + HOLD_MS, answerJson: null, createdAt: now };
    const claim = await claimKey(db, { ...key, fingerprint, ...fresh });
    if (claim) return { kind: 'done', answer: await whileHolding(scope, key, () => work(claim.workId)) };
    const first = await findKey(db, key);
    if (first && first.fingerprint !== fingerprint) return { kind: 'reused' };
    if (first?.answerJson) return { kind: 'replayed', answer: JSON.parse(first.answerJson) as Answer };
    await sleep(POLL_MS);
  }
  return { kind: 'busy' };
}
