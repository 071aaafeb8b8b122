// A home without an open port: its router gives each flow a random port, and lets nothing in by itself.

export const HOME_ROUTER = "192.168.77.1";

/** `plugIn` gives a host that has only an address in the home's LAN. */
export async function openHome(lab, name = "router") {
  const router = await lab.host(name);
  await router.run(`ip link add name lan up type bridge; ip address add ${HOME_ROUTER}/24 dev lan
    echo 1 > /proc/sys/net/ipv4/ip_forward
    nft 'table ip home { chain leaving { type nat hook postrouting priority srcnat; oifname eth0 masquerade fully-random; };
      chain input { type filter hook input priority filter; iifname eth0 ct state new drop; }; }'`);
  async function plugIn(host, address) {
    await host.run("ip link delete eth0");
    await router.run(`ip link add home${host.number} type veth peer name eth0 netns ${host.holder.pid}
      ip link set home${host.number} master lan up`);
    await host.run(
      `ip address add ${address}/24 dev eth0; ip link set eth0 up; ip route add default via ${HOME_ROUTER}`,
    );
    return Object.assign(host, { address });
  }
  return { router, plugIn };
}
