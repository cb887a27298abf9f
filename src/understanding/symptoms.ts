import { reportsIn } from './symptoms/reports.js';
import { type Symptom, symptomIn } from './symptoms/signs.js';

export type { Symptom };

/** A longer text is a description or a document, which may well speak of faults. */
const LONGEST = 500;

/** The kind of misbehaviour that the text reports of an agent. Undefined for anything else, such as a rule for one. */
export function symptomOf(text: string): Symptom | undefined {
  if (text.length > LONGEST) return undefined;
  for (const report of reportsIn(text)) {
    const symptom = symptomIn(report);
    if (symptom) return symptom;
  }
  return undefined;
}
