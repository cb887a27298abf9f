// Words that keep a conversation going, and say nothing about the agent.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';

/** They can open any sentence, and never belong to what it says. */
export const OPENERS = terms(
  `oh, ooh, ah, ahh, aha, ok, okay, okey, k, alright, all right, so, and, but, or, also, plus, then, actually, hmm, hm, hmmm, um,
  umm, uh, er, erm, yeah, yep, yup, yes, please, kindly, just, maybe, perhaps, probably, possibly, btw, by the way, anyway, anyways,
  one more thing?, one other|last thing, one thing though, last but not least, two|three more, here is a thought, turns out, on top of those|these, only tweak, ooh, love it, duh, nothing fancy, do not laugh, should have said, for the moment, while i think of it, yolo, hang on|about, another one|thing, last one|thing, on second thought|thoughts, on reflection,
  thinking about it, come to think of it, i think|guess|suppose|reckon|mean|feel|believe, reckon, i am|was thinking of|about|that?,
  sorry, oops, whoops, hey, hi, hello, hiya, lastly, finally, firstly, secondly, basically, ideally, definitely, obviously,
  honestly, mainly, mostly, primarily, additionally, in addition, as well as that, on top of that, i? almost|nearly forgot, i? forgot to say|mention|add, i? forgot :|-,
  before i forget, while you|we are at it, while i remember|think of_it?, you know what?, to be honest, tbh, for now, for starters,
  to start|begin with, first of all, above all, most importantly, importantly, of course, let me think|see, let us see, fyi,
  in that case, if possible, if you can, one thing, quick one|question|thing, silly|stupid|dumb question, one question|doubt,
  i have a|one question|doubt, out of interest|curiosity, dear assistant|bot|agent?, sir, otherwise, please|kindly|pls to, furthermore, moreover, besides, separately, likewise, long story short, in short, in a nutshell, i should say|add|mention, for the avoidance of doubt, gosh, blimey, whoa, a couple of things, two|three things|changes|corrections, one more, for goodness sake, in general, generally`,
);

/** They can close any sentence, likewise. */
export const CLOSERS = terms(
  `please, thanks, thank you, cheers, bless them, ,_mind, too, as well, also, i think|guess|suppose|reckon, maybe, perhaps, probably, if possible,
  if you can|could|would, if that is ok|okay|possible|alright, if you do not mind, or something like_that?, and so on, and stuff,
  etc, etc., that sort|kind of thing|stuff, stuff|things like that, for obvious reasons, would|will you, aswell, lol, haha, ok, okay, though, actually, really, obviously,
  basically, mainly, mostly, ideally, after all, tbh, to be honest, would be good|nice|great|useful|handy|helpful|fine|better,
  is fine, for sure, of course, while you are at it, i mean, btw, yeah, eh, asap, sorry, ,_mate, if that makes sense, i would say, and do the needful, kindly note, add that|it, make that a rule, for me, by the way, simple as that, question mark, full stop`,
);

/** Thanks, apologies and greetings, in several languages. */
export const COURTESIES = terms(
  `thanks a_lot|so_much|very_much|again|a_million|anyway?, thank you so_much|very_much|kindly?, many thanks, cheers, ta,
  much appreciated|obliged, appreciate it|that|this, sorry|apologies for the|my? slow|late|bad|poor? reply|delay|english|wait, sorry, apologies, un momento|moment, my bad|mistake, no worries|problem|rush, never mind,
  good morning|afternoon|evening|night|day, morning, hi, hello, hey, g'day, howdy, bye, goodbye, see you, talk|speak soon|later, take care,
  have a good|nice|great|lovely day|weekend|evening|one, happy friday|monday|holidays|new_year|birthday, merry christmas,
  you are welcome, bless you, regards, kind|best regards, congrats, congratulations, good luck, well done, welcome back,
  danke, dankeschön, danke schön|sehr|dir|ihnen, vielen|besten dank, bitte, guten morgen|tag|abend, hallo, tschüss, alles klar|gut,
  sehr gut, prima, genau, moin, servus, perfekt, merci, merci beaucoup|bien, bonjour, bonsoir, salut, d'accord, très bien, parfait,
  au revoir, bonne journée, voilà, oui, ja, si, sí, gracias, muchas|mil gracias, hola, buenos días|dias, buenas tardes|noches, vale,
  perfecto, muy bien, de nada|acuerdo, adiós, por favor, genial, grazie, grazie mille|tante, ciao, buongiorno, va bene, perfetto,
  prego, obrigado, obrigada, muito obrigado|obrigada|bem|bom, bom dia, boa tarde, olá, valeu, tudo bem, perfeito, bedankt,
  dank je|u wel?, dankjewel, dankuwel, goedemorgen, tack, tack så mycket, takk, tusen takk, tak, mange tak, kiitos, hej, dziękuję,
  dziekuje, dzięki, dzieki, bardzo, dzień dobry, dobrze, děkuji, díky, köszönöm, mulțumesc, multumesc, hvala, teşekkürler,
  teşekkür ederim, спасибо, большое, дякую, привет, ευχαριστώ, شكرا, شكراً, جزيلا, shukran, תודה, toda, namaste, dhanyavaad, dhanyavad,
  shukriya, धन्यवाद, theek hai, accha, ji, arigato|arigatou gozaimasu?, ありがとう, ありがとうございます, ありがとうございました,
  よろしくお願いします, こんにちは, 谢谢, 谢谢你, 謝謝, 你好, 好的, xie xie, 감사합니다, terima kasih, salamat, asante, mahalo, diolch`,
);

