// Reads from nftables without the nft command, which loads every chain's name before it answers and so takes
// 40 ms among 2,500 chains. Deno has no netlink sockets, so this goes through the C library.
import { Buffer } from "node:buffer";
import { endianness } from "node:os";
import { readTextIfThere } from "../system/files.ts";
import { libc } from "../system/libc.ts";

// From linux/netlink.h, linux/netfilter/nfnetlink.h and asm-generic/socket.h.
const [AF_NETLINK, NETLINK_NETFILTER, SOCK_RAW, SOCK_CLOEXEC, MSG_DONTWAIT] = [16, 12, 3, 0o2000000, 0x40];
const [SOL_SOCKET, SO_NETNS_COOKIE] = [1, 71];
const [NFNL_SUBSYS_NFTABLES, NFPROTO_INET, NLM_F_REQUEST, NLM_F_DUMP] = [10, 1, 1, 0x300];
/** A netlink header of 16 bytes, and netfilter's of 4. Attributes follow, each with its length, type and value. */
const HEADERS = 20;
const padded = (length: number) => length + 3 & ~3;

interface Channel {
  readonly descriptor: number;
  /** It differs for each boot and each network namespace. */
  readonly epoch: string;
}

function open(): Channel | null {
  if (!libc || endianness() !== "LE") return null;
  const descriptor = libc.socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_NETFILTER);
  const cookie = new BigUint64Array(1);
  if (libc.getsockopt(descriptor, SOL_SOCKET, SO_NETNS_COOKIE, cookie, Uint32Array.of(8)) !== 0) return null;
  const boot = readTextIfThere("/proc/sys/kernel/random/boot_id");
  return boot ? { descriptor, epoch: `${boot.trim()}/${cookie[0]}` } : null;
}

let channel: Channel | null | undefined;
const received = Buffer.alloc(65_536);

/** Nothing where netlink cannot be used: before Linux 5.14, or in a task with narrow permissions. */
export function netlinkEpoch(): string | undefined {
  if (channel === undefined) channel = open();
  return channel?.epoch;
}

export function* attributesIn(bytes: Buffer | undefined): Generator<[type: number, value: Buffer]> {
  for (let at = 0; bytes && at + 4 <= bytes.length;) {
    const length = Math.max(4, bytes.readUInt16LE(at));
    // The two highest bits are flags.
    yield [bytes.readUInt16LE(at + 2) & 0x3fff, bytes.subarray(at + 4, at + length)];
    at += padded(length);
  }
}

export function attribute(type: number, value: Buffer): Buffer {
  const bytes = Buffer.alloc(padded(4 + value.length));
  bytes.writeUInt16LE(4 + value.length);
  bytes.writeUInt16LE(type, 2);
  value.copy(bytes, 4);
  return bytes;
}

/**
 * Gives the attributes of each answer, or none if the kernel refuses, as it does to anyone but root. With `filter`,
 * which has texts by their attribute's type, it asks for all that match.
 */
export function askNftables(
  message: number,
  filter?: Readonly<Record<number, string>>,
): Map<number, Buffer>[] {
  const attributes = Object.entries(filter ?? {}).map(([type, text]) =>
    attribute(Number(type), Buffer.from(`${text}\0`, "latin1"))
  );
  return askNetfilter({
    subsystem: NFNL_SUBSYS_NFTABLES,
    message,
    family: NFPROTO_INET,
    isForAll: filter !== undefined,
  }, attributes);
}

/** The same for any part of netfilter. */
export function askNetfilter(
  { subsystem, message, family, isForAll }: {
    subsystem: number;
    message: number;
    family: number;
    isForAll?: boolean;
  },
  attributes: readonly Buffer[] = [],
): Map<number, Buffer>[] {
  if (!netlinkEpoch()) return [];
  const request = Buffer.concat([Buffer.alloc(HEADERS), ...attributes]);
  request.writeUInt32LE(request.length);
  request.writeUInt16LE(subsystem << 8 | message, 4);
  request.writeUInt16LE(NLM_F_REQUEST | (isForAll ? NLM_F_DUMP : 0), 6);
  request[16] = family;
  libc!.send(channel!.descriptor, request, BigInt(request.length), 0);

  const answers = [];
  // The kernel makes its answers within these calls, so an empty socket means that there are no more.
  for (
    let size;
    (size = Number(libc!.recv(channel!.descriptor, received, BigInt(received.length), MSG_DONTWAIT))) > 0;
  ) {
    const bytes = Buffer.from(received.subarray(0, size));
    for (let at = 0; at + HEADERS <= size;) {
      const length = Math.max(HEADERS, bytes.readUInt32LE(at));
      const isAnswer = bytes.readUInt16LE(at + 4) >> 8 === subsystem;
      if (isAnswer) answers.push(new Map(attributesIn(bytes.subarray(at + HEADERS, at + length))));
      at += padded(length);
    }
  }
  return answers;
}
