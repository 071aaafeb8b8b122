// `deno task test:vm`, as root: builds a Debian 13 disk with AppArmor and Docker, and tests it under QEMU's emulation.
import { join } from "node:path";
import { asIndex, buildImage, REGISTRY, wikiManifest } from "../lab/containers.ts";
import { ROOT, run } from "../support/basics.ts";
import {
  copyCheckout,
  copyDependencies,
  CORE_PACKAGES,
  inRoot,
  INSTALL,
  newRoot,
  SERVICE_PACKAGES,
  shell,
  workFolder,
} from "../support/roots.ts";
import { inLab, prepare } from "../support/sandbox.ts";

const GUEST = join(import.meta.dirname, "guest");

/** Installing takes many minutes under emulation, so it is done from outside. The machine test has `setup` do it. */
async function prepareRoot(root) {
  await newRoot(root, 13);
  await inRoot(
    root,
    `${INSTALL} systemd-sysv udev dbus kmod apparmor linux-image-cloud-amd64 docker.io docker-cli docker-compose
    ${INSTALL} ${CORE_PACKAGES} ${SERVICE_PACKAGES} ethtool iputils-ping bind9-dnsutils
    ${INSTALL} podman crun docker-registry busybox; systemctl disable docker-registry
    sed -i '/^auth:/,/path:/d' /etc/docker/registry/config.yml
    systemctl disable tor kamailio iperf3 named postfix dovecot chrony docker docker.socket containerd
    ${INSTALL} systemd-resolved; apt-get clean`,
  );
  Deno.mkdirSync(`${root}/opt/apps`, { recursive: true });
  await buildImage(`${root}/opt/apps`);
  Deno.writeTextFileSync(`${root}/opt/apps/index.toml`, asIndex("wiki", wikiManifest(`${REGISTRY}/wiki:1`)));
  await run([Deno.execPath(), "task", "--quiet", "pack"], { cwd: ROOT });
  await copyCheckout(`${root}/opt/wagonet`);
  await shell(`install ${Deno.execPath()} ${root}/usr/bin/deno; cp -a dist/app ${root}/opt/app
    cp -r ${GUEST}/. ${root}; systemctl --quiet --root ${root} enable agent; mkdir -p ${root}/var/log/journal`);
}

/** No registry is used. The two images that the Dockerfile starts from are made here, with all that it would download. */
async function buildOwnImage(root, base) {
  await newRoot(base, 13);
  await inRoot(
    base,
    `${INSTALL} --download-only ${CORE_PACKAGES} ${SERVICE_PACKAGES} bind9-dnsutils ca-certificates`,
  );
  await copyDependencies(`${base}/tmp/deno`);
  await shell(`tar cf ${root}/debian.tar -C ${base} .; tar cf ${root}/deno.tar -C ${root}/usr/bin deno`);
  const code = await inLab([
    ...["unshare", "--cgroup", "bash", "-ec"],
    `mount --rbind ${root} ${root}; cd ${root}; mount --rbind /dev dev; mount -t proc proc proc; mount -t sysfs sysfs sys
    mount -t cgroup2 none sys/fs/cgroup; mount -t tmpfs tmpfs run; pivot_root . mnt; umount -l /mnt; exec /opt/build-image`,
  ]);
  if (code !== 0) throw new Error("The image could not be built.");
}

await prepare(["debootstrap", "e2fsprogs", "qemu-system-x86"]);
{
  await using work = workFolder();
  const root = `${work.path}/root`;
  console.error("Preparing a Debian 13 with a kernel.");
  await prepareRoot(root);
  console.error("Building the project's image with a real Docker engine.");
  await buildOwnImage(root, `${work.path}/base`);
  await shell(
    `cd ${work.path}; cp root/boot/vmlinuz-* vmlinuz; cp root/boot/initrd.img-* initrd; mkfs.ext4 -q -d root disk 8G`,
  );
  Deno.env.set("WAGONET_VM", work.path);
  Deno.exitCode = await inLab([Deno.execPath(), "test", "-A", "--no-check", "tests/vm", ...Deno.args]);
}
