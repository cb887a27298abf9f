import type { Brief } from './schema/brief.js';

export interface Publisher {
  name: string;
  websiteUrl: string;
  privacyUrl: string;
  termsUrl: string;
}

export const PUBLISHER_FIELDS = ['name', 'websiteUrl', 'privacyUrl', 'termsUrl'] as const;

export const DEFAULT_PUBLISHER: Publisher = {
  name: 'Your organisation',
  websiteUrl: 'https://example.com',
  privacyUrl: 'https://example.com/privacy',
  termsUrl: 'https://example.com/terms',
};

/** The brief's own values, and the settings for the rest. */
export function publisherOf(brief: Brief, settings: Publisher): Publisher {
  const publisher = { ...settings };
  for (const field of PUBLISHER_FIELDS) publisher[field] = brief.publisher[field]?.trim() || settings[field];
  return publisher;
}

/** Of a Power Platform solution's publisher. */
export const DEFAULT_PUBLISHER_PREFIX = 'aw';
