import { stringsIn, textAt, valueAt } from '../../../base/path.js';
import { isBlank, quote, someOf } from '../../../base/text.js';
import type { Rule } from '../../../checks/rule.js';
import { itemsAt, type OpenedPackage, openNamed } from '../opened-package.js';

const DEFAULT_FILE = ['localizationInfo', 'defaultLanguageFile'];

export const keyIn = (text: string): string | undefined => /^\[\[(\w+)\]\]$/.exec(text)?.[1];

/** The text of each localisation key in the app's default language. */
export function defaultTexts({ app, files }: Pick<OpenedPackage, 'app' | 'files'>): unknown {
  return valueAt(openNamed(files, app, DEFAULT_FILE), ['json', 'localizationKeys']);
}

export const localisationRule: Rule<OpenedPackage> = {
  id: 'package-localisation',
  severity: 'error',
  title: 'A language file is missing, or lacks a text that the agent uses',
  why: 'The upload is refused, with no word of which text is at fault.',
  *check({ app, agent, plugins, files }) {
    const uses = [agent ?? [], plugins].flat().flatMap(({ file, json }) =>
      [...stringsIn(json)].flatMap(([text, path]) => {
        const key = keyIn(text);
        return key === undefined ? [] : [{ key, file, path }];
      }),
    );
    if (app && textAt(app.json, DEFAULT_FILE) === undefined) {
      for (const { key, file, path } of uses)
        yield {
          file,
          path,
          message: `The text ${quote(key)} is to be translated, but the app names no default language file. Add one, or write the text here.`,
        };
    }
    const others = itemsAt(app?.json, ['localizationInfo', 'additionalLanguages']).map((at) => [
      ...at,
      'file',
    ]);
    for (const path of [DEFAULT_FILE, ...others]) {
      const language = openNamed(files, app, path);
      if (language && 'message' in language) yield language;
      if (!language || 'message' in language) continue;
      const lacking = [...new Set(uses.map(({ key }) => key))].filter((key) =>
        isBlank(textAt(language.json, ['localizationKeys', key])),
      );
      if (lacking.length > 0)
        yield {
          file: language.file,
          path: ['localizationKeys'],
          message: `${language.file} has no text for ${someOf(lacking.map((key) => quote(key)))}. Add each to every language file.`,
        };
    }
  },
};
