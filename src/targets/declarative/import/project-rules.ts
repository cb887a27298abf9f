import { hideCredentials } from '../../../authoring/links.js';
import { parseDataFile } from '../../../base/data-file.js';
import { UserError } from '../../../base/errors.js';
import { textAt, valueAt } from '../../../base/path.js';
import { fillPlaceholders, placeholdersIn } from '../../../base/placeholders.js';
import type { Rule } from '../../../checks/rule.js';
import { placeholderRule } from '../../../checks/rules/basics/fields.js';
import { pluginsOf } from '../actions/opened-plugin.js';
import { itemsAt } from '../opened-package.js';
import { quoteAddress } from '../rules/scopes.js';
import { packagePlaceholderRule } from '../rules/structure.js';
import type { Project } from './project.js';

const asFolder = (address: string): string => `${address.toLowerCase().replace(/\/$/, '')}/`;

function workflowIn(bytes: Uint8Array, file: string): unknown {
  try {
    return parseDataFile(bytes, file);
  } catch (error) {
    // It is no part of the agent, and the toolkit reports its defects well.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** What only a project shows, and a package does not. */
export const PROJECT_RULES: readonly Rule<Project>[] = [
  {
    id: 'project-include',
    severity: 'error',
    title: 'A file that a manifest takes text from cannot be used',
    why: 'The toolkit cannot build the package.',
    check: ({ brokenIncludes }) => brokenIncludes,
  },
  {
    id: 'project-sign-in-address',
    severity: 'warning',
    title: 'A sign-in is registered for another address than its API’s',
    why: 'Copilot hands a token only to the registered address, so every call fails.',
    *check({ workflows, opened, variables }) {
      const servers = pluginsOf(opened).flatMap(({ functions }) =>
        functions.flatMap(
          ({ call }) => (call && call.operation.signIn.kind !== 'none' && call.operation.server) || [],
        ),
      );
      for (const [file, bytes] of servers.length > 0 ? workflows : []) {
        const workflow = workflowIn(bytes, file);
        for (const step of itemsAt(workflow, ['provision'])) {
          if (!/^(?:oauth|apiKey)\/register$/.test(String(valueAt(workflow, [...step, 'uses'])))) continue;
          const path = [...step, 'with', 'baseUrl'];
          const base = fillPlaceholders(textAt(workflow, path) ?? '', variables);
          if (base === '' || placeholdersIn([base, ...servers].join()).length > 0) continue;
          if (servers.some((server) => asFolder(server).startsWith(asFolder(base)))) continue;
          yield {
            file,
            path,
            subject: hideCredentials(base),
            message: `The sign-in is registered for ${quoteAddress(base)}, but the API is at ${quoteAddress(servers[0] ?? '')}. Make the two agree.`,
          };
        }
      }
    },
  },
];

/** The app's id is no part of the brief while it waits for a value. */
export const appIdPlaceholderRule: Rule<Project> = {
  ...placeholderRule,
  check: ({ opened: { app } }) =>
    placeholdersIn(textAt(app?.json, ['id']) ?? '').map((name) => ({
      file: 'manifest.json',
      path: ['id'],
      subject: [name, 'app id'],
      message: `The placeholder ${name} has no value, so a build makes a new app id. To update an app that exists, give its id.`,
    })),
};

/** For a zip that looks ready to upload. */
export const unbuiltZipRule: Rule<Project> = {
  ...packagePlaceholderRule,
  check: ({ includes }) =>
    [...includes.values()].map((file) => ({
      file,
      path: [],
      severity: 'warning',
      subject: file,
      message: `The zip still points to ${file} with $[file(…)], which only a build fills in. Do not upload it as it is.`,
    })),
};
