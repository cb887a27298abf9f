import { quote } from '../../base/text.js';
import { applyEdits, type Edit } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import { partsWithout } from '../built-parts.js';
import { composeBody } from '../instructions/body.js';
import { readLink } from '../links.js';
import type { FoundLinks } from '../links/message.js';
import { withoutSecrets } from '../secrets.js';
import { GivenAddresses } from './addresses.js';
import { type Effect, effectOf, type WantedSource } from './commands.js';
import { outlineOf } from './outline.js';
import type { Command } from './vocabulary.js';

/** What a person typed, with its links, some of which Teams shows only as a title. */
export interface Wish extends FoundLinks {
  text: string;
}

export interface Proposed {
  edits: Edit[];
  wanted: WantedSource[];
  notes: string[];
}

const GROUND_RULES = `Use DO commands only. Write in the language of the request, in plain words.
Invent no fact, team, policy or address. Where a source is named but is not in \`links\`, use add_source with no address.
A public website does nothing without a search rule, so add one for it. SharePoint and Teams need none.
You cannot approve, build, publish or waive anything. For whatever the actions do not cover, use cannot.`;

export const TASKS = {
  draft: `You help someone who is no developer to set up a Microsoft Copilot agent. \`request\` describes it.
Plan a first draft: a name, a description, its users, one to six tasks, and a starter for each of the first three tasks.
Add a tone, sources, boundaries and rules only where the request calls for them.
If the request describes no agent, use cannot and nothing else.
${GROUND_RULES}`,
  change: `You help someone who is no developer to change a Microsoft Copilot agent. \`agent\` is how it stands.
Plan the fewest steps that do what \`request\` asks, and leave everything else alone.
Where the agent has \`ownInstructions\`, they alone decide how it behaves, so make the change there too.
${GROUND_RULES}`,
};

function guardedEffect(command: Command, brief: Brief, given: GivenAddresses): Effect {
  if (withoutSecrets(command).places.length > 0)
    return { note: 'I left out a suggestion that seemed to hold a password or key.' };
  // These two are looked up among the person's links, which is stricter.
  const wording = { ...command, address: undefined, sites: undefined };
  return given.cover(wording)
    ? effectOf(command, brief, given)
    : { note: 'I left out a suggestion with an address that you did not give. Ask again with the address.' };
}

const bodyOf = (brief: Brief): string => composeBody(brief, { ...partsWithout(brief, []), specialists: [] });

/** The addresses that a command is about. One that removes an item may name it by its address. */
export function addressesIn(command: Command): string[] {
  if (command.action === 'remove') return [command.name];
  if ('sites' in command) return command.sites ?? [];
  return 'address' in command && command.address !== undefined ? [command.address] : [];
}

function afterthoughts(before: Brief, after: Brief, { links, refused }: Wish): string[] {
  const written = JSON.stringify([outlineOf(before), outlineOf(after)]);
  const missesOwnText =
    before.instructions !== undefined &&
    before.instructions === after.instructions &&
    // Boundaries are written after an author's own text.
    bodyOf({ ...before, boundaries: after.boundaries }) !== bodyOf(after);
  return [
    ...refused.map(({ shown, reason }) => `I could not use ${quote(shown)}. ${reason}`),
    ...links
      .filter(({ url }) => !written.includes(url))
      .map(({ name }) => `I did not use ${quote(name)}. Paste its link alone to add it as a source.`),
    ...(missesOwnText
      ? ['Your own instructions stay word for word, so they do not mention these changes.']
      : []),
  ];
}

/** Turns commands into edits, each against the brief as those before it leave it. `unwanted` are addresses to say nothing of. */
export function propose(
  before: Brief,
  commands: readonly Command[],
  wish: Wish,
  unwanted: readonly string[] = [],
): Proposed & { applied: Command[] } {
  const sites = [
    ...before.knowledge.map(({ url = '' }) => url),
    ...before.webSearch.rules.flatMap(({ sources }) => sources),
  ];
  const links = [...wish.links, ...sites.flatMap((site) => readLink(site) ?? [])];
  const given = new GivenAddresses(links, wish.text, wish.links, outlineOf(before));
  const proposed: Proposed = { edits: [], wanted: [], notes: [] };
  const applied: Command[] = [];
  let brief = before;
  for (const command of commands) {
    const { edits = [], wanted, note } = guardedEffect(command, brief, given);
    brief = applyEdits(brief, edits);
    proposed.edits.push(...edits);
    if (edits.length > 0) applied.push(command);
    if (wanted) proposed.wanted.push(wanted);
    if (note) proposed.notes.push(note);
  }
  // A link that was removed or ruled out was used, although no source has it.
  const against = commands.filter(({ action }) => action === 'remove' || action === 'avoid_site');
  const settled = [...unwanted, ...against.flatMap(addressesIn)].map((address) => given.link(address)?.url);
  const open = wish.links.filter(({ url }) => !settled.includes(url));
  return {
    ...proposed,
    applied,
    notes: [...new Set([...proposed.notes, ...afterthoughts(before, brief, { ...wish, links: open })])],
  };
}
