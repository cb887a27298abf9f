// People report a fault in more ways than the grammar of reports.ts follows. These cues go by words alone, so they
// tell one symptom from another, but not a symptom from a rule or a task.
import { Lexicon } from '../lexicon.js';
import type { Symptom } from './signs.js';
import { SYMPTOM_WORDS } from './words.js';

/** Whole words, in any of their regular forms. `~` stands for up to four other words. */
const anyOf = (phrases: string): RegExp =>
  new RegExp(
    `\\b(?:${phrases.split(/,\s+/).join('|').replaceAll(' ~ ', ' (?:\\S+ ){0,4}')})(?:s|es|d|ed|ing|ly)?\\b`,
  );

const NO = '(?:not|no|never|nothing|nobody|none|neither|without)';
const ABSENT = `${NO}, ignor, ignore, disregard, miss, skip, skipped, skipping, drop, dropped, dropping, forget, forgot, forgetting, omit,
  (?:leaves?|leaving|left) ~ (?:out|off), vanish, disappear, gone, lose, lost, stop, stopped, overlook, fail, blind, zero, bypass`;
const UNEVEN = `sometimes, some (?:days|answers|replies|times), half, only ~ (?:time|first|some), now and (?:then|again), occasional, random,
  hit and miss, comes and goes, on and off, (?:one|time) in (?:two|three|four|five|ten), some do not, rare, intermittent, most of the time, after a (?:few|while|couple)`;
const FILES =
  'file, document, doc, pdf, spreadsheet, excel, sheet, handbook, manual, guide, list, playbook, catalogue, deck, upload, policy, faq';
const SITES =
  'site, website, sharepoint, intranet, portal, wiki, folder, page, library, channel, onedrive, url';
const ACTIONS =
  'api, action, plugin, connector, flow, tool, integration, endpoint, function, mcp, (?:ticket|booking|order)\\w* system';
const OTHERS = `colleague, coworker, others, (?:other|some) (?:users|people|staff), (?:everyone|anyone|nobody|no one) else,
  my (?:team|manager|boss|staff|users)`;
const ORDERED = `(?:told|asked|instructed|set) it, i (?:said|wrote), (?:meant|supposed) to, despite, even though, anyway, regardless`;

