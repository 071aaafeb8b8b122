// The server's second address, for sites and services. The dashboard is never behind it.
import { type AddressPair, HIGHEST_NUMBER, type Network, serverAddress } from "../../core/model/network.ts";

export function gatewayOf(network: Network): AddressPair {
  return serverAddress(network, HIGHEST_NUMBER);
}
