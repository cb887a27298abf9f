// A user's program. The tests compile it, and scripts/try-package.sh also runs it against the installed package.
import {
  type BriefInput,
  build,
  check,
  type ErrorCode,
  importAgent,
  listRules,
  UserError,
} from 'agentwright';

// No annotation, so that the compiler widens every choice to a string.
const brief = {
  target: 'Declarative',
  agent: { name: 'Travel desk', description: 'Answers questions about the travel policy.' },
  capabilities: ['Explain the travel policy', { name: 'Book a trip', phase: 'future' }],
  webSearch: false,
};

export const annotated: BriefInput = {
  _comment: 'Fields of the author’s own are allowed at any depth.',
  agent: { name: 'Travel desk', owner: 'Finance' },
  knowledge: [{ type: 'Public websites', url: 'https://example.com', reviewed: 2026 }],
  evalSets: [{ passThreshold: 80, tests: [{ question: 'May I fly?', methods: ['general-quality'] }] }],
};

export async function compileOnly(): Promise<(string | undefined)[]> {
  // @ts-expect-error A brief needs a name.
  await check({ agent: {} });
  // @ts-expect-error A list is no number.
  await check({ agent: { name: 'A' }, knowledge: 3 });
  // @ts-expect-error There is no such target.
  await build(brief, { target: 'teams' });
  // @ts-expect-error A check has no version.
  await check(brief, { appVersion: '1.0.0' });
  const tests = await importAgent('tests.csv');
  // @ts-expect-error A file of tests has no agent.
  await check(tests);
  return tests.evalSets.map(({ name }) => name);
}

const imported = await importAgent(brief);
const { status } = await check(imported);
const zip: Uint8Array | undefined = (await build(imported, { appVersion: '1.2.0' })).files['appPackage.zip'];
const refusal = await check('nowhere.yaml').then(
  () => undefined,
  (error: unknown): ErrorCode | undefined => (error instanceof UserError ? error.code : undefined),
);

const facts = {
  imported: imported.agent.name === 'Travel desk',
  checked: status !== 'fail',
  built: zip !== undefined,
  refused: refusal === 'not-found',
  listed: listRules().some(({ targets }) => targets.includes('studio')),
};
if (Object.values(facts).includes(false)) throw new Error(JSON.stringify(facts));
