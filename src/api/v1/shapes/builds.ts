import { STATES } from '../../../services/search/choices.js';
import { ITEM_STATES } from '../../../targets/built-items.js';
import { count, keyOf, z } from '../fields.js';

const texts = z.array(z.string());
const isoTime = z.string().datetime();
const guardStatus = z.enum(['pass', 'warn', 'fail', 'skipped']);

export const destination = z
  .object({
    kind: z.enum(['package', 'catalog', 'environment']),
    name: z.string().optional().describe('Of an environment.'),
    url: z.string().optional().describe('Of an environment.'),
  })
  .openapi('Destination');

export const guardReport = z
  .object({
    status: guardStatus,
    checks: z.array(
      z.object({
        id: z.string(),
        label: z.string(),
        status: guardStatus,
        evidence: z.string(),
        remedy: z.string(),
      }),
    ),
  })
  .openapi('GuardReport');

const step = z.object({
  step: z.string(),
  label: z.string(),
  status: z.enum(['running', 'completed', 'failed', 'skipped']),
  detail: z.string(),
});

const pause = z.object({
  kind: z.enum(['connection', 'sign-in', 'drift', 'adopt']),
  message: z.string(),
  details: texts,
  url: z.string().optional(),
  key: z.string().describe('Send it to continueBuild to agree to exactly this.'),
});

const live = z.object({
  environmentName: z.string(),
  environmentUrl: z.string(),
  environmentId: z.string(),
  schemaName: z.string(),
  botId: z.string(),
  authentication: z.enum(['none', 'microsoft']),
});

export const standingFields = {
  standing: z
    .enum(['current', 'replaced', 'unknown'])
    .optional()
    .describe('Whether its destination holds this build. `state` only says how the build ended.'),
  replacedBy: z.object({ id: z.string(), number: count, revision: count }).optional(),
};

export const buildShape = z
  .object({
    id: z.string(),
    agentId: z.string(),
    approvalId: z.string(),
    number: count.describe('Counts the agent’s builds from 1.'),
    revision: count,
    version: z.string(),
    state: keyOf(STATES.builds),
    ...standingFields,
    verdict: z.enum(['PASS', 'PASS WITH CAVEATS', 'FAIL']).optional(),
    destination,
    steps: z.array(step),
    errors: texts,
    nextSteps: texts,
    pause: pause.optional().describe('What a paused build waits for.'),
    live: live.optional().describe('The agent in Copilot Studio.'),
    guard: guardReport,
    items: z
      .array(z.object({ kind: z.string(), name: z.string(), state: z.enum(ITEM_STATES), note: z.string() }))
      .describe('Each part of the brief, and what became of it.'),
    createdAt: isoTime,
    finishedAt: isoTime.nullable(),
  })
  .openapi('Build');
