// Images and containers. podman's storage may hold the operator's own too, so only names with wagonet's prefix are touched.
import { join } from "node:path";
import { formatBytes } from "../../core/model/format.ts";
import { unavailable } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { attempt, run, type RunOptions } from "../../core/system/command.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  removeIfThere,
  writeAtomic,
} from "../../core/system/files.ts";
import { findProgram } from "../../core/system/versions.ts";
import { dataFolder, interfaceOf, sitePort } from "./app.ts";
import { CERTIFICATES, type Container, FIRST_ID } from "./container.ts";
import { logPath, runningFolder } from "./record.ts";

export const PODMAN_PACKAGES = { "podman": [], "crun": [], "ca-certificates": [] };

export function requirePodman(): void {
  if (findProgram("podman")) return;
  throw unavailable(
    `Apps need podman, which is not installed. On a server, run: apt install --no-install-recommends ${
      Object.keys(PODMAN_PACKAGES).join(" ")
    }. ` +
      "wagonet's own container cannot run podman. There, start the app in a container beside it, and give it a name with `wagonet site add`.",
  );
}

/** With INVOCATION_ID set, podman would leave a container in the systemd unit that started it. */
const OPTIONS: RunOptions = { env: { INVOCATION_ID: "" }, timeout: 600_000 };

async function podman(...args: string[]): Promise<string> {
  return (await run("podman", args, OPTIONS)).trim();
}

export function containerName({ tld }: Settings, name: string): string {
  return `wagonet-${name}.${tld}`;
}

function repositoryOf(settings: Settings, name: string): string {
  return `localhost/${containerName(settings, name)}`;
}

/** Nothing if it is not here. */
export async function imageOf(
  settings: Settings,
  name: string,
  revision: string,
): Promise<{ id: string; bytes: number } | undefined> {
  const image = `${repositoryOf(settings, name)}:${revision}`;
  const { ok, stdout } = await attempt(
    "podman",
    ["image", "inspect", "--format={{.Id}} {{.Size}}", image],
    OPTIONS,
  );
  const [id = "", bytes] = stdout.trim().split(" ");
  return ok ? { id, bytes: Number(bytes) } : undefined;
}

/** It is kept under a name of its revision's, so that it is still there to go back to when its tag has moved on. */
export async function fetchImage(
  settings: Settings,
  { app, revision, manifest: { image } }: Container,
): Promise<void> {
  const isOperators = (await attempt("podman", ["image", "exists", image], OPTIONS)).ok;
  // As with Docker, a registry on this machine needs no certificate.
  const plain = /^(localhost|127\.0\.0\.1)[:/]/.test(image) ? ["--tls-verify=false"] : [];
  const pulled = await attempt("podman", ["pull", "--quiet", ...plain, `docker://${image}`], {
    ...OPTIONS,
    timeout: 7_200_000,
  });
  if (!pulled.ok) {
    throw unavailable(
      `The image ${image} could not be fetched. podman says: ${pulled.stderr.trim().split("\n").at(-1)}`,
    );
  }
  const id = pulled.stdout.trim();
  await podman("tag", id, `${repositoryOf(settings, app.name)}:${revision}`);
  if (!isOperators) await attempt("podman", ["untag", id, image], OPTIONS);
}

/** Removes the app's images but those of these revisions. One that also has another name only loses this one. */
export async function pruneImages(
  settings: Settings,
  name: string,
  kept: readonly (string | null)[],
): Promise<void> {
  const repository = repositoryOf(settings, name);
  const old = (await podman("images", "--format={{.Repository}}:{{.Tag}}")).split("\n")
    .filter((image) =>
      image.startsWith(`${repository}:`) && !kept.includes(image.slice(repository.length + 1))
    );
  for (const image of new Set(old)) await attempt("podman", ["rmi", image], OPTIONS);
}

export async function removeContainer(settings: Settings, name: string): Promise<void> {
  await podman("rm", "--force", "--ignore", "--time=10", containerName(settings, name));
}

/** The folder above the apps' own lets only root and the containers through. */
function volumeOptions(settings: Settings, { app, volumes }: Container): string[] {
  for (const folder of [settings.paths.data, dataFolder(settings)]) makeFolder(folder, 0o755, false);
  Deno.chownSync(dataFolder(settings), 0, FIRST_ID);
  Deno.chmodSync(dataFolder(settings), 0o710);
  makeFolder(dataFolder(settings, app.name), 0o755, false);
  return volumes.map(([folder, inside]) => {
    makeFolder(folder, 0o755, false);
    // U gives a folder to the container's user. It goes through every file, so it is only for an empty one.
    return `--volume=${folder}:${inside}:nosuid,nodev${listIfThere(folder).length === 0 ? ",U" : ""}`;
  });
}

