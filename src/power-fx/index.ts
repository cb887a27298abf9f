// Power Fx as Copilot Studio has it: see docs/reference/power-fx.md.
export { check, Formulas } from './check.js';
export type { Diagnostic, DiagnosticKind, Span } from './diagnostic.js';
export { LIMITS } from './limits.js';
export * from './scope.js';
export { quoteName, quoteText } from './syntax/lexer.js';
export { parse, type Parsed } from './syntax/parser.js';
export { splitTemplate, type Template, type TemplatePart } from './syntax/template.js';
export * from './syntax/tree.js';
export { canCoerce, typeOfValue } from './values/coercion.js';
export { equals } from './values/compare.js';
export { fromJson, holdsUnknown, type Json, toJson, toText } from './values/json.js';
export { dateTimeAt, isTimeZone } from './values/moments.js';
export * from './values/types.js';
export * from './values/values.js';
