import { stringsIn, textAt, valueAt } from '../../../base/path.js';
import { placeholdersIn } from '../../../base/placeholders.js';
import { quote } from '../../../base/text.js';
import { APP_VERSION } from '../../../brief/version.js';
import type { Problem, Rule } from '../../../checks/rule.js';
import { itemsAt, type Manifest, type OpenedPackage } from '../opened-package.js';
import { schemaDefects } from '../schemas.js';
import type { ManifestKind } from '../versions.js';

// What Microsoft's toolkit accepts, read in December 2026.
export const ZIP_BYTES = 10 * 1024 * 1024;

const VERSION_FIELDS: Record<ManifestKind, string> = {
  app: 'manifestVersion',
  agent: 'version',
  plugin: 'schema_version',
};

function manifestsOf({ app, agent, plugins }: OpenedPackage): [ManifestKind, Manifest][] {
  const all: [ManifestKind, Manifest | undefined][] = [
    ['app', app],
    ['agent', agent],
  ];
  all.push(...plugins.map((plugin): [ManifestKind, Manifest] => ['plugin', plugin]));
  return all.filter((entry): entry is [ManifestKind, Manifest] => entry[1] !== undefined);
}

function* appProblems({ file, json }: Manifest): Generator<Problem> {
  if (!APP_VERSION.test(textAt(json, ['version']) ?? '')) {
    yield {
      file,
      path: ['version'],
      message: 'The app’s version must be three numbers, such as 1.0.0, the first at least 1.',
    };
  }
  if (textAt(json, ['$schema']) === undefined)
    yield { file, path: ['$schema'], message: `${file} does not name its $schema.` };
  for (const field of ['websiteUrl', 'privacyUrl', 'termsOfUseUrl']) {
    if (!/^http:/i.test(textAt(json, ['developer', field]) ?? '')) continue;
    yield { file, path: ['developer', field], message: `The developer’s ${field} must start with https://.` };
  }
  for (const path of itemsAt(json, ['validDomains'])) {
    const domain = textAt(json, path) ?? '';
    if (!domain.includes('/')) continue;
    const message = `The valid domain ${quote(domain)} is an address. Give the host’s name alone, such as contoso.com.`;
    yield { file, path, severity: 'warning', message };
  }
  if (valueAt(json, ['copilotAgents', 'declarativeAgents', 0]) === undefined) {
    yield { file, path: ['copilotAgents'], message: 'The app holds no declarative agent.' };
  }
}

export const packagePlaceholderRule: Rule<OpenedPackage> = {
  id: 'package-placeholder',
  severity: 'error',
  title: 'A toolkit placeholder is left in the package',
  why: 'Nothing fills it after packaging, so the agent gets it literally.',
  *check(opened) {
    for (const [, { file, json }] of manifestsOf(opened)) {
      for (const [text, path] of stringsIn(json)) {
        const left = placeholdersIn(text)[0] ?? /\$\[ *file *\(/.exec(text)?.[0];
        if (left) yield { file, path, message: `${file} still holds the placeholder ${left}.` };
      }
    }
  },
};

export const structureRules: Rule<OpenedPackage>[] = [
  {
    id: 'package-file-unreadable',
    severity: 'error',
    title: 'A manifest is missing from the package or does not parse',
    why: 'The upload is refused.',
    check: ({ unreadable }) => unreadable,
  },
  {
    id: 'package-schema',
    severity: 'error',
    title: 'A manifest fails Microsoft’s schema',
    why: 'The upload is refused.',
    *check(opened) {
      for (const [kind, { file, json }] of manifestsOf(opened)) {
        for (const { path, message } of schemaDefects(
          kind,
          textAt(json, [VERSION_FIELDS[kind]]) ?? '',
          json,
        )) {
          yield { file, path, message: `In ${file}: ${message}` };
        }
      }
    },
  },
  {
    id: 'package-app',
    severity: 'error',
    title: 'The app’s version, addresses or agent link are wrong',
    why: 'The schema lets these through, and the catalog then refuses the upload.',
    check: ({ app }) => (app ? appProblems(app) : []),
  },
  packagePlaceholderRule,
  {
    id: 'package-too-large',
    severity: 'error',
    title: 'The package is over 10 MB',
    why: 'Microsoft’s toolkit refuses to upload it.',
    *check({ zipBytes }) {
      if (zipBytes <= ZIP_BYTES) return;
      yield {
        path: [],
        message: `The package is ${(zipBytes / 1024 / 1024).toFixed(1)} MB, and the limit is 10 MB.`,
      };
    },
  },
];
