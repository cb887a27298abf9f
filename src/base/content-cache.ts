/** Keeps the entries that were set last, as far as their weights together stay within `capacity`. */
export class BoundedMap<Value> {
  private readonly entries = new Map<string, { value: Value; weight: number }>();
  private total = 0;

  constructor(private readonly capacity: number) {}

  get(key: string): Value | undefined {
    return this.entries.get(key)?.value;
  }

  set(key: string, value: Value, weight: number): void {
    this.delete(key);
    this.entries.set(key, { value, weight });
    this.total += weight;
    for (const oldest of this.entries.keys()) {
      if (this.total <= this.capacity) break;
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    this.total -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}

/**
 * Remembers the last few results of slow work, such as that on a file's content, so that each press need not repeat it.
 * Their weights together stay within `capacity`.
 */
export function contentCache<Result>(
  capacity: number,
): (key: string, work: () => Promise<Result>, weight?: number) => Promise<Result> {
  const results = new BoundedMap<Promise<Result>>(capacity);
  return (key, work, weight = 1) => {
    const result = results.get(key) ?? work();
    results.set(key, result, weight);
    result.catch(() => {
      if (results.get(key) === result) results.delete(key);
    });
    return result;
  };
}
