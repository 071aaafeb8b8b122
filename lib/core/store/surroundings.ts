// What planning a change must know beside wg0.conf and the settings. Each part is read only when it is asked for.
import type { Restoration } from "./history.ts";

export interface Surroundings {
  /** The server's public key. */
  serverKey(): string;
  /** The operator's own records in the forward zone, each with its file and line. */
  zoneRecords(): readonly { readonly owner: string; readonly type: string; readonly place: string }[];
  /** With dynamic updates: the names in the real zone that are not wagonet's. */
  otherOwners(): readonly string[];
  /** The IPv4 addresses of the devices that were removed by hand. */
  departedAddresses(): readonly string[];
  restoration(): Restoration | undefined;
  /** The numbers of all members who have a folder of data, whether or not wg0.conf knows them. */
  numbersWithData(): readonly number[];
  /** When those members joined whose lines in wg0.conf were deleted, by their names. */
  earlierCreations(): ReadonlyMap<string, number>;
}
