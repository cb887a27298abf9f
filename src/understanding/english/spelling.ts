// How words are written in a chat, and what they stand for.

import { nearestSpelling } from '../../brief/misspellings.js';

const SHORT_FORMS = new Map(
  `u=you ur=your r=are pls=please plz=please plse=please thx=thanks thnx=thanks tks=thanks ty=thanks abt=about
  teh=the hte=the adn=and nad=and fo=of ot=to nto=not wat=what wot=what wht=what hw=how shud=should shld=should
  cud=could wud=would b4=before bc=because cos=because coz=because cuz=because ppl=people w/=with &=and +=and
  wanna=want_to gonna=going_to gotta=have_to lemme=let_me gimme=give_me dunno=do_not_know idk=do_not_know
  nvm=never_mind nevermind=never_mind cannot=can_not cant=can_not can't=can_not wont=will_not won't=will_not
  im=i_am ive=i_have lets=let_us let's=let_us thats=that_is whats=what_is wheres=where_is hows=how_is whos=who_is
  theres=there_is heres=here_is youre=you_are theyre=they_are anymore=any_more ain't=is_not nxt=next n=and obvs=obviously
  dose=does chang=change musnt=must_not aswell=as_well discus=discuss itd=it_would ad=add wich=which taks=task rn=right_now kinda=kind_of tho=though thru=through
  →=-> =>=-> -->=-> –=- —=- --=-`
    .split(/\s+/)
    .map((pair): [string, string[]] => {
      const at = pair.lastIndexOf('=');
      return [pair.slice(0, at), pair.slice(at + 1).split('_')];
    }),
);

const NEGATED = /^(do|does|did|is|are|was|were|has|have|had|should|could|would|must|need)n'?t$/;
const MISSPELT_NEGATED = /^([a-z]{3,5}d)n'?t$/;

/** The “should” of “shouldn't”, “shouldnt” and “shoudnt”. */
function verbNegatedIn(word: string): string | undefined {
  const [, verb] = NEGATED.exec(word) ?? [];
  const [, misspelt] = MISSPELT_NEGATED.exec(word) ?? [];
  return verb ?? (misspelt && nearestSpelling(misspelt, ['should', 'could', 'would']));
}

const CONTRACTED =
  /^(i|you|we|they|it|he|she|that|there|here|what|where|how|who|when|why|this|one)'(s|m|re|ll|d|ve)$/;
const ENDINGS: Record<string, string> = { s: 'is', m: 'am', re: 'are', ll: 'will', d: 'would', ve: 'have' };

/** A typed word as the lower-case words that it stands for. */
export function writtenOut(typed: string): string[] {
  const word = typed.toLowerCase().replaceAll('’', "'");
  const verb = verbNegatedIn(word);
  if (verb) return [verb, 'not'];
  const [, stem, ending = ''] = CONTRACTED.exec(word) ?? [];
  if (stem) return [stem, ENDINGS[ending] ?? ending];
  // “AD” and “R” are no chat spellings.
  const isInitials = /^\p{Lu}{1,3}$/u.test(typed);
  return (isInitials ? undefined : SHORT_FORMS.get(word)) ?? [word];
}
