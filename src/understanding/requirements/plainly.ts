// The formal turns of a requirements document, as a maker would say them in a chat.

const AGENT = String.raw`(?:the|this|our) (?:proposed |new |ai |virtual |copilot )?(?:agent|bot|chatbot|assistant|copilot|system|solution|tool|service|app|application)`;
const ANSWERS = String.raw`(?:all |every |each |its |the )?(?:answers?|responses?|repl(?:y|ies))`;
const DUTY = String.raw`(?:must|should|shall|will|ha(?:s|ve) to|needs? to)`;

const rewrite = (pattern: string, plain: string): [RegExp, string] => [new RegExp(pattern, 'i'), plain];

const REWRITES = [
  rewrite(String.raw`^[a-z][a-z ]{1,24}: (?=(?:it|${AGENT}|please|never|always|do not|don['’]t) )`, ''),
  rewrite(
    String.raw`^(?:under no circumstances?|at no (?:point|time)|in no case|on no account|never),? (?:should|must|may|shall|can|will) (?:it|${AGENT})`,
    'It must never',
  ),
  rewrite(String.raw`^${AGENT}(?: (?:that )?(?:i|we) (?:have in mind|want|need|propose))?(?= )`, 'It'),
  rewrite(String.raw`^(it ${DUTY}), (?:where|when|if|as) \w+,`, '$1'),
  rewrite(
    String.raw`^it (?:is not|isn['’]t|will not be) responsible for|^it ${DUTY} (?:refrain from|stop short of|(?:stay|keep) clear of)`,
    'It must avoid',
  ),
  rewrite(String.raw` (is|are) not (?:covered|supported|included)\.?$`, ' $1 out of scope'),
  rewrite(
    String.raw`^it (?:is (?:prohibited|forbidden|barred) (?:from|to)|is unable to|may not)`,
    'It must not',
  ),
  rewrite(String.raw` not (?:only|just) (.+?),? but (?:also )?`, ' $1 and '),
  rewrite(
    String.raw`,? but (?:it )?(?:(?:should|must|shall|can|may|will)(?: instead)?|instead)(?= )`,
    '; it should',
  ),
  rewrite(String.raw`^it (?:can|would|will)(?:not|n?['’]t| not) hurt to`, 'It should'),
  rewrite(String.raw`^(it ${DUTY}(?: also| not|n['’]t)?) know(?: all)? about`, '$1 answer questions about'),
  rewrite(
    String.raw`^(?:${ANSWERS}|it) ${DUTY} (?:only )?be (?:based|grounded) (?:\w+ly |only )?[io]n(?=.*https?:)`,
    'Use',
  ),
  rewrite(String.raw`^it ${DUTY}(?: not|n['’]t| never) be used for(?= )`, 'It must not cover'),
  rewrite(String.raw`,? nor (?:should|must|shall|may|will|can) it(?= )`, ' or'),
  rewrite(
    String.raw`^neither (.+) nor (.+) (?:${DUTY} be|is|are) (?:covered|in scope|discussed|answered)`,
    'It must not cover $1 or $2',
  ),
  rewrite(String.raw`^it (?:need|have|should to|must to)(?: to)?(?= (?!an?\b|the\b|access\b))`, 'It should'),
  rewrite(
    String.raw`^it ${DUTY} (?:allow|enable|let|permit) (?:the |an? )?(?:users?|people|staff|employees?)(?: to)?(?= )`,
    'Users can',
  ),
  rewrite(String.raw`^it ${DUTY} (?:have|provide) the (?:ability|capability) to`, 'It should'),
  rewrite(
    String.raw`^(?:the |an? )?(?:user|employee|customer|manager) (?:${DUTY} be able to|can)(?= )`,
    'Users can',
  ),
  rewrite(String.raw`^${ANSWERS} ${DUTY} (?:not|never)(?= )`, 'It should never'),
  rewrite(String.raw`^${ANSWERS} ${DUTY} (?:always )?be(?= )`, 'Keep answers'),
  rewrite(String.raw`^${ANSWERS} ${DUTY}(?: always)?(?= )`, 'It should always'),
  rewrite(String.raw`^(?:the |its )?tone(?: of voice)? (?:${DUTY} be|is)`, 'Keep the tone'),
  rewrite(
    String.raw` (?:${DUTY} be|is|are|gets?) (?:sent|referred|redirected|directed|routed|passed|escalated|forwarded|handed(?: over| off)?) to(?= )`,
    ' should go to',
  ),
  rewrite(String.raw` (?:is|are) (?:excluded|out of scope|not covered) and (?=should go to)`, ' '),
  rewrite(
    String.raw`(?:[,;]| [-–—]) (?:(?:as|because|since|and) )?(?:(?:those|these|such|any such)(?: \w+)?|they|that) (?:(?:should |must )?go(?:es)? to|(?:is|are) handled by)(?= )`,
    '; send those to',
  ),
  rewrite(
    String.raw` (is|are) (?:published|available|held|documented|maintained|located|listed|hosted|found) (?=(?:at|on|in|here)\b)`,
    ' $1 ',
  ),
  rewrite(String.raw`, (?:available|published|found) (?=(?:at|on|in) )`, ' '),
];

/** `name` is what the agent is called, which a document uses in place of “it”. */
export function plainly(sentence: string, name: string): string {
  const bare = sentence.replace(/^the /i, '');
  const isNamed = name !== '' && bare.toLowerCase().startsWith(`${name.toLowerCase()} `);
  return REWRITES.reduce(
    (text, [pattern, plain]) => text.replace(pattern, plain),
    isNamed ? `It${bare.slice(name.length)}` : sentence,
  );
}
