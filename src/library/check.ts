import { reviewBrief } from '../files/review.js';
import { openInput, readOpened } from './input.js';
import { checkOptions, parseOptions, settingsWith } from './options.js';
import { copyOfFindings } from './results.js';
import type { AgentInput, CheckOptions, CheckResult } from './types.js';

/** A check, with the folder that its findings' files are counted from. A zip has none. */
export async function checkWithFolder(
  input: AgentInput,
  given?: CheckOptions,
): Promise<{ result: CheckResult; folder: string | undefined }> {
  const options = parseOptions(checkOptions, given);
  const subject = await readOpened(await openInput(input, options), options);
  const { status, findings } = await reviewBrief(subject, settingsWith(options));
  return { result: { status, findings: copyOfFindings(findings) }, folder: subject.folder };
}

/** Finds the mistakes in a brief or an existing agent, as `agentwright check --json` prints them. */
export async function check(input: AgentInput, options?: CheckOptions): Promise<CheckResult> {
  return (await checkWithFolder(input, options)).result;
}
