// What the wg-quick config of a far side needs if that passes packets on.

/** With forwarding on, Linux ignores its router's advertisements unless told otherwise. A machine may lack IPv6. */
export const FORWARDING_HOOKS = [
  `PreUp = for file in /proc/sys/net/ipv6/conf/*/accept_ra; do [ "$(cat $file)" != 1 ] || echo 2 > $file; done`,
  "PreUp = for file in /proc/sys/net/ipv4/ip_forward /proc/sys/net/ipv6/conf/all/forwarding; do " +
  '[ "$(cat $file)" != 0 ] || echo 1 > $file; done',
];
