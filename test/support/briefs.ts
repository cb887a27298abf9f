import assert from 'node:assert/strict';
import { resolveAgent } from '../../src/engine/resolve.js';
import { parseBrief } from '../../src/brief/parse.js';

export const PUBLISHER = {
  name: 'Contoso',
  websiteUrl: 'https://contoso.com',
  privacyUrl: 'https://contoso.com/privacy',
  termsUrl: 'https://contoso.com/terms',
};

/** A brief that raises no finding, with `changes` laid over it. `agent` is merged; other fields are replaced. */
export function soundFields({ agent = {}, ...changes } = {}) {
  return {
    agent: {
      name: 'Office Guide',
      description: 'Helps new starters find their way around the office.',
      conversationStarters: [{ title: 'Book a desk', text: 'How do I book a desk?' }],
      ...agent,
    },
    capabilities: [{ name: 'Explain desk booking' }],
    publisher: PUBLISHER,
    ...changes,
  };
}

export const soundBrief = (changes = {}) => parseBrief(soundFields(changes));

export function only(items) {
  assert.equal(items.length, 1, `expected one, got ${JSON.stringify(items, null, 1)}`);
  return items[0];
}

export const instructionsOf = (brief) => resolveAgent(brief).instructions;
