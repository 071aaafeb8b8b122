/** A refusal in ACME's own terms (RFC 8555, 6.7). */
export class AcmeProblem extends Error {
  constructor(
    readonly type: string,
    message: string,
    readonly status = 400,
    readonly more: object = {},
    readonly location?: string,
  ) {
    super(message);
  }
}
