// Power Fx as Copilot Studio has it: see docs/reference/power-fx.md.
export type { Diagnostic, DiagnosticKind, Span } from './diagnostic.js';
export { LIMITS } from './limits.js';
export * from './scope.js';
export { quoteName, quoteText } from './syntax/lexer.js';
export { parse, type Parsed } from './syntax/parser.js';
export { splitTemplate, type Template, type TemplatePart } from './syntax/template.js';
export * from './syntax/tree.js';
export * from './values/types.js';
export * from './values/values.js';

// These follow next, with exactly these signatures:
//
// check(source: string, types: TypeScope): Checked
//   Parses and checks. `checked.run(values, host)` evaluates.
// new Formulas().run(source: string, scope: { types: TypeScope; values: ValueScope }, host: Host): Outcome
//   The same in one call. It keeps each checked formula for as long as the types that it read stay the same.
// typeOfValue(value: Value): FxType            Blank and UNKNOWN have the type `unknown`.
// canCoerce(from: FxType, to: FxType): boolean Whether a formula would convert it without being asked.
// fromJson(json: unknown, type?: FxType): Value
//   Objects become records and arrays tables. With a type (TYPES.untyped too) it converts, and gives an
//   error value where it cannot.
// toJson(value: Value): Json                   Dates as ISO text, a choice as its label, unknown as null.
//   A table is an array of objects. With `{ flatten: true }`, one of just `Value` is an array of its values.
// toText(value: Value): string                 As a message prints it. Records and tables print as JSON.
// holdsUnknown(value: Value): boolean          At any depth.
// equals(one: Value, other: Value): boolean    As `=` has it.
