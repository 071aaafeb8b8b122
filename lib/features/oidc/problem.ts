// OAuth's errors, and the rule for parameters that all its endpoints share.

/** `code` is one of those that RFC 6749, RFC 6750 and OpenID Connect name. The text must be ASCII, without quotes. */
export class OauthProblem extends Error {
  constructor(readonly code: string, description: string) {
    super(description);
  }
}

/** An empty parameter counts as missing, and none may come twice (RFC 6749, 3.1). */
export function parameter(parameters: URLSearchParams, name: string): string | undefined {
  const [value, second] = parameters.getAll(name).filter(Boolean);
  if (second) throw new OauthProblem("invalid_request", `The parameter ${name} is given twice.`);
  return value;
}

export function requiredParameter(parameters: URLSearchParams, name: string): string {
  const value = parameter(parameters, name);
  if (value) return value;
  throw new OauthProblem("invalid_request", `The parameter ${name} is missing.`);
}
