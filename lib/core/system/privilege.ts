// Keeps code out of the privileged process. docs/privileged.md lists all that it can load.

let isPrivileged = false;

export function becomePrivilegedProcess(): void {
  isPrivileged = true;
}

/** Loads what is only for a child, a parser's process or a command. The list of imports stops at this function. */
export function unprivileged<T>(load: () => Promise<T>): Promise<T> {
  return isPrivileged ? Promise.reject(new Error(`The privileged process must not run ${load}`)) : load();
}
