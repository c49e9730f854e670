import { getSystemErrorMap } from "node:util";
import { InputError } from "../../errors.ts";

/** Such as "ENOENT". */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs a file operation, and turns the system's refusal into an InputError that names the file. */
export function explainingFailure<T>(path: string, expected: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const [, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
    throw cause ? new InputError(`${path || '""'}: expected ${expected}, got "${cause}"`, { cause: error }) : error;
  }
}
