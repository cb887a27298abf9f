import { count, time, z } from '../fields.js';

const tally = z.object({
  total: count,
  passed: count,
  failed: count,
  notScored: count,
  notRun: count,
  rate: count.describe('Passes among all tests, in per cent, rounded down.'),
});

const summary = {
  id: z.string(),
  agentId: z.string(),
  number: count.describe('Counts the agent’s runs from 1.'),
  revision: count,
  buildId: z.string().nullable(),
  source: z.enum(['live', 'manual']).describe('`manual` when a person brought the answers.'),
  state: z.enum(['running', 'finished', 'stopped']),
  overall: tally,
  sets: z.array(
    tally.extend({ name: z.string(), target: z.number(), status: z.enum(['met', 'missed', 'incomplete']) }),
  ),
  createdAt: time,
};

const verdict = {
  status: z.enum(['passed', 'failed', 'not-scored', 'not-run']),
  score: z.number().optional(),
  reason: z.string(),
};

const result = z.object({
  set: z.string(),
  question: z.string(),
  answer: z.string().optional(),
  ...verdict,
  methods: z.array(z.object({ type: z.string(), ...verdict })),
});

export const testRunSummary = z.object(summary).openapi('TestRunSummary');
export const testRun = z.object({ ...summary, results: z.array(result) }).openapi('TestRun');
