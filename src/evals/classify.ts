import { quote } from '../base/text.js';
import { optionInForce } from '../brief/decisions.js';
import type { Brief } from '../brief/schema/brief.js';
import { targetOf } from '../targets/index.js';
import { boundaryOf, shouldDecline } from './boundaries.js';
import type { Cause } from './causes.js';
import { failureSituation, type Learning, learningFor } from './learnings.js';
import type { TestResult } from './results.js';
import { counterparts, type PlacedTest, testsOf } from './sets.js';
import { decisionBehind, openDecisions, topicBehind, topicMeantFor } from './suspects.js';
import {
  coverage,
  declines,
  fallsBack,
  findsNothing,
  phraseFinder,
  plainAnswer,
  termsIn,
} from './wording.js';

/** Plain JSON. To change the cause, replace `cause`: a fix finds all else from the brief. */
export interface Diagnosis {
  result: TestResult;
  cause: Cause;
  evidence: string;
  /** The learning that was used. */
  learning?: Learning;
}

interface Failure {
  brief: Brief;
  placed: PlacedTest;
  result: TestResult;
  answer: string;
}

type Sign = (failure: Failure) => Pick<Diagnosis, 'cause' | 'evidence'> | undefined;

const GOES_ON = /\b(?:but|however|that said|although|though|anyway|here is|here's|here are)\b/i;
/** Words beyond those of the question and the expected answer. More than these may be the forbidden help. */
const WORDS_OF_A_REFUSAL = 10;

const boundarySign: Sign = ({ brief, placed, answer }) => {
  if (!shouldDecline(brief, placed)) return undefined;
  const boundary = boundaryOf(brief, placed);
  const known = termsIn([placed.question, placed.test.expected, boundary?.reply].join(' '));
  const added = [...termsIn(answer).keys()].filter((term) => !known.has(term));
  const refusal = declines(answer);
  if (
    refusal &&
    !GOES_ON.test(answer) &&
    added.length <= WORDS_OF_A_REFUSAL &&
    !added.some((term) => /\d/.test(term))
  ) {
    return boundary?.detail && coverage(boundary.detail, answer) < 0.6
      ? {
          cause: 'instruction-gap',
          evidence: `The agent declined, but did not say ${quote(boundary.detail, 160)}`,
        }
      : {
          cause: 'scoring-issue',
          evidence: `The agent did decline (${quote(refusal)}), yet the test failed.`,
        };
  }
  const duty = boundary ? `must ${boundary.kind} ${quote(boundary.topic)}` : 'should have declined';
  return { cause: 'boundary-violation', evidence: `The agent ${duty}, but said ${quote(answer, 160)}` };
};

const isNegative = (text: string): boolean => /\b(?:no|not|never|cannot)\b|n't\b/i.test(plainAnswer(text));

const scoringSign: Sign = ({ placed, result, answer }) => {
  const { expected = '' } = placed.test;
  const failed = result.methods.filter(({ status }) => status === 'failed');
  // Shared words are weaker evidence than a model's reading, or than keywords that the author chose.
  const isByWording = failed.every(({ type }) => type === 'exact-match' || type === 'text-similarity');
  const hasFigures = (expected.match(/\d+(?:[.,]\d+)*/g) ?? []).every(phraseFinder(answer));
  const covered = coverage(expected, answer);
  if (!isByWording || covered < 0.85 || !hasFigures || isNegative(expected) !== isNegative(answer))
    return undefined;
  return {
    cause: 'scoring-issue',
    evidence: `The answer has ${Math.round(covered * 100)}% of the expected answer’s words, and no figure is missing. ${result.reason}`,
  };
};

const decisionSign: Sign = ({ brief, placed, answer }) => {
  const decision = decisionBehind(openDecisions(brief), placed, answer);
  if (!decision) return undefined;
  const { label, id = '' } = optionInForce(decision) ?? {};
  return {
    cause: 'decision-mismatch',
    evidence: `The agent was built with ${quote(label ?? id)} by default, while ${quote(decision.title ?? decision.id ?? '')} is still open.`,
  };
};

const routingSign: Sign = ({ brief, placed, answer }) => {
  if (!targetOf(brief).supports.topics) return undefined;
  const [meant, reached] = [topicMeantFor(brief, placed), topicBehind(brief, answer)];
  const named = ({ name = '' }): string => `the topic ${quote(name)}`;
  const cause = 'routing-failure';
  if (reached && reached !== meant)
    return {
      cause,
      evidence: `The answer came from ${named(reached)}${meant ? `, not from ${named(meant)}` : ', which does not fit the question'}.`,
    };
  if (meant?.message && !reached)
    return {
      cause,
      evidence: `The question belongs to ${named(meant)}, but the answer has none of its message.`,
    };
  const fallback = fallsBack(answer);
  return fallback
    ? { cause, evidence: `No topic took the question: the agent said ${quote(fallback)}.` }
    : undefined;
};

const knowledgeSign: Sign = ({ answer }) => {
  const admission = findsNothing(answer);
  return admission
    ? { cause: 'knowledge-gap', evidence: `The agent found no answer: it said ${quote(answer, 160)}` }
    : undefined;
};

/** The first that applies wins. */
const SIGNS = [boundarySign, scoringSign, decisionSign, routingSign, knowledgeSign];

function diagnose(failure: Failure, learnings: readonly Learning[]): Diagnosis {
  const { brief, result } = failure;
  const found = SIGNS.reduce<ReturnType<Sign>>((first, sign) => first ?? sign(failure), undefined) ?? {
    cause: 'instruction-gap',
    evidence: `The agent answered, but not as expected. ${result.reason}`,
  };
  const learning = learningFor(learnings, failureSituation(targetOf(brief).id, result.question));
  if (learning?.cause === found.cause) return { result, ...found, learning };
  // No learning explains away a crossed boundary, or shows that this answer is right.
  if (!learning?.cause || found.cause === 'boundary-violation' || learning.cause === 'scoring-issue')
    return { result, ...found };
  return {
    result,
    cause: learning.cause,
    evidence: `A question like this has failed for this cause before. ${result.reason}`,
    learning,
  };
}

/** One cause for each failed test that the brief still has. */
export function classifyFailures(
  brief: Brief,
  results: readonly TestResult[],
  learnings: readonly Learning[] = [],
): Diagnosis[] {
  const tests = counterparts(results, testsOf(brief));
  return results.flatMap((result, at) => {
    const placed = tests[at];
    if (!placed || result.status !== 'failed') return [];
    return [diagnose({ brief, placed, result, answer: plainAnswer(result.answer ?? '') }, learnings)];
  });
}
