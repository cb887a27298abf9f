const FORBIDDING =
  /^(?:please |always )?(?:(?:you|it|the agent|answers?|responses?) )?(?:never|do not|don['’]t|(?:must|should|may|shall) (?:not|never)|(?:must|should)n['’]t|no(?! matter)|avoid|refrain from|under no circumstances)\b/i;
/** “Never omit the date” and “Never answer without a source” ask for something. */
const TWICE_DENIED =
  /(?:\bnever|\bnot|n['’]t) (?:forget|omit|skip|leave out|fail|(?:answer|respond|reply|send|give an answer)\b.{0,60}\b(?:without|unless))\b/i;
const AGAINST_SOURCES =
  /(?:\b(?:show|list|cit|includ|nam|giv|add|mention|display|provid|reveal|link to)(?:e|ing)?|^no|^avoid) (?:(?:the|your|its|any|a) )?(?:sources?|citations?|references)(?= (?:or|and|in|to|at)\b|\W*$)|\bcite(?: anything)?\W*$/i;

/** Whether a rule says what an answer must not do, as against what it must contain. */
export const isProhibition = (rule: string): boolean =>
  FORBIDDING.test(rule.trim()) && !TWICE_DENIED.test(rule);

/** “Do not show sources”, but not “Never cite Wikipedia”. */
export const forbidsSources = (rule: string): boolean =>
  (isProhibition(rule) && AGAINST_SOURCES.test(rule.trim())) ||
  /^(?:always )?(?:hide|omit|leave out) (?:(?:the|your|all|any) )?(?:sources|citations)\b/i.test(rule.trim());
