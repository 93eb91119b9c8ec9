import { isUserError } from '../engine/base/errors.ts';

/** A problem with the data or the settings becomes words. Anything else goes on up. */
export async function attempt<Value>(work: Promise<Value>): Promise<{ value: Value | null; problem: string | null }> {
  try {
    return { value: await work, problem: null };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { value: null, problem: error.message };
  }
}
