// Web server configs for a device, ready to paste.
import type { DeviceView, UserView } from "../../../../lib/core/actions/views.ts";
import { bracketed } from "../../../../lib/core/model/ip.ts";
import { addressesOf, type Network } from "../../../../lib/core/model/network.ts";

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
	bind ${addressesOf(device).map(bracketed).join(" ")}
	tls /etc/ssl/${domain}/server.crt /etc/ssl/${domain}/server.key

	# ${owner.name}'s devices. The directory has other members' ranges.
	# The whole community is ${network.ipv4Range} ${network.ipv6Range}
	@others not remote_ip ${owner.ipv4_range} ${owner.ipv6_range}
	respond @others 403

	reverse_proxy 127.0.0.1:8080
}
`;
}

export function certbotSnippet({ domain }: DeviceView, { server }: Network): string {
  return `# On ${domain}, once it trusts the root (see /trust). No challenge is asked, so nothing needs to listen.
certbot certonly --server https://${server.domain}/acme/directory --standalone \\
  --agree-tos --register-unsafely-without-email -n -d ${domain} -d '*.${domain}'
`;
}

export function nginxIdentitySnippet({ domain, ipv4, ipv6 }: DeviceView, { server }: Network): string {
  return `server {
    listen ${ipv4}:443 ssl;${ipv6 ? `\n    listen [${ipv6}]:443 ssl;` : ""}
    server_name ${domain} *.${domain};
    ssl_certificate /etc/ssl/${domain}/server.crt;
    ssl_certificate_key /etc/ssl/${domain}/server.key;

    location / {
        auth_request /.visitor;
        auth_request_set $visitor_user $upstream_http_remote_user;
        auth_request_set $visitor_device $upstream_http_remote_device;
        proxy_set_header Remote-User $visitor_user;
        proxy_set_header Remote-Device $visitor_device;
        proxy_set_header Host $host;
        proxy_pass http://127.0.0.1:8080;
    }

    location = /.visitor {
        internal;
        # The audience is me, community, or names with commas between.
        proxy_pass http://${server.ipv4}/api/auth?address=$remote_addr&port=$server_port&audience=community;
        proxy_pass_request_headers off;
        proxy_pass_request_body off;
        proxy_set_header Content-Length "";
    }
}
`;
}

export function caddyIdentitySnippet({ domain }: DeviceView, { server }: Network): string {
  return `# Caddy gets and renews the certificate itself, once this device trusts the root (see /trust).
${domain} {
	tls {
		ca https://${server.domain}/acme/directory
	}

	# Many apps would read these as the real headers.
	request_header -Remote_User
	request_header -Remote_Device

	# The audience is me, community, or names with commas between.
	forward_auth ${server.ipv4}:80 {
		uri /api/auth?address={remote_host}&port=443&audience=community
		header_up Host ${server.domain}
		copy_headers Remote-User Remote-Device
	}
	reverse_proxy 127.0.0.1:8080
}
`;
}
