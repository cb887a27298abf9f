import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { shippedPath } from '../../../installation.js';
import { fitted } from './fit.js';

export interface Element {
  type: string;
  [property: string]: unknown;
}

export interface CardAction extends Element {
  title: string;
}

export interface Card extends Element {
  body: Element[];
}

/** No null and no undefined: a template would throw on the one and show its own placeholder for the other. */
type ViewModel = Record<string, string | number | boolean | object>;

interface Template {
  expand(context: { $root: ViewModel }): unknown;
}

// The package's own typings import another package's TypeScript sources, which do not compile strictly.
const { Template } = createRequire(import.meta.url)('adaptivecards-templating') as {
  Template: new (json: unknown) => Template;
};

const templates = new Map<string, Template>();

/**
 * Expands a template of `adaptiveCards/`. Templates are constant and data is never expanded again, so a user's
 * `${…}` stays text, also where one expansion is handed to another as data.
 */
export function element(name: string, model: ViewModel): Element {
  let template = templates.get(name);
  if (!template) {
    template = new Template(JSON.parse(readFileSync(shippedPath(`adaptiveCards/${name}.json`), 'utf8')));
    templates.set(name, template);
  }
  return template.expand({ $root: model }) as Element;
}

export function card(name: string, model: ViewModel & { actions: CardAction[] }): Card {
  return fitted(element(name, model) as Card);
}
