// How long codes and tokens last.

/** In seconds. A refresh token counts from the sign-in, however often it is used. */
export const LIFETIMES = { code: 60, id: 600, access: 3600, refresh: 30 * 86_400 } as const;
