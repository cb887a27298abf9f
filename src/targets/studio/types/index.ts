// What the checks and a rehearsal both know of Copilot Studio's types.
export { declaredFields, declaredType } from './declared.js';
export { entityKind, type EntityPlace, entityType, PREBUILT_ENTITIES, rowType } from './entities.js';
export { embeddedSetName, type OptionSet, OptionSets } from './option-sets.js';
export { hasSignIn, SYSTEM_VARIABLES, systemType, type SystemVariable } from './system-variables.js';
