// The ids of the rules that several diagnoses run.

export const FILES = [
  'document-not-attached',
  'document-unavailable',
  'document-empty',
  'document-damaged',
  'document-mislabelled',
  'document-locked',
  'document-type-refused',
  'document-too-large',
  'document-no-text',
];
export const PASSAGES = [
  'document-picture-pages',
  'document-text-in-shapes',
  'document-no-headings',
  'document-long',
  'document-unstructured',
  'source-sharepoint-list',
];
export const ADDRESSES = [
  'source-address-missing',
  'source-link-unusable',
  'source-type-mismatch',
  'source-sample-address',
  'source-variable-unset',
  'source-unsupported',
  'source-needs-portal',
  'studio-sign-in-needed',
];
export const SEARCHING = [
  'website-search-off',
  'website-too-deep',
  'search-ordered-while-off',
  'search-without-rule',
  'search-rule-incomplete',
  'search-trigger-narrow',
  'search-site-blocked',
  'search-site-unusable',
  'address-in-instructions',
];
export const WORDING = [
  'directive-unguarded',
  'directive-hedged',
  'directive-text-missing',
  'instructions-in-document',
  'instructions-section-repeated',
  'instructions-too-long',
];
export const CALLING = [
  'action-server',
  'action-server-sample',
  'action-reference-missing',
  'action-sign-in-mismatch',
  'api-sign-in-mixed',
  'api-key-placement',
  'api-operation-unsupported',
  'function-parameter-vague',
  'function-shape',
  'studio-connection-missing',
  'studio-item-blocked',
  'package-plugin-server',
  'package-plugin-sign-in',
];
export const CHOOSING = [
  'function-description-missing',
  'function-description-short',
  'function-description-twins',
  'function-count',
  'function-unreached',
  'action-purpose-missing',
  'action-unknown',
  'api-no-operations',
  'api-operation-unknown',
  'tool-unknown',
  'tool-catalogue',
  'part-unavailable',
  'package-plugin-run-list',
  'package-function-description-short',
  'package-function-description-twins',
];
