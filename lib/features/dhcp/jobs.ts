// The LAN's jobs.
import * as v from "valibot";
import { Asker } from "../../core/processes/asker.ts";
import { job, MaybeTyped, Typed } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";

export const showLan = job(
  "show the LAN",
  "Lists the leases and the reservations.",
  [Asker],
  actions.showLan,
);

export const reserve = job(
  "reserve an address",
  "Reserves an address on the LAN, and takes what is not given from the host's lease.",
  [Asker, v.object({ name: Typed, mac: MaybeTyped, address: MaybeTyped })],
  actions.reserve,
);
