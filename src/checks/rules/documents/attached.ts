import type { DocumentFacts } from '../../../authoring/documents/facts.js';
import { quote } from '../../../base/text.js';
import { entriesInScope } from '../../../brief/scope.js';
import type { Problem, Rule, RuleInfo } from '../../rule.js';
import type { BriefSubject } from '../../subject.js';

export interface AttachedDocument {
  index: number;
  facts: DocumentFacts;
  /** The file's name in quotation marks. */
  label: string;
}

/** Each file in scope that was inspected, once however often the brief names it. */
export function attachedDocuments({ brief, materials }: BriefSubject): AttachedDocument[] {
  const found = new Map<string, AttachedDocument>();
  for (const [index, { file = '' }] of entriesInScope(brief.knowledge)) {
    const facts = materials.documents.get(file);
    if (facts && !found.has(file)) found.set(file, { index, facts, label: quote(facts.name) });
  }
  return [...found.values()];
}

export type DocumentProblem = Omit<Problem, 'path'> | undefined;

/** A rule that judges each file by itself. */
export function documentRule(
  info: RuleInfo,
  judge: (document: AttachedDocument, subject: BriefSubject) => DocumentProblem,
): Rule {
  return {
    ...info,
    *check(subject) {
      for (const document of attachedDocuments(subject)) {
        const verdict = judge(document, subject);
        if (verdict)
          yield { path: ['knowledge', document.index, 'file'], subject: document.facts.name, ...verdict };
      }
    },
  };
}
