# Put WAGONET_HOST (this server's public name or address) and WAGONET_ADMIN (your name) into .env. See docs/install.md.
services:
  wagonet:
    build: .
    init: true
    restart: unless-stopped
    environment:
      # These are read on the first run only. After that, the files in the volume are the state.
      WAGONET_ENDPOINT: "${WAGONET_HOST:?set it in .env}:${WAGONET_PORT:-51820}"
      WAGONET_ADMIN: "${WAGONET_ADMIN:?set it in .env}"
      WAGONET_DEVICE: "${WAGONET_DEVICE:-pc}"
      WAGONET_TLD: "${WAGONET_TLD:-mynet}"
      WAGONET_NUMBER: "${WAGONET_NUMBER:-11}"
    ports:
      # Never publish the dashboard: behind a port mapping, everyone has one address.
      - "${WAGONET_PORT:-51820}:${WAGONET_PORT:-51820}/udp"
      # For invitations by link, with a url under [public] in wagonet.toml. See docs/public.md.
      # - "443:443"
      # - "80:80"
    volumes:
      - state:/etc/wagonet
      - data:/var/lib/wagonet
    read_only: true
    tmpfs:
      - /run
      - /tmp
    cap_drop:
      - ALL
    cap_add:
      # The interface and the firewall.
      - NET_ADMIN
      # To run named and nginx under accounts of their own, and to end them.
      - CHOWN
      - SETGID
      - SETUID
      - KILL
      # For the services: their folders belong to their own accounts, Dovecot confines its logins,
      # and chrony keeps the right to its port.
      - DAC_OVERRIDE
      - FOWNER
      - SYS_CHROOT
      - NET_BIND_SERVICE
    security_opt:
      - no-new-privileges:true
    sysctls:
      net.ipv4.ip_forward: 1
      net.ipv4.ip_unprivileged_port_start: 0
      net.ipv6.conf.all.disable_ipv6: 0
      net.ipv6.conf.all.forwarding: 1
    devices:
      # For wireguard-go, where the kernel has no WireGuard.
      - /dev/net/tun

volumes:
  state:
  data:
