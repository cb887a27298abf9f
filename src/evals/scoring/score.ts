import {
  lacksExpected,
  METHOD_LABELS,
  methodsOf,
  type SettledMethod,
} from '../../authoring/test-sets/methods.js';
import { UserError } from '../../base/errors.js';
import { isBlank } from '../../base/text.js';
import type { Test } from '../../brief/schema/eval-sets.js';
import type { AgentAnswer, MethodResult, AgentReply, TestResult } from '../results.js';
import type { PlacedTest } from '../sets.js';
import { type Judge, judgeRequest } from './judge.js';
import { scoreLocally } from './local.js';

async function scoreMethod(
  method: SettledMethod,
  test: Test,
  answer: AgentAnswer,
  judge?: Judge,
): Promise<MethodResult> {
  const { type } = method;
  const notScored = (why: string): MethodResult => ({
    type,
    status: 'not-scored',
    reason: `${METHOD_LABELS[type]} ${why}`,
  });
  if (lacksExpected(type, test)) return notScored('needs an expected answer, and the test has none.');
  if (type !== 'compare-meaning' && type !== 'general-quality')
    return (
      scoreLocally(method, test, answer.text) ??
      notScored('is scored only in Copilot Studio, which can see what ran.')
    );
  if (!judge) return notScored('needs a language model, and none is set up.');
  try {
    const { score, reason } = await judge(judgeRequest(type, test, answer));
    return { type, status: score >= method.score ? 'passed' : 'failed', score, reason };
  } catch (error) {
    if (error instanceof UserError) return notScored(`got no mark from the model. ${error.message}`);
    throw error;
  }
}

/** A test passes only when every method passes. One failed method fails it, whatever could not be scored. */
export async function scoreTest(
  { set, question, evalSet, test }: PlacedTest,
  reply: AgentReply,
  judge?: Judge,
): Promise<TestResult> {
  if (reply.outcome === 'not-run')
    return { set, question, status: 'not-run', reason: reply.reason, obstacle: reply.obstacle, methods: [] };
  const answered = { set, question, answer: reply.text, methods: [] };
  if (reply.verdict) {
    const { pass, ...verdict } = reply.verdict;
    return { ...answered, ...verdict, status: pass ? 'passed' : 'failed' };
  }
  if (isBlank(reply.text)) return { ...answered, status: 'failed', score: 0, reason: 'The answer is empty.' };
  const methods = await Promise.all(
    methodsOf(evalSet, test).map((method) => scoreMethod(method, test, reply, judge)),
  );
  const status =
    (['failed', 'not-scored'] as const).find((worst) => methods.some((method) => method.status === worst)) ??
    'passed';
  const deciding = methods.filter((method) => method.status === status);
  const scores = deciding.flatMap(({ score }) => score ?? []);
  return {
    ...answered,
    methods,
    status,
    reason: deciding.map(({ reason }) => reason).join(' '),
    ...(scores.length > 0 && { score: Math.min(...scores) }),
  };
}
