import { isAbort, isUserError } from '../engine/base/errors.ts';

/** A problem with the data or the settings becomes words. Anything else goes on up. */
export async function attempt<Value>(work: Promise<Value>): Promise<{ value: Value | null; problem: string | null }> {
  try {
    return { value: await work, problem: null };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { value: null, problem: error.message };
  }
}

/** Null if the work was stopped, or there is none. */
export async function unlessStopped<Value>(work: Promise<Value> | undefined): Promise<Value | null> {
  try {
    return (await work) ?? null;
  } catch (error) {
    if (!isAbort(error)) throw error;
    return null;
  }
}
