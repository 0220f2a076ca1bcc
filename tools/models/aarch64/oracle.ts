import type { Probe } from '../probe';

/** Enough jobs at once that starting the probe costs little beside its answers. */
const JOBS_AT_ONCE = 400;

/** Lets many jobs ask one question at a time, and puts all that are waiting to LLVM as one batch. */
export class Oracle {
  private waiting: { request: string; resolve: (answer: unknown) => void }[] = [];

  constructor(private readonly probe: Probe) {}

  ask<T>(...words: readonly (string | number)[]): Promise<T> {
    if (this.waiting.length === 0) setImmediate(() => void this.flush());
    return new Promise((resolve) => {
      this.waiting.push({ request: words.join(' '), resolve: (answer) => resolve(answer as T) });
    });
  }

  /** Results keep the order of the items. */
  async map<T, R>(items: readonly T[], job: (item: T) => Promise<R>): Promise<R[]> {
    const results: R[] = [];
    let next = 0;
    const work = async (): Promise<void> => {
      for (let at = next++; at < items.length; at = next++) results[at] = await job(items[at]);
    };
    await Promise.all(Array.from({ length: JOBS_AT_ONCE }, work));
    return results;
  }

  private async flush(): Promise<void> {
    const batch = this.waiting.splice(0);
    const answers = await this.probe.ask(batch.map(({ request }) => request));
    batch.forEach(({ resolve }, at) => resolve(answers[at]));
  }
}