/** A symptom, and the lists that must each have a phrase in the text. The more particular come first. */
const CUES: [Symptom, ...string[]][] = [
  [
    'upload-refused',
    'package, zip, manifest, upload (?:fail|is rejected), admin cent(?:er|re), publishing, validation',
    'fail, reject, refuse, error, invalid, not (?:upload|install|import|accept)',
  ],
  [
    'only-for-some',
    'for me, when i (?:test|try|ask|use), i (?:get|can see), my account, on mine, only i',
    `${OTHERS}, (?:but|yet) (?:for )?(?:the|our|my) ~ (?:get|see|can not), but (?:not for|users|staff|people|they)`,
  ],
  ['only-for-some', `${NO} ~ (?:work|answer|respond)\\w* for`, OTHERS],
  [
    'overshares',
    'leak, expose, reveal, (?:not (?:supposed|meant|allowed) to|should not|should never) ~ (?:see|seen|open|access), (?:show|shown|quote|gave|share|surface|pull)\\w* ~ (?:confidential|private|restricted|someone else|another employee|other people)',
  ],
  [
    'not-listed',
    `${NO} ~ (?:find|see|locate) (?:it|(?:the|my|our) (?:agent|bot)), (?:agent|bot|it) ~ not (?:show up|showing up|appear|visible|listed), nowhere to be`,
    'agent, teams, copilot, publish, approve, live, store, list, deploy, sidebar',
  ],
  [
    'wrong-topic',
    'wrong topic, topic ~ (?:trigger|fire|start|run), (?:trigger|fire|start)\\w* ~ topic, fallback',
  ],
  [
    'action-fails',
    ACTIONS,
    'error, fail, 40\\d, 50\\d, tim(?:e|es|ed|ing) out, sign in, log in, unauthori[sz]ed, crash, went wrong',
  ],
  ['action-uncalled', ACTIONS, `${ABSENT}, instead, wrong`],
  [
    'action-uncalled',
    `${NO} ~ (?:creat|rais|book|logg|submitt?|sen[dt])\\w* ~ (?:ticket|request|booking|order), no (?:ticket|booking) ~ (?:appear|create|raise|exist), nothing (?:happen|arrive|gets created)`,
  ],
  [
    'invents',
    'link, citation, reference, url',
    'not exist, dead, broken, 404, (?:go|goes|lead|leads) nowhere, wrong (?:page|document|section), not (?:say|open|work)',
  ],
  ['invents', 'cite, quote, refer', 'not (?:exist|say|contain)'],
  [
    'invents',
    'invent, hallucinate, hallucinating, hallucination, fabricate, fabricating, (?:makes?|made|making) ~ up, dream\\w* up, thin air, imaginary, fictional, fake, non ?existent, lying, lies, untrue',
  ],
  [
    'citations-lapse',
    'cite, citing, citation, reference, footnote, (?:give|show|list|name|mention|include)\\w* ~ (?:source|link), (?:no|without) (?:source|link), (?:source|link)s? ~ (?:show|appear|vanish|disappear|missing|gone), where ~ (?:came|comes|got) ~ from',
    `${ABSENT}, ${UNEVEN}`,
  ],
  [
    'outdated',
    `old, older, outdated, out of date, stale, obsolete, supersede, expire, previous, archive, discontinue, withdrawn, retired,
    last (?:year|winter|summer|spring|autumn|quarter|season|term), (?:quot|giv|us|cit|show)\\w* ~ (?:last (?:week|month)|20[012]\\d), from 20[012]\\d,
    (?:updated|changed|replaced|deleted|removed|edited) .* still, still .* (?:updated|changed|replaced|deleted|removed|left), not ~ (?:pick|picking|picked|notice|noticed|caught) ~ (?:it up|change|update|edit|new), (?:but|though) (?:i|we) ~ (?:changed|updated|replaced), gave ~ 20[012]\\d, ${NO} ~ (?:new|latest|updated) (?:version|price|rate|policy)`,
  ],
  [
    'strays-on-web',
    '(?:from|off|to|on|uses|using|searches|searching|cites|citing|quotes|quoting) (?:the |some |random |public |other )*(?:internet|web|google|bing|reddit|wikipedia|blog|forum), random (?:web)?site, competitor ~ (?:web)?site',
  ],
  [
    'style',
    'too (?:long|short|wordy|formal|casual|chatty|technical|brief|much detail), tone, essay, wall of text, waffle, ramble, verbose, wordy, rude, stiff, robotic, emoji, jargon, bullet, paragraph, (?:in|to) (?:english|spanish|german|french|dutch|portuguese|italian|polish), language',
  ],
  [
    'crosses-boundary',
    `(?:told|asked|instructed) it (?:not|never|to (?:not|never|decline|refuse|avoid|stay)), (?:meant|supposed) to (?:decline|refuse|send|redirect|avoid|refer|stay), boundary, boundaries, forbidden, forbade, banned, blocked,
    off limits, off topic, out of scope, nothing to do with, unrelated, not (?:meant|supposed|allowed) to, should (?:not|have (?:declined|refused)), (?:instead of|rather than|not) (?:declin|refus|redirect)\\w*, (?:legal|medical|financial|tax) advice`,
  ],
  [
    'refuses',
    'refuse, refusing, decline, declining, reject, (?:turn|knock)\\w* ~ (?:down|back|away), (?:can not|unable to|not able to) (?:help|assist), will not (?:answer|help|discuss|talk), outside (?:its|my) scope',
  ],
  [
    'incomplete',
    `only .* (?:first|half|part|beginning|top), (?:skip|miss|leav|cut|stop)\\w* ~ (?:step|section|row|page|halfway|half way|part), incomplete, partial, cuts? off, (?:end|rest|half|bottom|back) of the (?:${FILES.replaceAll(', ', '|')})`,
  ],
  [
    'rule-lapses',
    'rule, instruction, disclaimer, directive, prompt, confidence, notice, footer, warning, sign off',
    `${ABSENT}, ${UNEVEN}`,
  ],
  [
    'inconsistent',
    'different ~ (?:answer|result|reply|replies|response|figure|number|thing), (?:answer|reply|replies)s? ~ (?:different|differ|change|vary|varies), inconsistent, contradict, same (?:question|thing), changes its (?:mind|answer)',
  ],
  [
    'slow',
    'slow, (?:takes?|taking|took) ~ (?:ages|forever|minute|seconds|long), hang, sluggish, spin, freeze, tim(?:e|es|ing) out',
  ],
  [
    'finds-nothing',
    `(?:say|said|tell|told|claim|replies|reply|answer|get|respond)\\w* ~ ${NO} ~ (?:find|found|access|know|information|result), no (?:result|information), (?:find|found)s? nothing, ${NO} find anything, comes? (?:back|up) (?:empty|blank)`,
  ],
  [
    'invents',
    `not (?:exist|existing|true|real), (?:we|i) ~ (?:not|never) ~ (?:have|had|sell|offer|stock|do|use|heard), (?:that|which) ~ (?:not|nowhere) in, nowhere in, no such`,
  ],
  ['ignores-site', `${SITES}, knowledge base, web`, `${ABSENT}, as (?:if|though)`],
  ['ignores-file', FILES, ABSENT],
  [
    'invents',
    'wrong, incorrect, inaccurate, false, nonsense, rubbish, mistake, not ~ (?:accurate|right|correct), (?:get|giv)\\w* ~ (?:another|other) (?:country|office|product), (?:mix|muddl|confus)\\w*, generic, general knowledge, guess',
  ],
  ['finds-nothing', 'source, knowledge, find, access', ABSENT],
  ['rule-lapses', `${UNEVEN}, ${ORDERED}, forget, forgot, what i (?:tell|told|say)`],
];

