// `deno task test:machine [12|13] [--filter TEXT]`, as root: builds Debian roots, then tests them in the lab.
import { ROOT } from "../support/basics.ts";
import { release, SECOND_RELEASE } from "../support/release.ts";
import {
  copyCheckout,
  copyDependencies,
  CORE_PACKAGES,
  inRoot,
  INSTALL,
  newRoot,
  RELEASES,
  SERVICE_PACKAGES,
  shell,
  workFolder,
} from "../support/roots.ts";
import { inLab, prepare } from "../support/sandbox.ts";

/** As a person would have them: Deno, and a checkout with its dependencies fetched. */
async function withCheckout(root, version, checkout, cache) {
  await newRoot(root, version);
  await shell(`install ${Deno.execPath()} ${root}/usr/bin/deno`);
  await Promise.all([copyCheckout(root + checkout), copyDependencies(root + cache)]);
}

/** Leaves in /opt/upgrade all that a server with every service needs to become Debian 13 without an uplink. */
async function prepareUpgrade(root) {
  const scratch = `${root}-upgraded`;
  await shell(`cp -a ${root} ${scratch}; rm ${scratch}/etc/resolv.conf; cp /etc/resolv.conf ${scratch}/etc/`);
  await inRoot(
    scratch,
    `${INSTALL} ${CORE_PACKAGES} ${SERVICE_PACKAGES} bind9-dnsutils ca-certificates; apt-get clean
    sed -i s/${RELEASES[12]}/${RELEASES[13]}/ /etc/apt/sources.list; apt-get update
    apt-get dist-upgrade -y --no-install-recommends --download-only`,
  );
  await shell(
    `mkdir ${root}/opt/upgrade; cd ${scratch}; cp -a --parents etc/apt/sources.list var/lib/apt/lists var/cache/apt/archives ${root}/opt/upgrade`,
  );
}

/** Today's package, and a later one whose server ends a few seconds after each start. */
async function buildPackages(folder) {
  await shell(`${Deno.execPath()} task --quiet deb ${folder}; cd ${folder}; mv wagonet_*.deb good.deb
    dpkg-deb -R good.deb broken; sed -i 's/^Version: .*/&+broken/' broken/DEBIAN/control
    sed -i '1i if (Deno.args[0] === "serve") setTimeout(() => Deno.exit(3), 6000);' broken/usr/lib/wagonet/app/main.js
    dpkg-deb -Znone --build broken broken.deb; rm -r broken`);
}

await prepare(["debootstrap", "procps", "systemd-container"]);
const named = Deno.args.filter((arg) => arg in RELEASES);
const options = Deno.args.filter((arg) => !named.includes(arg));
for (const version of named.length > 0 ? named : Object.keys(RELEASES)) {
  await using work = workFolder();
  const [server, image] = [`${work.path}/server`, `${work.path}/image`];
  console.error(`Preparing a Debian ${version} server.`);
  await withCheckout(server, version, "/opt/checkout", "/root/.cache/deno");
  await inRoot(
    server,
    `${INSTALL} systemd-sysv dbus ufw iptables
    ${INSTALL} --download-only ${CORE_PACKAGES} ${SERVICE_PACKAGES} bind9-dnsutils ca-certificates
    ${INSTALL} systemd-resolved`,
  );
  if (version === "12") await prepareUpgrade(server);
  else {
    using earlier = await release(SECOND_RELEASE);
    await shell(`cp -a ${earlier.path} ${server}/opt/release`);
    await buildPackages(`${server}/opt/packages`);
    console.error("Running the Dockerfile's steps.");
    await withCheckout(image, version, "/src", "/tmp/deno");
    const steps = Deno.readTextFileSync(`${ROOT}/Dockerfile`).replaceAll("\\\n", "").matchAll(/^RUN (.*)/gm);
    for (const [, step] of steps) await inRoot(image, step);
  }
  Deno.env.set("WAGONET_ROOTS", work.path);
  Deno.env.set("WAGONET_DEBIAN", version);
  const code = await inLab([Deno.execPath(), "test", "-A", "--no-check", "tests/machine", ...options]);
  Deno.exitCode ||= code;
}