async function fileOptions(settings: Settings, { app, hosts, root }: Container): Promise<string[]> {
  const files = {
    "/etc/hosts": hosts,
    "/etc/resolv.conf": `nameserver ${settings.network.server.ipv4}\n`,
    [CERTIFICATES]: `${root}\n${readTextIfThere("/etc/ssl/certs/ca-certificates.crt") ?? ""}`,
  };
  const options = [];
  for (const [inside, text] of Object.entries(files)) {
    const path = join(runningFolder(settings, app.name), inside.split("/").at(-1)!);
    await writeAtomic(path, text, { mode: 0o644, durable: false });
    options.push(`--volume=${path}:${inside}:ro`);
  }
  return options;
}

/** The container gets no network from podman, whose rules would let it reach everything. It gets one cable from here. */
async function connect(
  settings: Settings,
  pid: string,
  { app, address, manifest }: Container,
): Promise<void> {
  const [name, server] = [interfaceOf(settings, app), settings.network.server.ipv4];
  const hardware = "02:00:00:00:00:01";
  const inside = (input: string, ...command: string[]) =>
    run("nsenter", [`--target=${pid}`, "--net", ...command], { input });
  // The kernel clears the last container's cable away a moment after its end.
  await attempt("ip", ["link", "delete", name]);
  await run("ip", ["-batch", "-"], {
    input: `link add ${name} address ${hardware} type veth peer name eth0 netns ${pid}
link set ${name} up
route add ${address}/32 dev ${name}\n`,
  });
  await inside(
    `address add ${address}/32 dev eth0
link set eth0 up
neighbour add ${server} lladdr ${hardware} dev eth0 nud permanent
route add default via ${server} dev eth0 onlink\n`,
    ...["ip", "-batch", "-"],
  );
  // The port changes in here, so that an update can bring another without a change to the server's table.
  await inside(
    `table ip wagonet {
  chain site { type nat hook prerouting priority dstnat; tcp dport ${
      sitePort(app)
    } redirect to :${manifest.port}; }
}\n`,
    ...["nft", "-f", "-"],
  );
}

/** It does not run yet, and has no network. */
export async function createContainer(settings: Settings, container: Container): Promise<void> {
  const { app, revision, manifest: { memory, user, command } } = container;
  const name = containerName(settings, app.name);
  await removeContainer(settings, app.name);
  // The secrets go through a file, since anyone can read a command line.
  const environment = join(runningFolder(settings, app.name), "environment");
  await writeAtomic(environment, container.environment, { mode: 0o600, durable: false });
  await podman(
    ...["create", `--name=${name}`, `--hostname=${app.name}`, "--pull=never", `--env-file=${environment}`],
    ...["--network=none", "--no-hosts", "--http-proxy=false", "--no-healthcheck", "--image-volume=ignore"],
    ...[`--uidmap=0:${FIRST_ID}:65536`, `--gidmap=0:${FIRST_ID}:65536`, ...user ? [`--user=${user}`] : []],
    // podman's own /dev/shm is a mount on the server, which it sometimes fails to remove.
    ...["--ipc=none", "--tmpfs=/dev/shm:size=64m,mode=1777"],
    ...[
      "--security-opt=no-new-privileges",
      "--cap-drop=net_raw",
      "--sysctl=net.ipv4.ip_unprivileged_port_start=0",
    ],
    ...[`--memory=${memory}`, `--memory-swap=${memory}`, "--pids-limit=2048"],
    ...["--log-driver=k8s-file", `--log-opt=path=${logPath(settings, app.name)}`, "--log-opt=max-size=1mb"],
    ...await fileOptions(settings, container),
    ...volumeOptions(settings, container),
    ...["--", `${repositoryOf(settings, app.name)}:${revision}`, ...command],
  ).finally(() => removeIfThere(environment));
  await podman("init", name);
}

export async function startContainer(settings: Settings, container: Container): Promise<void> {
  const name = containerName(settings, container.app.name);
  await connect(settings, await podman("container", "inspect", "--format={{.State.Pid}}", name), container);
  await podman("start", name);
}

/** Why a container that should run has ended. */
export async function causeOfEnd(settings: Settings, { app, manifest }: Container): Promise<string> {
  const format = "--format={{.State.OOMKilled}} {{.State.ExitCode}}";
  const [wasKilled, code] = (await podman("container", "inspect", format, containerName(settings, app.name)))
    .split(" ");
  return wasKilled === "true" || code === "137"
    ? `It was killed, perhaps for going over its memory limit of ${formatBytes(manifest.memory)}.`
    : `It ended with the exit code ${code}.`;
}
