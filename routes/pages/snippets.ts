// Web server configs for a device, ready to paste.
import type { DeviceView, UserView } from "../../lib/actions/views.ts";
import { addressesOf, type Network } from "../../lib/model/network.ts";

export function fetchSnippet({ domain }: DeviceView, { server }: Network): string {
  return `# On ${domain}, as root. Run it weekly, then reload the web server: that renews the certificate.
# For Caddy, also: chown -R caddy /etc/ssl/${domain}
install -d -m 700 /etc/ssl/${domain}
curl -f --output-dir /etc/ssl/${domain} --remote-name-all \\
  "http://${server.domain}/api/devices/${domain}/server.{crt,key}"
`;
}

export function nginxSnippet(device: DeviceView, owner: UserView, network: Network): string {
  const { domain, ipv4, ipv6 } = device;
  return `server {
    listen ${ipv4}:443 ssl;${ipv6 ? `\n    listen [${ipv6}]:443 ssl;` : ""}
    server_name ${domain} *.${domain};
    ssl_certificate /etc/ssl/${domain}/server.crt;
    ssl_certificate_key /etc/ssl/${domain}/server.key;

    # ${owner.name}'s devices. The directory has other members' ranges.
    allow ${owner.ipv4_range};
    allow ${owner.ipv6_range};
    # Or the whole community:
    # allow ${network.ipv4Range};
    # allow ${network.ipv6Range};
    deny all;

    location / {
        proxy_pass http://127.0.0.1:8080;
        proxy_set_header Host $host;
    }
}
`;
}

export function caddySnippet(device: DeviceView, owner: UserView, network: Network): string {
  const { domain } = device;
  return `${domain}, *.${domain} {
	bind ${addressesOf(device).map((address) => address.includes(":") ? `[${address}]` : address).join(" ")}
	tls /etc/ssl/${domain}/server.crt /etc/ssl/${domain}/server.key

	# ${owner.name}'s devices. The directory has other members' ranges.
	# The whole community is ${network.ipv4Range} ${network.ipv6Range}
	@others not remote_ip ${owner.ipv4_range} ${owner.ipv6_range}
	respond @others 403

	reverse_proxy 127.0.0.1:8080
}
`;
}
