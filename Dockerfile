# Deno's own Debian image follows whichever release is stable, so the release is named here.
FROM denoland/deno:bin-2.9.6 AS deno
FROM debian:13-slim
COPY --from=deno /deno /usr/local/bin/deno

RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
    ca-certificates bind9 bind9-dnsutils iproute2 nftables nginx-light wireguard-go wireguard-tools \
    apache2-bin media-types graphicsmagick libarchive-tools radicale gunicorn kamailio curl restic openssh-client iperf3 \
    postfix dovecot-imapd dovecot-lmtpd dovecot-sieve chrony openvpn tor \
 && rm -rf /var/lib/apt/lists/*

COPY . /src
RUN cd /src \
 && DENO_DIR=/tmp/deno deno task pack \
 && mv dist/app /usr/local/lib/wagonet \
 && install docker/wagonet docker/entrypoint /usr/local/bin/ \
 && rm -rf /src /tmp/deno

VOLUME /etc/wagonet /var/lib/wagonet
EXPOSE 51820/udp
HEALTHCHECK --start-period=30s CMD ["wagonet", "health"]
ENTRYPOINT ["entrypoint"]
CMD ["up"]
