import { stringsIn, textOf } from '../../base/path.js';

/** The template that keeps instructions in the settings, and behaviours in place of topics. */
export const isNewerTemplate = ({ template }: { template?: unknown }): boolean =>
  textOf(template).toLowerCase().startsWith('cliagent');

export function newerInstructions({ configuration }: { configuration: unknown }): string {
  return [...stringsIn(configuration)]
    .filter(
      ([, path]) => path.includes('instructions') && path.includes('segments') && path.at(-1) === 'value',
    )
    .map(([text]) => text)
    .join('');
}