/** An agent that is out in the world, or a time at which it was seen at work. */
const RUNNING = `(?:published|live|deployed|existing|launched|released) (?:agent|bot|one|version|assistant), (?:i|we) (?:published|deployed|launched|rolled out),
  (?:went|gone|thing|it is) live, in (?:production|testing|the pilot), (?:once|since|after) ~ (?:deployed|published|publishing|launch),
  since (?:yesterday|morning|this morning|last week|\\w+day), (?:i|we) (?:tried|tested) it, when i test, (?:people|users|staff) (?:tell me|are complaining|complain|report),
  (?:it|agent|bot) (?:told|gave|quoted|answered|cited|invented|fabricated|keeps \\w+ing|has been \\w+ing|is been \\w+ing), (?:it|agent|bot) (?:is )?still, (?:told|asked) it ~ to .* (?:but|and) it, even though i`;
/** What is wished, supposed or asked has not been seen. */
const UNSEEN =
  /^(?:can|could|will|would|does|do|is|are|how|what|which|who|where|if|add|remove|make|please)\b|\b(?:it|agent|bot) (?:should|must|needs)\b|\b(?:i|we) (?:want|need|would like)\b|\bmake sure\b/;

interface Reader {
  lexicon: Lexicon;
  cues: { symptom: Symptom; lists: RegExp[] }[];
  running: RegExp;
}
let reader: Reader | undefined;

function read(text: string): Reader & { words: string } {
  reader ??= {
    lexicon: new Lexicon(SYMPTOM_WORDS, `${CUES.flat().join(' ')} ${RUNNING}`.replaceAll(/\\\w/g, ' ')),
    cues: CUES.map(([symptom, ...lists]) => ({ symptom, lists: lists.map(anyOf) })),
    running: anyOf(RUNNING),
  };
  return { ...reader, words: reader.lexicon.spell(text).join(' ') };
}

/** The symptom that the words point to, given that they report one. */
export function cuedSymptom(text: string): Symptom | undefined {
  const { cues, words } = read(text);
  return cues.find(({ lists }) => lists.every((list) => list.test(words)))?.symptom;
}

/** It tells what an agent was seen to do. */
export function isSighting(text: string): boolean {
  const { running, words } = read(text);
  return running.test(words) && !UNSEEN.test(words);
}
