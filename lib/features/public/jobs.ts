// The jobs for what faces the internet.
import { job } from "../../core/processes/job.ts";
import { addAddresses } from "../../core/system/host.ts";
import * as certificates from "./certificates.ts";
import { publicNames, trustedDashboard, wildcardOver } from "./names.ts";
import { publicUrl } from "./settings.ts";

export const openTrustedDashboard = job(
  "dashboard's public name",
  "Adds the address of the dashboard's public name, and gives the certificate and the TLS key for that name.",
  [],
  async (store) => {
    const { settings } = store.current;
    const name = publicNames(store.current).get(settings.network.server.domain);
    if (!name) return undefined;
    await addAddresses(settings.interface, Object.values(trustedDashboard(settings.network)));
    const certificate = certificates.validCertificate(settings, wildcardOver(name));
    return certificate && { cert: certificate.cert, key: certificate.key };
  },
);

export const frontIsReady = job(
  "public page is ready",
  "Says whether the page for invitations has a valid certificate.",
  [],
  (store) => certificates.frontIsReady(store.current.settings),
);

export const describePublic = job(
  "public address",
  "Gives the public address and the time zone.",
  [],
  (store) => {
    const { settings } = store.current;
    return { url: publicUrl(settings), timezone: settings.timezone };
  },
  "public",
);
