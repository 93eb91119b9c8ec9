/** Keeps the last result on each topic, unless it failed. */
export class Memo {
  private readonly kept = new Map<string, { key: string; subject: unknown; result: Promise<unknown> }>();

  /** `spec` is compared by value, and `subject`, which is large, by identity. */
  get<Result>(topic: string, spec: unknown, subject: unknown, make: () => Promise<Result>): Promise<Result> {
    const key = JSON.stringify(spec);
    const last = this.kept.get(topic);
    if (last?.key === key && last.subject === subject) return last.result as Promise<Result>;
    const result = make();
    this.kept.set(topic, { key, subject, result });
    result.catch(() => this.kept.get(topic)?.result === result && this.kept.delete(topic));
    return result;
  }
}
