import { INPUT_LIMITS } from '../../../base/input-limits.js';
import { TARGET_IDS } from '../../../brief/schema/brief.js';
import { STATES } from '../../../services/search/choices.js';
import { binary, file } from '../bodies.js';
import { count, keyOf, time, timeOrNull, z } from '../fields.js';

const placement = z.object({
  destination: z.string().describe('The name of an environment, `catalog` or `package`.'),
  kind: z.enum(['package', 'catalog', 'environment']),
  state: z.enum(['packaged', 'submitted', 'published', 'unknown']),
  revision: count.nullable().describe('Null where the state is unknown.'),
  possibleRevisions: z.array(count).describe('Where the state is unknown, those that may be there.'),
  buildId: z.string(),
});

export const agentShape = z
  .object({
    id: z.string(),
    name: z.string(),
    description: z.string(),
    status: keyOf(STATES.agents).describe('Of the newest revision.'),
    ownerName: z.string(),
    target: z.enum(TARGET_IDS),
    revision: count.describe('The number of the newest revision.'),
    liveRevision: count.nullable().describe('The revision of the first of `placements`, if it is known.'),
    liveStatus: z
      .string()
      .nullable()
      .describe(
        'How far that revision got: packaged, submitted or published. It is `unknown` after an unconfirmed build.',
      ),
    placements: z.array(placement).describe('What each destination holds. What got furthest comes first.'),
    lastBuild: z
      .object({ number: count, state: keyOf(STATES.builds), createdAt: time, finishedAt: timeOrNull })
      .nullable(),
    lastRun: z
      .object({ revision: count, passed: count, total: count })
      .nullable()
      .describe('The latest test run that finished.'),
    updatedAt: time,
    isMine: z.boolean().describe('Whether the caller owns or co-owns it.'),
  })
  .openapi('Agent', { description: 'What everyone who can find an agent may know of it.' });

// The brief's own schema forgives spellings and older forms, which a description of it would turn away.
export const brief = z
  .object({ agent: z.object({ name: z.string(), description: z.string().optional() }).catchall(z.unknown()) })
  .catchall(z.unknown())
  .openapi('Brief', { description: 'All that is said of an agent. Its fields are in docs/brief.md.' });

export const briefBody = file('A brief, or a zipped agent.', INPUT_LIMITS.briefBytes, {
  'application/json': brief,
  'application/yaml': brief,
  'application/zip': binary,
});

const key = z
  .string()
  .max(200)
  .refine((name) => name !== '__proto__', 'Cannot be the name of a field');
const path = z
  .array(z.union([key, count.min(0)]))
  .min(1)
  .max(INPUT_LIMITS.nesting)
  .readonly()
  .describe('Names of fields and places in lists, such as ["capabilities", 0, "name"].');
const value = z.unknown().refine((given) => given !== undefined, 'Required');

export const edit = z
  .discriminatedUnion('op', [
    z.object({ op: z.literal('set'), path, value }),
    z.object({ op: z.literal('append'), path, value }),
    z.object({ op: z.literal('remove'), path }),
  ])
  .openapi('Edit');

export const finding = z
  .object({
    id: z.string().describe('The same in every revision that has this finding. A waiver can name it.'),
    rule: z.string().describe('A stable id, listed in docs/checks.md.'),
    severity: z.enum(['error', 'warning', 'info']),
    message: z.string(),
    why: z.string(),
    path: z.string(),
    file: z.string().optional(),
    line: count.optional(),
    mendedByBuild: z.boolean().optional(),
    fix: z
      .object({
        title: z.string(),
        edits: z.array(edit).describe('To apply the fix, send these to editBrief.'),
        preview: z.object({ before: z.string(), after: z.string() }).optional(),
      })
      .optional(),
    waiver: z.string().optional().describe('The author’s reason for accepting a warning.'),
    more: count.optional().describe('How many more of this rule and severity are not listed.'),
  })
  .openapi('Finding');

export const review = z
  .object({ status: z.enum(['pass', 'warn', 'fail']), findings: z.array(finding) })
  .openapi('Review');
