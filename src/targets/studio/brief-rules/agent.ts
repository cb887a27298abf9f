import { sourceLabel, sourcesOfType } from '../../../authoring/sources.js';
import { isBlank, listOf, quote } from '../../../base/text.js';
import { remove, set } from '../../../brief/edits.js';
import { entriesInScope } from '../../../brief/scope.js';
import type { Rule } from '../../../checks/rule.js';
import { knownModel, modelHint, MODELS_READ, STUDIO_MODELS } from '../models.js';
import { fixedSchemaName, label } from '../names.js';
import { isNewerTemplate } from '../newer-template.js';
import type { StudioAgent } from '../plan/plan.js';
import { searchApiAssumptions } from '../plan/search-api.js';
import { recommendWorkIq } from '../plan/work-iq.js';

/** A topic can name the same missing thing in both of these fields. */
const BLOCKED_LINKS = new Map<unknown, string>([
  ['connectedIntegrations', 'calling'],
  ['redirectTo', 'go on'],
]);

export const studioAgentRules: Rule<StudioAgent>[] = [
  {
    id: 'studio-item-blocked',
    severity: 'warning',
    title: 'Something cannot be built yet',
    why: 'The agent is built without it, and the report lists it as blocked.',
    check: ({ plan }) =>
      plan.blocked.flatMap(({ path, subject = BLOCKED_LINKS.get(path[3]), message, isReported }) =>
        isReported ? [] : [{ path, subject, message }],
      ),
  },
  {
    id: 'studio-template-unsupported',
    severity: 'warning',
    blocksBuild: true,
    title: 'The imported agent is on a template that cannot be built here',
    why: 'That template reads its instructions from another place, so a build would publish and have no effect.',
    *check({ brief }) {
      if (!isNewerTemplate(brief.carried.studio?.settings ?? {})) return;
      yield {
        path: ['carried', 'studio', 'settings', 'template'],
        message:
          'An agent of the newer kind can be reviewed here, but not changed or built. Edit it in Copilot Studio.',
      };
    },
  },
  {
    id: 'studio-schema-name-unusable',
    severity: 'error',
    title: 'The schema name that the brief fixes is not valid',
    why: 'Power Platform refuses it, or it leaves no room for the names of the agent’s components.',
    *check({ brief }) {
      const { schemaName = '' } = brief.architecture;
      if (isBlank(schemaName) || fixedSchemaName(brief)) return;
      const path = ['architecture', 'schemaName'];
      yield {
        path,
        message: `The schema name ${quote(schemaName)} cannot be used. Write a publisher’s prefix, an underscore, and up to 46 letters or digits, such as acme_Helpdesk.`,
        fix: { title: 'Have one made', edits: [remove(path)] },
      };
    },
  },
  {
    id: 'studio-model-unknown',
    severity: 'warning',
    title: 'The model is not on the list',
    why: 'Copilot Studio accepts any name, and falls back to its default model when it has no such model.',
    *check({ brief }) {
      const { name = '' } = brief.model;
      if (isBlank(name) || knownModel(name)) return;
      const effect = modelHint(name)
        ? 'If the environment lacks it, its default is used.'
        : 'The environment’s default is used.';
      yield {
        path: ['model', 'name'],
        subject: name,
        message: `The model ${quote(name)} was not known in ${MODELS_READ}. ${effect} Choose ${listOf(
          STUDIO_MODELS.map(({ id }) => id),
          'or',
        )}.`,
        fix: { title: 'Use the default model', edits: [remove(['model', 'name'])] },
      };
    },
  },
  {
    id: 'studio-sign-in-needed',
    severity: 'error',
    title: 'SharePoint is searched with no sign-in',
    why: 'SharePoint is searched as the user, so without a signed-in user it returns nothing.',
    *check({ brief }) {
      const [source] = sourcesOfType(brief, 'sharepoint');
      if (brief.architecture.signIn !== 'none' || !source) return;
      const path = ['architecture', 'signIn'];
      yield {
        path,
        message: `Users do not sign in, so ${quote(sourceLabel(source))} cannot be searched. Have them sign in, or remove the source.`,
        fix: { title: 'Sign in with Microsoft', edits: [set(path, 'microsoft')] },
      };
    },
  },
  {
    id: 'studio-search-api-assumed',
    severity: 'warning',
    title: 'A search API’s request or response is not described',
    why: 'If the API works otherwise, the search finds nothing and does not say why.',
    *check({ brief }) {
      for (const [index, source] of entriesInScope(brief.knowledge)) {
        const assumed = source.type === 'custom-api' && !isBlank(source.url) && searchApiAssumptions(source);
        if (!assumed) continue;
        yield {
          path: ['knowledge', index],
          message: `The build assumes that ${quote(sourceLabel(source))} ${assumed}. Write {query} in the address where the question goes, and name the fields of its results.`,
        };
      }
    },
  },
  {
    id: 'studio-work-iq',
    severity: 'info',
    title: 'Work IQ could replace a connector',
    why: 'Two servers take the place of a tool for each operation, and an agent chooses better among fewer tools.',
    *check({ brief }) {
      for (const [index, tool] of entriesInScope(brief.integrations)) {
        const advice = recommendWorkIq(tool);
        if (!advice) continue;
        const name = quote(label(tool.name ?? tool.connector));
        yield {
          path: ['integrations', index],
          message: `Consider Work IQ in place of ${name}. ${advice.reason}`,
        };
      }
    },
  },
];
