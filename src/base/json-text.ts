const texts = new WeakMap<object, string>();

/** The JSON of a value that is never changed again, written once however often it is asked for. */
export function jsonTextOf(value: object): string {
  const text = texts.get(value) ?? JSON.stringify(value);
  texts.set(value, text);
  return text;
}
