/**
 * Remembers the last few results of slow work on a file's content, so that each press need not repeat it.
 * Their weights together stay within `capacity`.
 */
export function contentCache<Result>(
  capacity: number,
): (key: string, work: () => Promise<Result>, weight?: number) => Promise<Result> {
  const entries = new Map<string, { result: Promise<Result>; weight: number }>();
  let total = 0;
  const forget = (key: string): void => {
    total -= entries.get(key)?.weight ?? 0;
    entries.delete(key);
  };
  return (key, work, weight = 1) => {
    const result = entries.get(key)?.result ?? work();
    forget(key);
    entries.set(key, { result, weight });
    total += weight;
    for (const oldest of entries.keys()) {
      if (total <= capacity) break;
      forget(oldest);
    }
    result.catch(() => {
      if (entries.get(key)?.result === result) forget(key);
    });
    return result;
  };
}
