const WORDS = {
  // The frame of a sentence.
  STOP: 'fullstop',
  AND: 'and, so, because',
  BUT: 'but, yet, except, however',
  DESPITE:
    'even though, although, though, despite, even after, even when, anyway, instead of, instead, rather than, no matter',
  IF: 'if, when, whenever, unless, what if',
  WISH: 'i want, we want, i need, we need, i would like, we would like, make sure, ensure, make it, tell it, it should, agent should, bot should, it must, agent must, bot must, answers should, answers must',
  WHY: 'why, how come, any idea why, do you know why, what is wrong, the problem is, problem is, the issue is, trouble is, users complain, people complain, users say, people say, users report, complaining that, people are complaining, users are complaining, problem with, trouble with, issue with, i noticed, for some reason',
  FILLER:
    'hi, hey, hello, help, please, ok, okay, hmm, ugh, well, also, just, really, very, completely, totally, simply, basically, actually, even, ever, now, that, seems to, seem to, seems, appears to, tends to, started, being, been, able to, to, a, an, any, kind of, often, apparently, clearly, way, all, quite, i think, far, confidently, happily, blatantly, repeatedly, regularly, frequently, literally, definitely, am, there, then, perfectly',
  AUX: 'do, does, did, will, would, can, could, has, have',
  BE: 'is, are, was, were, look, sounds',
  NOT: 'not, no, no longer, stopped, stops, fails to, failed to, unable to, refuses to call, refuses to use, hardly, rarely, barely',
  NEVER: 'never',
  ALWAYS: 'always',
  AGAIN: 'keeps, kept, keeps on, still, constantly, again, all the time, suddenly, continues to',
  SOMETIMES:
    'sometimes, at times, not always, occasionally, half the time, some of the time, now and then, inconsistently, randomly, intermittently, hit and miss, not consistently, not reliably, after a few, after a while, for a bit, only some, for a while, at first',
  ONLY: 'only',
  THE: 'the, my, our, its, this, these, their, your, i have an, i have a, we have an, we have a, we have got a, i have got a, i built an, i built a, i made an, i made a',
  IT: 'it, he, she',
  PEOPLE: 'i, we, users, people, staff',
  FROM: 'from',
  AS: 'as',
  NOBODY: 'nobody, no one',
  ABOUT: 'about, whether, whose, who, how',
  AGENT: 'agent, bot, chatbot, copilot, assistant, ai',

  // Its parts.
  ANSWER: 'answer, replies, response, reply, respond, output, result',
  FIGURE: 'figure, number, price, rate, information, info, data, fact, date, amount',
  CITE: 'cite, where the answer came from, where it got, citation, reference, footnote',
  SOURCE: 'source, knowledge, knowledge base, content',
  SITE: 'site, website, web site, webpage, web page, sharepoint, share point, onedrive, intranet, folder, url, link, library, wiki',
  WEB: 'web, internet, web search, online, bing, google',
  FILE: 'file, document, doc, pdf, spreadsheet, excel, attachment, handbook, manual, policy',
  RULE: 'rule, instruction, prompt, directive, disclaimer, guideline, what i told it, what i tell it, what i say, as it is told, what i wrote, told it to, asked it to, instructed it to, supposed to, meant to, notice',
  BOUNDARY: 'boundary, guardrail, restriction',
  ACTION: 'api, action, tool, plugin, function, connector, flow, endpoint, mcp, api call, integration',
  TOPIC: 'topic',
  PACKAGE: 'package, zip, zip file, manifest, solution, admin center, provisioning, validation',
  STYLE: 'tone, language, format, formatting, english',
  CLAIM: 'nothing happens, nothing happened, never happens, pretend, not actually',
  HOST: 'in teams, in copilot, in the list, in the store, in the catalog, anywhere',
  SIGN_IN: 'sign in, log in, login, authenticate, authentication, consent',

  // What it does.
  INVENT:
    'invent, hallucinate, hallucination, fabricate, make up, made up, make things up, made things up, make stuff up, made stuff up, make it up, made it up, make them up, make something up, made something up, make answers up, make shit up, lie, lying, guess, dream up, imagine',
  IGNORE: 'ignore, disregard, forget, forgot, overlook, skip, break, broke, violate, bypass, neglect',
  MISSING:
    'missing, there are no, there is no, are there no, is there no, miss, drop, omit, leave out, left out, leave them out, leave it out, lose, lost, disappear, vanish, gone, lack',
  USE: 'use, search, read, look at, look in, check, consult, pull, pick up, rely, access, open, crawl, index, take, pick, choose, go to, browse',
  FIND: 'find, found, retrieve, locate',
  KNOW: 'know, know about, aware',
  HELP: 'help with, assist',
  SEE: 'see, recognise, recognize, reflect',
  CALL: 'call, invoke, trigger, run, fire, execute, hit, start',
  FOLLOW: 'follow, obey, respect, apply, stick to, listen, honour, honor, adhere, comply',
  WORK: 'work, hold',
  SAY: 'say, said, tell, told, give, gave, quote, state, return, provide, mention, talk, discuss, include, add, put, write, list, name, produce, come up with, claim, think, believe, insist, suggest, recommend, offer, refer',
  SHOW: 'show, display',
  APPEAR: 'appear, show up, visible, listed, turn up',
  GET: 'get, got, throw',
  REFUSE: 'refuse, decline, reject, block',
  UPLOAD: 'upload, install, import, publish, deploy, sideload',
  CHANGE: 'change, update, edit, refresh, sync',
  LEAK: 'leak, expose, reveal',
  FAIL: 'fail, failure, error, crash, broken, time out, timeout, 400, 401, 403, 404, 500, unauthorized, unauthorised, something went wrong, useless',

  // How it does so.
  WRONG:
    'wrong, incorrect, inaccurate, false, nonsense, rubbish, garbage, bad, untrue, not true, mistake, irrelevant',
  RIGHT: 'right, correct, accurate, true',
  FAKE: 'fake, fictional, bogus, imaginary, nonexistent, non existent, not exist, not real, not in the documents, not in our documents',
  MEMORY: 'general knowledge, training, memory, own knowledge, generic',
  OLD: 'old, older, outdated, out of date, stale, obsolete, last year, from last year, previous, superseded, expired, archived, deleted',
  YEAR: 'someyear',
  NEW: 'new, latest, newest, updated, recent, up to date',
  VARY: 'inconsistent, different answer, different result, differently, vary, contradict, unpredictable',
  WORDY:
    'too long, too wordy, too verbose, verbose, wordy, ramble, waffle, too short, too formal, too casual, too chatty, too much, robotic, rude, wall of text',
  SLOW: 'slow, too slow, takes ages, takes forever, takes too long, hang',
  PARTLY:
    'part of, parts of, half of, some of, incomplete, the first few, the first page, the whole, the entire, rows, the end of, second half',
  RANDOM:
    'random, other site, other website, wrong site, wrong website, reddit, wikipedia, blog, forum, unrelated',
  STRAY: 'off topic, go off topic, out of scope, outside its scope, outside of its scope',
  FORBIDDEN:
    'should not, it should not, not supposed to, not meant to, not allowed, told it not to, said not to, forbidden, blocked, off limits',
  SECRET: 'confidential, private, sensitive, secret, restricted, should not see, no access',
  NOTHING: 'nothing, no information, no results, no answers, no idea, sorry',
  EVERYTHING:
    'everything, anything, normal question, valid question, simple question, harmless, legitimate, too often, every question, at all',
  OTHERS:
    'colleague, coworker, others, other users, other people, my team, my users, anyone else, everyone else, some users, some people, nobody else, my manager, my boss',
  FOR_ME: 'for me',
} as const;

export const SYMPTOM_WORDS: Readonly<Record<string, string>> = WORDS;

/** `OTHER` stands for every word that is in no group. */
export type Word = keyof typeof WORDS | 'OTHER';
