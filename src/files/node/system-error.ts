import { InputError } from "../../errors.ts";

/** Such as "ENOENT". */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The result, or undefined where a failure only means that there is none. */
export function attempt<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

/** The words of "ENOENT: no such file or directory, open 'a'". Node's table of them is missing in Deno and Bun. */
function causeOf(error: unknown): string | undefined {
  const code = errorCode(error);
  if (!(error instanceof Error) || !/^E(?!RR_)[A-Z\d]+$|^UNKNOWN$|^Unknown system/.test(code ?? "")) return undefined;
  return /^[\w -]+: ([^,]+),/.exec(error.message)?.[1] ?? code;
}

/** The system's refusal as an InputError that names the file. Any other error stays as it is. */
export function explained(path: string, expected: string, error: unknown): unknown {
  const cause = causeOf(error);
  return cause ? new InputError(`${path || '""'}: expected ${expected}, got "${cause}"`, { cause: error }) : error;
}

/** Runs a file operation, and explains its failure. */
export function explainingFailure<T>(path: string, expected: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw explained(path, expected, error);
  }
}
