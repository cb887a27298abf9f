import { readFile } from 'node:fs/promises';
import { UserError } from '../base/errors.js';
import { quote } from '../base/text.js';
import { nearestSpelling } from '../brief/misspellings.js';
import { parsePolicy, type Policy } from '../checks/policy/policy.js';
import { textCutRule } from '../checks/rules/basics/text-cut.js';
import { BRIEF_RULES } from '../checks/rules/index.js';

const NAME = 'The policy file';

let last: { bytes: Buffer; policy: Policy } | undefined;

async function fileRuleIds(): Promise<string[]> {
  const [{ PACKAGE_RULES }, { pluginAdviceRules }, { PROJECT_RULES }, { STUDIO_FILE_RULES }] =
    await Promise.all([
      import('../targets/declarative/verify.js'),
      import('../targets/declarative/actions/rules.js'),
      import('../targets/declarative/import/project-rules.js'),
      import('../targets/studio/verify.js'),
    ]);
  return [...PACKAGE_RULES, ...pluginAdviceRules, ...PROJECT_RULES, ...STUDIO_FILE_RULES].map(({ id }) => id);
}

async function assertKnownRules({ rules }: Policy): Promise<void> {
  const known = [...BRIEF_RULES, textCutRule].map(({ id }) => id);
  const findUnknown = (): string | undefined => Object.keys(rules ?? {}).find((id) => !known.includes(id));
  if (findUnknown() !== undefined) known.push(...(await fileRuleIds()));
  const unknown = findUnknown();
  if (unknown === undefined) return;
  const likely = nearestSpelling(unknown, known);
  throw new UserError(
    'invalid-input',
    `${NAME} names the rule ${quote(unknown)}, which does not exist.${likely ? ` Did you mean ${quote(likely)}?` : ''}`,
  );
}

/** Read for every check, so that a change counts at once. One that cannot be read lets nothing pass. */
export async function readPolicy(file: string | undefined): Promise<Policy | undefined> {
  if (!file) return undefined;
  const bytes = await readFile(file).catch((cause: unknown) => {
    throw new UserError('not-found', `${NAME} is missing or cannot be opened, so nothing can be checked.`, {
      cause,
    });
  });
  if (last?.bytes.equals(bytes)) return last.policy;
  const policy = parsePolicy(bytes, NAME);
  await assertKnownRules(policy);
  last = { bytes, policy };
  return policy;
}
