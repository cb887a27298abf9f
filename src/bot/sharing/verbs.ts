export const SHARING_VERBS = {};