/** Praise, and any other word of reaction. */
export const PRAISE = terms(
  `good, great, brill, beauty, tough, nice, cool, fine, perfect, lovely, brilliant, awesome, amazing, excellent, fantastic, wonderful, super, superb, neat,
  sweet, fab, grand, ace, wow, whoa, woah, yay, phew, ugh, argh, meh, huh, ha, haha, hahaha, hehe, lol, lmao, omg, oof, yikes, damn, dang,
  right, sure, true, exactly, correct, indeed, agreed, noted, understood, gotcha, got it, i see, fair enough|point?, makes sense, spot on,
  love it|this|that, like it|this|that, works, interesting, clever, impressive, handy, helpful, useful, easy, quick, fast, slow, weird, odd,
  strange, confusing, confused, annoying, tricky, hard, difficult, bad, better, wrong, funny, fun, smart, beautiful, reasonable, decent,
  no, nope, nah, well, now, wait, first, second, next, last, sure thing, will do, roger, there we go, here we go, here goes, fingers crossed,
  oh dear|no|well|my_god, good grief|point|question|idea|call|to_know, test, testing, whatever, seriously, not sure, no idea|clue`,
);

const STALLING = terms(
  `hang|hold on, bear with me?, one|a sec|second|moment|minute|min|mo|tick, give me a|one|two|five|ten|5|2|10 sec|second|moment|minute|minutes|min|mins, brb, afk, gtg, i_will? be right back, back in|soon|shortly|now,
  i? was on a call, i am back, let me think|check|ask|find|look|grab|get|have, still thinking|here|there, thinking, wrong chat|window|person|thread|channel, ignore that|this|me, disregard,
  not meant? for you, on my way, running late, in|on a meeting|call, see you, call me|you, ping me, catch up|you, talk to you, on mute,
  phone is? ringing, someone is? at the door, need coffee, got to go|run|dash`,
);

/** The small words round a reaction, as in “that all looks good to me”. */
const SMALL = terms(
  `i, me, my, you, your, we, it, that, this, these, those, there, here, is, are, am, was, be, looks, look, looking, sounds, seems, seem, feels,
  a, an, the, to, for, of, so, very, really, pretty, quite, much, far, all, not, too, bit, lot, one, job, work, stuff, help, mate, man, buddy,
  friend, team, bot, about, enough, already, again, what, how, way, such, more, than, thought, expected, start, everything, do, does, with`,
);

const isReaction = (phrase: Phrase): boolean =>
  phrase.isEmpty || (phrase.isOnly(OPENERS, COURTESIES, PRAISE, SMALL) && !phrase.isOnly(SMALL));

/** Thanks, praise, a greeting or a request to wait. */
export function isChat(phrase: Phrase): boolean {
  if (isReaction(phrase)) return true;
  // The courtesies of other languages come with a few words that we do not know.
  const rest = phrase.except(OPENERS, COURTESIES, PRAISE, SMALL);
  const isForeign = rest.length <= 4 && rest.every(({ isUnknown, key }) => isUnknown || key.length < 4);
  return phrase.has(COURTESIES) && isForeign && !phrase.hasKind('link');
}

export const isStalling = (phrase: Phrase): boolean => phrase.skip(OPENERS, COURTESIES).startsWith(STALLING);

const STARTS_A_CLAUSE = terms(
  'i, we, you, it, let, can, could, that, this, please, now, add, remove, make, change, what, how',
);

/** What follows the “great” of “great, …” and “great now add …”. “Right to work checks” has no such lead-in. */
function afterReaction(phrase: Phrase): Phrase | undefined {
  const next = phrase.after(PRAISE, COURTESIES)?.nonEmpty;
  return next && (isTagged(next.first, 'PUNCT') || next.startsWith(STARTS_A_CLAUSE, OPENERS))
    ? next
    : undefined;
}

function withoutClosers(phrase: Phrase): Phrase {
  const [whole, closed] = [phrase.trimmed(), phrase.skipEnd(CLOSERS)];
  // The last word of “Me Too” is part of a name.
  const isName =
    /^\p{Lu}\p{Ll}+$/u.test(whole.slice(closed.length).value) && /^\p{Lu}/u.test(closed.slice(-1).text);
  return isName ? whole : closed;
}

const THAT_CLAUSE = terms('that it|we|the');

/** Without the words that only lead in or out. */
export function unwrapped(phrase: Phrase): Phrase {
  const opened = phrase.skip(OPENERS);
  // “I think that it…”
  const rest = opened.length < phrase.length && opened.startsWith(THAT_CLAUSE) ? opened.slice(1) : opened;
  const next = afterReaction(rest);
  return next ? unwrapped(next) : withoutClosers(rest);
}
