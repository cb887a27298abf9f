// What people call the parts of an agent.
import type { ListName } from '../../authoring/proposals/outline.js';
import type { Phrase } from '../english/phrase.js';
import { type Terms, terms } from '../english/terms.js';
import type { OpenQuestion } from '../reading.js';

export type Section = Extract<
  OpenQuestion,
  'tasks' | 'sources' | 'boundaries' | 'starters' | 'rules' | 'instructions'
>;

export const SECTION_WORDS: Record<Section, Terms> = {
  tasks: terms(
    'task, tasks, capability, capabilities, job, skill, skills, things it does|can_do, feature, function',
  ),
  sources: terms(
    `knowledge? source|sources, knowledge, link, links, site, sites, website, websites, web site|page, url, urls, sharepoint, library, document, documents,
    doc, docs, file, files, folder`,
  ),
  boundaries: terms(
    'boundary, boundaries, restriction, restrictions, exclusion, exclusions, guardrail, guardrails, refusal, limitation, off-limits topic?, block, ban',
  ),
  starters: terms(
    'conversation? starter|starters, starter question|questions|prompt|prompts, prompt, prompts, suggested|example|sample|opening question|questions|prompt|prompts',
  ),
  rules: terms('must-hold? rule|rules, directive, directives, requirement'),
  instructions: terms('instruction, instructions, sentence, line, paragraph'),
};

/** In the order of the section's card. */
export const LISTS_OF: Record<Section, ListName[]> = {
  tasks: ['tasks'],
  sources: ['sources'],
  boundaries: ['decline', 'refuse', 'internalOnly', 'scope'],
  starters: ['starters'],
  rules: ['rules'],
  instructions: [],
};

export const SECTIONS = Object.keys(SECTION_WORDS) as Section[];

export const isSection = (asks: OpenQuestion): asks is Section => Object.hasOwn(SECTION_WORDS, asks);

/** The section that the phrase names last, as “the sources rule” names the rules. */
export function sectionIn(phrase: Phrase): Section | undefined {
  const lastAt = (section: Section): number =>
    phrase.words.findLastIndex((_, at) => phrase.hasAt(at, SECTION_WORDS[section]));
  return SECTIONS.filter((section) => lastAt(section) >= 0).sort((a, b) => lastAt(b) - lastAt(a))[0];
}

export const FIELD_WORDS = {
  set_name: terms('name, title'),
  set_description: terms('description, purpose, goal, aim'),
  set_users: terms(
    'target|intended|primary|main|end? audience|users, who it is for, user group|base, target group, who uses it',
  ),
  set_tone: terms('tone of_voice?, voice, style, persona, personality, manner, vibe'),
  set_answer_format: terms('answer|response|reply|output? format|formatting|layout, shape of an answer'),
} as const;

export type Field = keyof typeof FIELD_WORDS;

const OWNER = terms("the, its, it is, my, our, new, a, agent, agent's, bot, bot's, of the? agent|bot, of it");

/** The field that the whole phrase names, such as “the agent's name”. */
export function fieldNamed(phrase: Phrase): Field | undefined {
  const bare = phrase.skip(OWNER).skipEnd(OWNER);
  return (Object.keys(FIELD_WORDS) as Field[]).find((field) => bare.after(FIELD_WORDS[field])?.isEmpty);
}
