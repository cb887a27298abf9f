import { quote } from '../../../base/text.js';
import { append } from '../../../brief/edits.js';
import { serverDefect } from '../../../targets/declarative/brief-rules/actions/connection.js';
import { primary } from '../../core/cards/buttons.js';
import type { Screen } from '../../core/steps/nested-step.js';
import { type StepContext, caution, done, type StepOutcome } from '../../core/steps/step.js';
import { freeName } from './descriptions.js';
import { addressIn } from './intake.js';
import { HOME, keyAt, INTEGRATIONS, screenLocation } from './screen.js';

function addServer({ brief }: StepContext, url: string): StepOutcome | string {
  const problem = serverDefect(url) ?? (URL.canParse(url) ? undefined : 'is not a whole one');
  if (problem) return `The address ${problem}. Give the server’s public address, starting with https://.`;
  if (brief.integrations.some((other) => other.url === url)) return 'The agent has that server already.';
  const added = { name: freeName(brief, new URL(url).hostname), type: 'mcp' as const, url };
  return {
    edits: [append(INTEGRATIONS, added)],
    notice: done(`Added the MCP server ${quote(added.name)}. The agent gets every tool that it offers.`),
    to: screenLocation('details', keyAt([...brief.integrations, added], brief.integrations.length)),
  };
}

export function takeServer(at: StepContext, url: string): StepOutcome {
  const added = addServer(at, url);
  return typeof added === 'string' ? { notice: caution(added) } : added;
}

export const addServerScreen: Screen = {
  view: ({ press }) => ({
    question: 'Where is the MCP server?',
    hint: 'The agent gets every tool that the server offers, including any that change data. I do not connect to it.',
    actions: [primary(press('Next', { form: 'submit' })), press('Back', { form: 'discard', to: HOME })],
  }),
  fields: () => [{ id: 'url', label: 'Its address', max: 1000, placeholder: 'https://…/mcp' }],
  save(at, { url = '' }) {
    const added = addServer(at, url);
    return typeof added === 'string' ? { problems: { url: added } } : added;
  },
  answer: (at, message) => takeServer(at, addressIn(message) ?? message.text),
};
