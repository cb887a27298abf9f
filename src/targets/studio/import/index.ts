import { decodeSurely, decodeTextFile } from '../../../base/decode-text.js';
import { UserError } from '../../../base/errors.js';
import { type Files, filesIn } from '../../../base/files.js';
import { listOf, quote } from '../../../base/text.js';
import type { ImportedAgent, ImportOptions } from '../../imported.js';
import type { ReadAgent } from '../read-agent.js';
import { readSolution } from '../read-solution.js';
import { readWorkspace } from '../read-workspace.js';
import { verifyAgent } from '../verify.js';
import { briefFromBot } from './to-brief.js';

/** What the files are, if they come from Copilot Studio. Paths start at the agent's folder or the zip's root. */
export function studioFormOf(files: Files): 'workspace' | 'solution' | undefined {
  const has = (pattern: RegExp): boolean => [...files.keys()].some((path) => pattern.test(path));
  if (has(/^(?:agent|settings|topics\/[^/]+)\.mcs\.ya?ml$/i)) return 'workspace';
  return has(/^(?:solution\.xml|bots\/[^/]+\/bot\.xml)$/) ? 'solution' : undefined;
}

function chosen(agents: readonly ReadAgent[], files: Files, choice?: string): ReadAgent {
  if (agents.length === 0) {
    const isCollection = [...files.keys()].some((path) => path.startsWith('botcomponentcollections/'));
    throw new UserError(
      'invalid-input',
      `This solution holds no agent${isCollection ? ', only a collection of components for agents to share' : ''}. Add the agent to a solution in Copilot Studio, and export that.`,
    );
  }
  const wanted = choice?.trim().toLowerCase();
  const named = (key: 'schemaName' | 'name'): ReadAgent[] =>
    agents.filter((agent) => agent[key].toLowerCase() === wanted);
  const [agent, other] =
    wanted === undefined ? agents : named('schemaName').length > 0 ? named('schemaName') : named('name');
  if (agent && !other) return agent;
  const choices = agents.map(({ name, schemaName }) => ({ label: name || schemaName, value: schemaName }));
  const names = choices.map(({ label, value }) => `${quote(label)} (${value})`);
  throw new UserError(
    'invalid-input',
    agent
      ? `This solution holds several agents. Choose ${listOf(names, 'or')}.`
      : `There is no agent ${quote(choice ?? '')} here. Choose ${listOf(names, 'or')}.`,
    { choices },
  );
}

export function importStudio(files: Files, options: { agent?: string | undefined } = {}): ImportedAgent {
  const form = studioFormOf(files);
  if (!form)
    throw new UserError('invalid-input', 'This is neither a Copilot Studio workspace nor a solution.');
  const agents = form === 'workspace' ? [readWorkspace(files)] : readSolution(files);
  const agent = chosen(agents, files, options.agent);
  const others = agents.filter((other) => other !== agent);
  const findings = verifyAgent(agent).map((finding) =>
    finding.rule === 'studio-recognizer-missing' ? { ...finding, mendedByBuild: true } : finding,
  );
  return briefFromBot(agent, others, findings);
}

/** Reads the agent that lies in `folder`. Findings and origins name their files from the top of `files`. */
export function importStudioFolder(files: Files, folder: string, options: ImportOptions): ImportedAgent {
  const own = filesIn(files, folder);
  // Refused here, since words that were misread would be built into the agent unnoticed.
  for (const [file, bytes] of own) {
    if (/\.mcs\.ya?ml$/i.test(file)) decodeTextFile(bytes, file);
    else if (/^botcomponents\/[^/]+\/data$/.test(file)) decodeSurely(bytes, file);
  }
  const agent = importStudio(own, studioFormOf(own) === 'solution' ? options : {});
  return {
    ...agent,
    findings: agent.findings.map((it) => (it.file ? { ...it, file: folder + it.file } : it)),
    origins: (agent.origins ?? []).map((it) => ({ ...it, file: folder + it.file })),
  };
}
