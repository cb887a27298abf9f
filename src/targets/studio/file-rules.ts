// What only files can get wrong, or what a brief's own rules already cover.
import { siteKey, siteScope } from '../../authoring/web-search/sites.js';
import { textOf, valueAt } from '../../base/path.js';
import { isBlank, listOf, quote } from '../../base/text.js';
import type { Rule } from '../../checks/rule.js';
import { lacksRecognizer, SETTING_VALUES } from './definitions.js';
import { STUDIO_LIMITS } from './limits.js';
import { knownModel } from './models.js';
import { isNewerTemplate } from './newer-template.js';
import { STUDIO } from './profile.js';
import { oneOrMany, type ReadAgent, type ReadComponent } from './read-agent.js';

const ofKind = ({ components }: ReadAgent, kind: string): ReadComponent[] =>
  components.filter(({ data }) => data?.kind === kind);

function sitesOf(agent: ReadAgent, kind: string): [site: string, source: ReadComponent][] {
  return ofKind(agent, 'KnowledgeSourceConfiguration')
    .filter(({ data }) => valueAt(data, ['source', 'kind']) === kind)
    .map((source) => [textOf(valueAt(source.data, ['source', 'site'])), source]);
}

export const studioFileRules: Rule<ReadAgent>[] = [
  {
    id: 'studio-schema-name-invalid',
    severity: 'error',
    title: 'A component’s schema name is too long or is used twice',
    why: 'One such name blocks every push and import of the agent.',
    *check({ components }) {
      const taken = new Set<string>();
      for (const { schemaName, name, file } of components) {
        const over = schemaName.length - STUDIO_LIMITS.schemaName;
        if (over > 0)
          yield {
            file,
            path: [],
            subject: 'over the limit',
            message: `The schema name of ${quote(name)} is ${over} over the limit of ${STUDIO_LIMITS.schemaName} characters. Shorten its file name.`,
          };
        if (taken.has(schemaName.toLowerCase()))
          yield {
            file,
            path: [],
            subject: 'by case',
            message: `The schema name of ${quote(name)} differs from another at most by case. Rename its file.`,
          };
        taken.add(schemaName.toLowerCase());
      }
    },
  },
  {
    id: 'studio-starter-invalid',
    severity: 'error',
    title: 'A starter lacks its title or its text',
    why: 'The publish fails.',
    *check(agent) {
      for (const { data, file } of ofKind(agent, 'GptComponentMetadata')) {
        for (const [index, starter] of oneOrMany(data?.conversationStarters).entries()) {
          const missing = ['title', 'text'].find((field) => isBlank(textOf(valueAt(starter, [field]))));
          if (missing)
            yield {
              file,
              path: ['conversationStarters', index],
              message: `Starter ${index + 1} has no ${missing}. Add it.`,
            };
        }
      }
    },
  },
  {
    id: 'studio-recognizer-missing',
    severity: 'error',
    title: 'Generative orchestration has no recognizer',
    why: 'The publish fails with no message.',
    *check({ configuration, file, form }) {
      if (!lacksRecognizer(configuration)) return;
      yield {
        file: file.replace(/bot\.xml$/, 'configuration.json'),
        path: form === 'solution' ? ['settings'] : ['configuration'],
        message:
          'Generative orchestration is on, but has no recognizer. Add one of the kind GenerativeAIRecognizer.',
      };
    },
  },
  {
    id: 'studio-setting-unknown',
    severity: 'warning',
    title: 'A setting for sign-in or access has a value that is not known',
    why: 'A push may be refused, or the agent may not ask users to sign in as intended.',
    *check({ settings, file }) {
      for (const [key, values] of Object.entries(SETTING_VALUES)) {
        const given = textOf(settings[key]);
        if (given === '' || values.some((value) => value === given)) continue;
        yield {
          file,
          path: [key],
          subject: given,
          message: `The setting “${key}” cannot be ${quote(given)}. Choose ${listOf([...values], 'or')}.`,
        };
      }
    },
  },
  {
    id: 'studio-website-too-deep',
    severity: 'error',
    title: 'A website’s address is more than two levels deep',
    why: 'Copilot Studio rejects the source. A language code counts as a level.',
    *check(agent) {
      for (const [site, { name, file }] of sitesOf(agent, 'PublicSiteSearchSource')) {
        const depth =
          URL.parse(site)
            ?.pathname.split('/')
            .filter((part) => part !== '').length ?? 0;
        if (depth <= STUDIO_LIMITS.websiteDepth) continue;
        yield {
          file,
          path: ['source', 'site'],
          message: `The address of ${quote(name)} is too deep. Use ${quote(siteScope(site), 200)}, which widens the scope.`,
        };
      }
    },
  },
  {
    id: 'studio-size-doubtful',
    severity: 'warning',
    title: 'A name, a description or a count is over what the portal takes',
    why: 'The files can hold more than Copilot Studio lets a maker enter or uses.',
    *check(agent) {
      const [main] = ofKind(agent, 'GptComponentMetadata');
      const sites = (kind: string): number =>
        new Set(sitesOf(agent, kind).map(([site]) => siteKey(site))).size;
      const sizes = [
        [agent.name.length, STUDIO.limits.name, 'characters in its name'],
        [main?.description.length ?? 0, STUDIO.limits.description, 'characters in its description'],
        [oneOrMany(main?.data?.conversationStarters).length, STUDIO.limits.starters, 'starters'],
        [sites('PublicSiteSearchSource'), STUDIO.limits.websites, 'websites'],
        [sites('SharePointSearchSource'), STUDIO_LIMITS.sharePointSites, 'SharePoint addresses'],
      ] as const;
      for (const [size, limit, unit] of sizes)
        if (size > limit)
          yield {
            file: agent.file,
            path: [],
            subject: unit,
            message: `The agent has ${size} ${unit}, and Copilot Studio takes ${limit}.`,
          };
    },
  },
  {
    id: 'studio-model-unlisted',
    severity: 'warning',
    title: 'A file spells a model otherwise than the list does',
    why: 'Copilot Studio accepts any name, and falls back to its default model when it has no such model.',
    *check(agent) {
      for (const { data, file } of ofKind(agent, 'GptComponentMetadata')) {
        const path = ['aISettings', 'model', 'modelNameHint'];
        const hint = textOf(valueAt(data, path));
        const id = knownModel(hint)?.id;
        if (id && id.toLowerCase() !== hint.toLowerCase())
          yield {
            file,
            path,
            subject: hint,
            message: `Exported agents spell the model ${quote(hint)} as ${id}. Write that.`,
          };
      }
    },
  },
  {
    id: 'studio-template-newer',
    severity: 'warning',
    title: 'The agent is on the newer template',
    why: 'That template keeps its instructions in the settings, and ignores the usual field without a word.',
    *check({ template, file }) {
      if (!isNewerTemplate({ template })) return;
      yield {
        file,
        path: ['template'],
        message: 'This agent is of the newer kind, whose behaviours were not assessed.',
      };
    },
  },
];
