// The few calls of the C library that Deno does not offer. They only save time or memory, and all works without them.
const CALLS = {
  statx: { parameters: ["i32", "buffer", "i32", "u32", "buffer"], result: "i32" },
  mallopt: { parameters: ["i32", "i32"], result: "i32" },
  malloc_trim: { parameters: ["usize"], result: "i32" },
  socket: { parameters: ["i32", "i32", "i32"], result: "i32" },
  getsockopt: { parameters: ["i32", "i32", "i32", "buffer", "buffer"], result: "i32" },
  send: { parameters: ["i32", "buffer", "usize", "i32"], result: "isize" },
  recv: { parameters: ["i32", "buffer", "usize", "i32"], result: "isize" },
} as const;

function open(): Deno.DynamicLibrary<typeof CALLS>["symbols"] | undefined {
  try {
    const isAllowed = Deno.permissions.querySync({ name: "ffi" }).state === "granted";
    return isAllowed ? Deno.dlopen("libc.so.6", CALLS).symbols : undefined;
  } catch {
    return undefined;
  }
}

/** Absent in a task with narrow permissions, and on a system other than Linux with the GNU C library. */
export const libc = open();
