// What `import … from 'agentwright'` gives: see docs/library.md.
export { type Choice, type ErrorCode, UserError } from './base/errors.js';
export type { Edit } from './brief/edits.js';
export type { TargetId } from './brief/schema/brief.js';
export type { Finding, Fix, Severity } from './checks/rule.js';
export type { StepChange } from './engine/build-steps.js';
export { build } from './library/build.js';
export { check } from './library/check.js';
export { evaluateFormula } from './library/formula.js';
export { importAgent, importWithFiles } from './library/import.js';
export { rehearse } from './library/rehearse.js';
export { listRules } from './library/rules.js';
export type * from './library/types.js';
