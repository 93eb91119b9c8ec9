/** A problem with what the user gave us. The message names the file, the cause and the fix. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(file: string | null, message: string) {
    super(file === null ? message : `${file}: ${message}`);
  }
}

/** A setting or argument that makes no sense, whatever the data. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** Checks by name, because an error that crossed from a worker has lost its class. */
export function isUserError(error: unknown): error is Error {
  return error instanceof Error && (error.name === 'InputError' || error.name === 'UsageError');
}

export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

/** Yields to the event loop during long work, so that messages arrive, and throws if the work was cancelled. */
export async function pause(signal?: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve));
  signal?.throwIfAborted();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Puts a file's name on an error from a library or the system. Our own errors pass unchanged. */
export function asInputError(file: string, error: unknown, explain: (cause: string) => string): unknown {
  return isUserError(error) || isAbort(error) ? error : new InputError(file, explain(messageOf(error)));
}
