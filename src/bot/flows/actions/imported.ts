import { hideCredentials } from '../../../authoring/links.js';
import { addressesIn } from '../../../authoring/links/message.js';
import { trimPunctuation } from '../../../authoring/links/punctuation.js';
import { countOf, quote, someOf } from '../../../base/text.js';
import { applyEdits, type Edit } from '../../../brief/edits.js';
import { serverDefect } from '../../../targets/declarative/brief-rules/actions/connection.js';
import type { ImportedPlugin } from '../../../targets/declarative/imported-plugins.js';
import { movePluginServer } from '../../../targets/declarative/plugin-address.js';
import { primary } from '../../core/cards/buttons.js';
import type { Form, FormField } from '../../core/cards/fields.js';
import { clip, fact, type ListRow } from '../../core/cards/parts.js';
import type { Screen } from '../../core/steps/nested-step.js';
import { agentAt, done, type StepContext, type StepOutcome } from '../../core/steps/step.js';
import { HOME, screenLocation } from './screen.js';

/** As the build reads them. An agent with none is not reviewed for this. */
export async function pluginsAt(at: StepContext): Promise<ImportedPlugin[]> {
  if (!at.brief.carried.declarative.plugins?.length) return [];
  const { importedTools } = (await agentAt(at)).plan;
  return importedTools.filter((tool): tool is ImportedPlugin => 'servers' in tool);
}

const serverField = (value: string | undefined, at: number): FormField => ({
  id: `server${at}`,
  label: at === 0 ? 'Server address' : `Server address ${at + 1}`,
  value: value ?? '',
  max: 2000,
  placeholder: 'https://api.contoso.com',
});

export function importedRow({ press }: StepContext, plugin: ImportedPlugin, index: number): ListRow {
  const { name, functions, servers } = plugin;
  const calls = functions.length > 0 ? ` · ${countOf(functions.length, 'operation')}` : '';
  return {
    title: clip(name, 100),
    details: [`Imported${calls}`, hideCredentials(servers.join(', '))],
    actions: [press('Edit', { to: screenLocation('imported', String(index)) })],
  };
}

/** A plugin that came with an imported agent is built as it came, but for its address. */
export function importedScreen({ brief, press }: StepContext, plugin: ImportedPlugin, index: number): Screen {
  const { name, functions, writing } = plugin;
  const servers = plugin.servers.length > 0 ? plugin.servers : [undefined];
  const save = (form: Form): StepOutcome => {
    let edited = brief;
    const edits: Edit[] = [];
    for (const [at, from] of servers.entries()) {
      const id = `server${at}`;
      const to = form[id]?.trim() ?? from ?? '';
      if (to === from) continue;
      const defect = serverDefect(to) ?? (/[?#]/.test(to) ? 'must end before its ? or #' : undefined);
      if (defect) return { problems: { [id]: `The address ${defect}.` } };
      const moved = movePluginServer(edited, index, from, to);
      if (moved.length === 0)
        return {
          problems: {
            [id]: 'The package does not hold this API’s description, so change the address there.',
          },
        };
      edits.push(...moved);
      edited = applyEdits(edited, moved);
    }
    return {
      edits,
      to: HOME,
      ...(edits.length > 0 && { notice: done(`Changed the address of ${quote(name)}.`) }),
    };
  };
  return {
    view: () => ({
      question: `Where does ${quote(name)} run?`,
      hint: 'It came with the imported agent, and is built as it came but for this address.',
      body: [
        ...(functions.length > 0 ? [fact('Operations', [someOf(functions, 20)], { limit: 600 })] : []),
        ...(writing.length > 0 ? [fact('Changing data', [someOf(writing, 20)], { limit: 600 })] : []),
      ],
      actions: [primary(press('Save', { form: 'submit' })), press('Cancel', { form: 'discard', to: HOME })],
    }),
    fields: () => servers.map(serverField),
    save: (_at, form) => save(form),
    answer(_at, { text }) {
      const [address] = addressesIn(text);
      return address === undefined ? undefined : save({ server0: trimPunctuation(address) });
    },
  };
}
