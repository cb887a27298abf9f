import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { BoundedMap } from '../../../base/content-cache.js';
import { deepFreeze } from '../../../base/frozen.js';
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

/** By the characters of their models, to which each element adds its own weight. */
const expanded = new BoundedMap<Element>(2 * 1024 * 1024);
const ELEMENT_WEIGHT = 1024;

/** For a small part that comes again on card after card, such as a line of instructions. Cards share it, so it is frozen. */
export function sharedElement(name: string, model: ViewModel): Element {
  const key = name + JSON.stringify(model);
  let found = expanded.get(key);
  if (!found) {
    found = deepFreeze(element(name, model));
    expanded.set(key, found, key.length + ELEMENT_WEIGHT);
  }
  return found;
}

export function card(name: string, model: ViewModel & { actions: CardAction[] }): Card {
  return fitted(element(name, model) as Card);
}
