// The jobs for the tunnels of links and exits.
import { wholeNumber } from "../../core/model/schemas.ts";
import { job } from "../../core/processes/job.ts";
import { interfacesOf, pointAgain } from "./interfaces.ts";
import * as tunnels from "./tunnel.ts";

const Slot = wholeNumber(1, tunnels.HIGHEST_SLOT);

export const handshakeOf = job(
  "tunnel's handshake",
  "Gives the last handshake of a link or an exit.",
  [Slot],
  tunnels.handshakeOf,
);

export const lookUpAgain = job(
  "tunnel's endpoint",
  "Looks the endpoint of a link or an exit up again.",
  [Slot],
  async (store, slot: number) => {
    const one = interfacesOf(store.current).find((one) => one.slot === slot);
    if (one) await pointAgain(one);
  },
);
