import { versionAfterImport } from '../brief/version.js';
import { packageBrief } from '../files/package.js';
import { openInput, readOpened } from './input.js';
import { buildOptions, parseOptions, settingsWith } from './options.js';
import { copyOfFiles, copyOfFindings, notImportedNotes } from './results.js';
import type { AgentInput, BuildOptions, BuildResult } from './types.js';

/** Checks, compiles and verifies an agent, and gives the files that `agentwright build` would write. */
export async function build(input: AgentInput, options?: BuildOptions): Promise<BuildResult> {
  const parsed = parseOptions(buildOptions, options);
  const { appVersion, onProgress, onNote } = parsed;
  const subject = await readOpened(await openInput(input, parsed), parsed);
  const { notImported } = subject.imported;
  const { findings, outputs } = await packageBrief({
    ...subject,
    provenance: notImported
      .filter((line) => !subject.brief.carried.leftOut?.includes(line))
      .map((line) => ['Note on the import', line]),
    settings: settingsWith(parsed),
    version: appVersion ?? versionAfterImport(subject.brief) ?? '1.0.0',
    onStep: async (change) => {
      await onProgress?.(change);
    },
  });
  for (const note of notImportedNotes(notImported)) await onNote?.(note);
  return { findings: copyOfFindings(findings), files: copyOfFiles(outputs) };
}
