import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import type { Command } from '../src/authoring/proposals/vocabulary.js';
import { atOnce } from '../src/base/steps.js';
import { parseBrief } from '../src/brief/parse.js';
import { readRequirements } from '../src/understanding/requirements/read.js';
import type { Row } from './row.js';

/** A label is a kind of item and some words that the item holds, such as `task parental leave`. */
export interface Sample {
  id: string;
  text: string;
  expect: string[];
  never: string[];
}

const ACTIONS: Record<string, Command['action'][]> = {
  name: ['set_name'],
  description: ['set_description'],
  users: ['set_users'],
  task: ['add_task'],
  later: ['add_task'],
  source: ['add_source', 'add_search_rule'],
  avoid: ['avoid_site'],
  boundary: ['add_boundary'],
  scope: ['add_scope'],
  limit: ['add_boundary', 'add_rule'],
  rule: ['add_rule'],
  tone: ['set_tone'],
  style: ['set_tone', 'set_answer_format', 'add_rule'],
  starter: ['add_starter'],
  test: ['add_test'],
};

function fits(label: string, command: Command): boolean {
  const [kind, ...words] = label.split(' ');
  const isLater = 'when' in command && command.when === 'later';
  const isKind = kind === 'any' || (ACTIONS[kind].includes(command.action) && isLater === (kind === 'later'));
  return isKind && JSON.stringify(command).toLowerCase().includes(words.join(' ').toLowerCase());
}

export const samplesOf = (set: string): Sample[] =>
  parse(readFileSync(new URL(`requirements/${set}.yaml`, import.meta.url), 'utf8')) as Sample[];

/** The expected labels that no item fits, and the forbidden ones that some item does. */
export function score({ text, expect, never }: Sample): { missed: string[]; wrong: string[] } {
  const { items } = atOnce(readRequirements(text, parseBrief({ agent: { name: '' } })));
  const isFound = (label: string): boolean => items.some(({ command }) => fits(label, command));
  return { missed: expect.filter((label) => !isFound(label)), wrong: never.filter(isFound) };
}

export function benchRequirements(): Row {
  const samples = samplesOf('held-out');
  const scores = samples.map(score);
  const [expected, forbidden] = [
    samples.flatMap(({ expect }) => expect).length,
    samples.flatMap(({ never }) => never).length,
  ];
  const [missed, wrong] = [
    scores.flatMap((each) => each.missed).length,
    scores.flatMap((each) => each.wrong).length,
  ];
  return {
    work: `Drafts from ${samples.length} held-out texts`,
    measured: `${expected - missed} of ${expected} expected items found, ${wrong} of ${forbidden} forbidden ones proposed`,
    baseline: '',
    target: '85% found, none forbidden',
    holds: missed <= 0.15 * expected && wrong === 0,
  };
}
