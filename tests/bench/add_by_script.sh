#!/bin/bash
# The baseline for adding a device: keys, a live peer, DNS by nsupdate, and a certificate by openssl.
# Usage: add_by_script.sh NUMBER rsa|ec
set -e
name=new$1.alice.old ipv4=10.99.1.$1 ipv6=fd00::99:1:$1
key=$(wg genkey)
pubkey=$(wg pubkey <<< "$key")
psk=$(wg genpsk)
wg set old peer "$pubkey" preshared-key <(echo "$psk") allowed-ips "$ipv4/32,$ipv6/128"
printf '\n[Peer]\nPublicKey = %s\nPresharedKey = %s\nAllowedIPs = %s/32, %s/128\n' "$pubkey" "$psk" "$ipv4" "$ipv6" >> old.conf

nibbles=$(printf %04d "$1" | rev | sed 's/./&./g')
nsupdate -k update.key <<UPDATE
server 127.0.0.1 5300
zone old
update add $name 60 A $ipv4
update add $name 60 AAAA $ipv6
update add *.$name 60 CNAME $name
send
zone 99.10.in-addr.arpa
update add $1.1.99.10.in-addr.arpa 60 PTR $name
send
zone d.f.ip6.arpa
update add ${nibbles}1.0.0.0.9.9.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.d.f.ip6.arpa 60 PTR $name
send
UPDATE

[ "$2" = rsa ] && kind=(rsa:2048) || kind=(ec -pkeyopt ec_paramgen_curve:P-256)
openssl req -new -newkey "${kind[@]}" -nodes -keyout "$name.key" -subj "/CN=$name" -out "$name.csr" 2> /dev/null
openssl x509 -req -in "$name.csr" -CA "$2-ca.crt" -CAkey "$2-ca.key" -days 397 -out "$name.crt" \
  -extfile <(echo "subjectAltName=DNS:$name,DNS:*.$name,IP:$ipv4,IP:$ipv6") 2> /dev/null
printf '[Interface]\nPrivateKey = %s\nAddress = %s, %s\n' "$key" "$ipv4" "$ipv6"
