import { versionAfterImport } from '../brief/version.js';
import type { Rule } from '../checks/rule.js';
import type { BuildInput } from './target.js';

export const staleVersionRule: Rule<BuildInput> = {
  id: 'version-not-newer',
  severity: 'warning',
  title: 'The version is not above the imported agent’s',
  why: 'Where the imported agent is installed, the build may be refused, or not be taken for an update.',
  *check({ agent, version }) {
    const lowest = versionAfterImport(agent.brief);
    if (!lowest || version.localeCompare(lowest, 'en', { numeric: true }) >= 0) return;
    yield {
      path: ['carried'],
      subject: version,
      message: `The version ${version} is not above that of the imported agent. Build it as ${lowest} or later.`,
    };
  },
};
