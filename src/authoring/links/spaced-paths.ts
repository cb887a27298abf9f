import { readLink } from '../links.js';
import { trimPunctuation } from './punctuation.js';

// SharePoint shows addresses with plain spaces, so in a message nothing marks where one ends.

/** Our own limits. */
export const WORDS_IN_A_NAME = 8;
const SPACED_PATH_LENGTH = 1000;

const CONTINUES_PATH = /^(?!and\/or)[^/]+\/|\.(?:docx?|pptx?|xlsx?|pdf|txt|aspx)$/i;
const JOINS_A_NAME = /^(?:and|or|for|of|the|to|in|on|&|-|–)$/;
/** Words that go on with the sentence, and seldom with a folder's name. */
const PROSE = new Set(
  'a about add also and are as at because but by can contains covers for from had has have here holds i if in instead is it now of on only or please plus should so thank thanks that the then there these they this to too use was we when where which will with you'.split(
    ' ',
  ),
);

function isOpenEnded(address: string): boolean {
  if (address.length > SPACED_PATH_LENGTH || trimPunctuation(address) !== address) return false;
  return !/[?#]|%20|\/$|\.\w{3,4}$/.test(address) && readLink(address)?.type === 'sharepoint';
}

/** It ends in the name of a library, a folder or a file. A site's name has no spaces. */
function endsInsideSite(address: string): boolean {
  const path = address.replace(/^(?:https?:\/\/)?[^/]+(?:\/(?:sites|teams|personal)\/[^/]+)?/i, '');
  return path !== '' && !/^\/(?:Shared )?Documents$/i.test(path);
}

/** The words up to a later slash or a file's extension. */
function wordsBeforeMore(address: string, words: string[]): number {
  for (const [index, word] of words.entries()) {
    const bare = trimPunctuation(word);
    if (CONTINUES_PATH.test(bare) || (address.endsWith('/Shared') && bare === 'Documents')) return index + 1;
    // A name may hold brackets and joining words, but not the end of a clause or other words of a sentence.
    const isJoining = JOINS_A_NAME.test(word);
    if (isJoining ? !endsInsideSite(address) : /[.,;:!?]$/.test(word)) return 0;
    if (isJoining && PROSE.has(words[index + 1] ?? '')) return 0;
  }
  return 0;
}

/** The words that finish the last name: those in title case, or else a few plain ones that end the line. */
function wordsOfLastName(words: string[]): number {
  const isProse = (word: string): boolean => PROSE.has(trimPunctuation(word).toLowerCase());
  let count = 0;
  for (const [index, word] of words.entries()) {
    if (JOINS_A_NAME.test(word)) continue;
    if (isProse(word) || !/^(?:[\p{Lu}\p{Lo}\d]|\(\w+\)$)/u.test(word)) break;
    count = index + 1;
    if (/[.,;:!?]$/.test(word)) return count;
  }
  const rest = words.slice(count);
  return rest.length <= 2 && rest.every((word) => /^\p{L}/u.test(word) && !isProse(word))
    ? words.length
    : count;
}

/** How many of the words after a SharePoint address belong to it, as in `…/Shared Documents/Leave Policies`. */
export function wordsOfPath(address: string, following: string[]): number {
  if (!isOpenEnded(address)) return 0;
  return wordsBeforeMore(address, following) || (endsInsideSite(address) ? wordsOfLastName(following) : 0);
}

/** Whether the end of an address that was found in `text` had to be judged from the words around it. */
export function isEndGuessed(address: string, text: string): boolean {
  const bare = trimPunctuation(address);
  if (/^[<"“]/.test(address) || !isOpenEnded(bare) || !endsInsideSite(bare)) return false;
  return bare.slice(bare.lastIndexOf('/')).includes(' ') || text.includes(`${bare} `);
}
