import { redactSecrets } from '../../../authoring/secrets.js';
import { textAt, valueAt } from '../../../base/path.js';
import { withoutPlaceholders } from '../../../base/placeholders.js';
import { countOf, oneLine, quote } from '../../../base/text.js';
import type { Rule } from '../../../checks/rule.js';
import { APP_LIMITS } from '../limits.js';
import { itemsAt, missingFile, type OpenedPackage } from '../opened-package.js';
import { referencesOf } from '../references.js';

const SHORT_NAME = ['name', 'short'];
/** The toolkit's longest usual suffix is “local”. */
const SUFFIX_LENGTH = 5;
const TITLE_ID = /^[A-Z]_[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?:\.|$)/i;
/** Files that another rule follows. */
const FOLLOWED = new Set<unknown>(['icons', 'localizationInfo', 'copilotAgents', 'functions', 'url']);

export const appRules: Rule<OpenedPackage>[] = [
  {
    id: 'package-file-missing',
    severity: 'error',
    title: 'A file that a manifest names is not in the package',
    why: 'The upload is refused.',
    *check({ app, plugins, files }) {
      for (const manifest of [app ?? [], plugins].flat()) {
        for (const { path, file } of referencesOf(manifest))
          if (!files.has(file) && !path.some((key) => FOLLOWED.has(key)))
            yield missingFile(manifest, path, file);
      }
    },
  },
  {
    id: 'package-agent-kinds',
    severity: 'error',
    title: 'An app holds both a declarative agent and a custom engine agent',
    why: 'The upload is refused, with a message that does not say why.',
    *check({ app }) {
      const has = (kind: string): boolean => valueAt(app?.json, ['copilotAgents', kind]) !== undefined;
      if (!app || !has('declarativeAgents') || !has('customEngineAgents')) return;
      yield {
        file: app.file,
        path: ['copilotAgents'],
        message:
          'The app holds a declarative agent and a custom engine agent, and may hold only one kind. Give each an app of its own.',
      };
    },
  },
  {
    id: 'package-short-name',
    severity: 'warning',
    title: 'The app’s short name leaves no room for a suffix, or is reserved',
    why: 'Teams refuses to install the app.',
    *check({ app }) {
      const given = textAt(app?.json, SHORT_NAME);
      if (!app || given === undefined) return;
      const name = withoutPlaceholders(given);
      const room = APP_LIMITS.shortName - name.length;
      const place = { file: app.file, path: ['name'] };
      if (
        /^(?:microsoft(?: teams| 365)?|teams|copilot|chat|calendar|calls|files|activity|store|apps|help)$/i.test(
          name,
        )
      )
        yield {
          ...place,
          subject: name,
          message: `The app’s name, ${quote(name)}, is that of a part of Microsoft 365, and may be refused. Choose one of your own.`,
        };
      else if (name !== given && room < SUFFIX_LENGTH)
        yield {
          ...place,
          ...(room < 0 && { severity: 'error' }),
          subject: 'suffix',
          message: `The app’s short name has ${countOf(name.length, 'character')} before its suffix is added, and the limit is ${APP_LIMITS.shortName}. Shorten it.`,
        };
    },
  },
  {
    id: 'package-description-repeated',
    severity: 'warning',
    title: 'The app’s long description repeats the short one',
    why: 'Microsoft’s validation warns of it when the app is published.',
    *check({ app }) {
      const [short, full] = ['short', 'full'].map((key) =>
        oneLine(textAt(app?.json, ['description', key]) ?? ''),
      );
      if (app && short && short === full)
        yield {
          file: app.file,
          path: ['description', 'full'],
          message: 'The app’s long description is the same as its short one. Say more in the long one.',
        };
    },
  },
  {
    id: 'package-worker-agent',
    severity: 'error',
    title: 'A connected agent is not named by its title id',
    why: 'Copilot cannot find it, and the schema takes any text.',
    *check({ agent }) {
      for (const item of itemsAt(agent?.json, ['worker_agents'])) {
        const id = textAt(agent?.json, [...item, 'id']);
        if (!agent || id === undefined || TITLE_ID.test(id)) continue;
        yield {
          file: agent.file,
          path: [...item, 'id'],
          message: `The connected agent ${quote(redactSecrets(id))} must be named by its title id: a letter, an underscore and a GUID. The id in its manifest does not work.`,
        };
      }
    },
  },
];
