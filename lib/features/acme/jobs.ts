// ACME's jobs.
import * as v from "valibot";
import { upTo } from "../../core/model/schemas.ts";
import { PublicKey } from "../../core/pki/public_key.ts";
import { Asker } from "../../core/processes/asker.ts";
import { job, Typed } from "../../core/processes/job.ts";
import * as records from "./records.ts";

// Both become the name of a file.
const Thumbprint = v.pipe(v.string(), v.regex(/^[\w-]{43}$/));
const Serial = v.pipe(v.string(), v.regex(/^([\dA-F]{2}){1,20}$/));

export const sealingMac = job(
  "ACME: seal",
  "Computes the MAC that seals the URL of an account or an order.",
  [v.picklist(records.PURPOSES), Typed],
  records.sealingMac,
);

export const readAccounts = job(
  "ACME: read accounts",
  "Gives a device's accounts, which hold only public keys.",
  [Asker],
  records.readAccounts,
);

export const saveAccounts = job(
  "ACME: save accounts",
  "Replaces a device's accounts.",
  [Asker, records.FileSchema],
  records.saveAccounts,
);

export const isDeactivated = job(
  "ACME: is deactivated",
  "Says whether an account was deactivated.",
  [Asker, Thumbprint],
  records.isDeactivated,
);

export const deactivate = job(
  "ACME: deactivate",
  "Deactivates an account.",
  [Asker, Thumbprint],
  records.deactivate,
);

export const findCertificate = job(
  "ACME: find a certificate",
  "Gives a device's certificate by its serial number, and says whether it is revoked.",
  [Asker, Serial],
  records.findCertificate,
);

export const issueCertificate = job(
  "ACME: issue",
  "Signs a public key for names that are a device's own.",
  [Asker, PublicKey, v.pipe(upTo(50, v.string()), v.minLength(1)), Serial],
  records.issueCertificate,
);

export const revokeCertificate = job(
  "ACME: revoke",
  "Revokes a device's certificate.",
  [Asker, Serial, v.picklist([0, 1, 3, 4, 5, 9]), v.boolean()],
  records.revokeCertificate,
);
