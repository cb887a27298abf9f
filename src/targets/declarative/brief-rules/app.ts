import { isCommentKey, type Path, stringsIn } from '../../../base/path.js';
import { GUID, listOf, oneLine, quote, truncate } from '../../../base/text.js';
import { remove, set } from '../../../brief/edits.js';
import { DEFAULT_PUBLISHER, PUBLISHER_FIELDS } from '../../../brief/publisher.js';
import type { Rule } from '../../../checks/rule.js';
import { overLimit } from '../../../checks/rules/basics/identity.js';
import { importedWording } from '../imported-wording.js';
import { APP_LIMITS } from '../limits.js';

const PUBLISHER_LABELS = {
  name: 'name',
  websiteUrl: 'website',
  privacyUrl: 'privacy address',
  termsUrl: 'terms address',
};

const spaceBrackets = (text: string): string => text.replace(/\[(?=\[)|\](?=\])/g, '$& ');

export const appFieldRules: Rule[] = [
  {
    id: 'name-shortened',
    severity: 'warning',
    title: 'The name is too long for app lists',
    why: 'An app’s short name holds 30 characters, so people would see one name in the store and another in Copilot.',
    *check({ brief, target }) {
      const name = oneLine(brief.agent.name);
      if (importedWording(brief, 'name')) return;
      if (name.length <= APP_LIMITS.shortName || name.length > target.limits.name) return;
      yield {
        path: ['agent', 'name'],
        subject: name,
        message: `App lists show ${APP_LIMITS.shortName} characters, so the name will appear as ${quote(truncate(name, APP_LIMITS.shortName))}. A shorter name avoids that.`,
      };
    },
  },
  {
    id: 'publisher-default',
    severity: 'info',
    title: 'The publisher’s details are the defaults',
    why: 'People see the publisher and its privacy and terms links when they add the agent.',
    *check({ publisher }) {
      const defaults = PUBLISHER_FIELDS.filter((field) => publisher[field] === DEFAULT_PUBLISHER[field]);
      if (defaults.length === 0) return;
      yield {
        path: ['publisher'],
        message: `The package will show a placeholder for the publisher’s ${listOf(defaults.map((field) => PUBLISHER_LABELS[field]))}. It still uploads.`,
      };
    },
  },
  {
    id: 'publisher-invalid',
    severity: 'error',
    title: 'The publisher’s name is too long, or an address is not HTTPS',
    why: 'The upload is refused.',
    *check({ publisher: { name, ...addresses } }) {
      if (name.length > APP_LIMITS.publisherName) {
        yield {
          path: ['publisher', 'name'],
          message: overLimit('The publisher’s name is', name.length, APP_LIMITS.publisherName),
        };
      }
      for (const field of ['websiteUrl', 'privacyUrl', 'termsUrl'] as const) {
        if (/^https:\/\/\S{1,2000}$/i.test(addresses[field]) && URL.canParse(addresses[field])) continue;
        yield {
          path: ['publisher', field],
          message: `The publisher’s ${PUBLISHER_LABELS[field]} must be a web address that starts with https://.`,
        };
      }
    },
  },
  {
    id: 'app-id-invalid',
    severity: 'error',
    title: 'The app id is not a GUID',
    why: 'The catalog knows an app by this id, and refuses any other form.',
    *check({ brief }) {
      if (brief.appId === undefined || GUID.test(brief.appId)) return;
      yield {
        path: ['appId'],
        message: 'The app id is not a GUID. Correct it, or remove it to have one made.',
        fix: { title: 'Have one made', edits: [remove(['appId'])] },
      };
    },
  },
  {
    id: 'localisation-brackets',
    severity: 'error',
    title: 'Text holds [[ or ]]',
    why: 'Microsoft reads double square brackets as the name of a translation, and refuses the package when there is none.',
    *check({ brief: { agent, instructions: own = '' }, instructions }) {
      const { name, description, conversationStarters } = agent;
      const shown = [...stringsIn({ name, description, conversationStarters }, ['agent'])];
      const flawed: [string, Path][] = shown.filter(
        ([text, path]) => !path.some(isCommentKey) && /\[\[|\]\]/.test(text),
      );
      if (/^\[\[|\]\]\n?$/.test(instructions) && /^\[\[|\]\]\n?$/.test(own))
        flawed.push([own, ['instructions']]);
      for (const [text, path] of flawed) {
        const where = path.includes('conversationStarters') ? 'a starter' : `the ${String(path.at(-1))}`;
        yield {
          path,
          message: `Double square brackets in ${where} would be read as the name of a translation.`,
          fix: { title: 'Put a space between them', edits: [set(path, spaceBrackets(text))] },
        };
      }
    },
  },
];
