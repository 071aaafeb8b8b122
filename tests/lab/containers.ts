// podman and a registry on a lab host, and an image that is built from Debian's packages.
import { run, until } from "../support/basics.ts";

export const REGISTRY = "127.0.0.1:5000";

/** Fossil is a wiki that takes its user from CGI's REMOTE_USER, and knows only users who have an account. */
const WIKI = `#!/bin/sh
cat > /tmp/wiki <<'END'
#!/bin/sh
[ -z "$HTTP_REMOTE_USER" ] || env -i USER=root HOME=/tmp /bin/fossil user new "$HTTP_REMOTE_USER" "" "" -R /data/wiki.fossil > /dev/null 2>&1
REMOTE_USER=$HTTP_REMOTE_USER exec /bin/fossil /tmp/wiki.cgi
END
export USER=root HOME=/tmp
mkdir -p /tmp/www/cgi-bin; chmod +x /tmp/wiki; mv /tmp/wiki /tmp/www/cgi-bin/
echo "repository: /data/wiki.fossil" > /tmp/wiki.cgi
[ -e /data/wiki.fossil ] || { fossil init /data/wiki.fossil; fossil sql -R /data/wiki.fossil "replace into config(name, value) values('remote_user_ok', 1)"; }
echo "$VERSION" > /tmp/www/index.html
echo "version $VERSION starts with the secret $SECRET"
trap exit TERM
httpd -f -p "$PORT" -h /tmp/www & wait
`;

const APACHE = `ServerName \${URL}
Listen 8080
PidFile /tmp/pid
DefaultRuntimeDir /tmp
ErrorLog /dev/stderr
DocumentRoot /www
${
  ["mpm_event", "authn_core", "authz_core", "authz_user", "include", "auth_openidc"]
    .map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join("\n")
}
OIDCProviderMetadataURL \${DISCOVERY}
OIDCClientID \${CLIENT_ID}
OIDCClientSecret \${CLIENT_SECRET}
OIDCCryptoPassphrase \${SECRET}
OIDCRedirectURI \${URL}/private/back
OIDCXForwardedHeaders X-Forwarded-Host X-Forwarded-Proto
OIDCCABundlePath \${SSL_CERT_FILE}
OIDCScope "openid profile email"
OIDCPKCEMethod S256
<Location /private>
  AuthType openid-connect
  Require valid-user
  Options +Includes
  ForceType text/html
  SetOutputFilter INCLUDES
</Location>
`;

const BUILD = `
programs="/usr/bin/fossil $(command -v busybox) /usr/sbin/apache2"
modules=$(grep -o '/usr/lib/.*so' apache.conf)
mkdir -p image/{bin,tmp,etc,www/private}; chmod 1777 image/tmp
cp $programs image/bin/; cp start-wiki image/bin/; cp apache.conf image/etc/
cp --parents -L $modules $(ldd $programs $modules | grep -oP '/\\S+(?= \\()' | sort -u) $(ldconfig -p | grep -om1 '/.*libgcc_s.so.1') image/
for name in sh env cat mkdir chmod mv httpd wget nslookup; do ln -s busybox image/bin/$name; done
echo well > image/www/health
echo 'Hello <!--#echo var="OIDC_CLAIM_name" -->, <!--#echo var="OIDC_CLAIM_email" -->' > image/www/private/hello
tar -C image -cf image.tar .
`;

/** podman keeps its files in this host's own mounts, and runs without cgroups. So memory limits are not enforced here. */
export async function withPodman(host) {
  await host.run(
    `mkdir -p /var/lib/containers; mount -t tmpfs tmpfs /var/lib/containers; mount -t tmpfs tmpfs /dev/shm
    mount -t cgroup2 -o ro none /sys/fs/cgroup
    cp /etc/containers/policy.json .; mount -t tmpfs tmpfs /etc/containers; cp policy.json /etc/containers/
    printf '[containers]\\ncgroups="disabled"\\n[engine]\\ncgroup_manager="cgroupfs"\\nevents_logger="file"\\n[network]\\nnetwork_config_dir="/run/networks"\\n' > /etc/containers/containers.conf
    printf '[storage]\\ndriver="overlay"\\ngraphroot="/var/lib/containers/storage"\\nrunroot="/run/containers/storage"\\n' > /etc/containers/storage.conf`,
  );
  host.write(
    "registry.yml",
    `version: 0.1\nlog: {level: error}\nstorage: {filesystem: {rootdirectory: registry}}\nhttp: {addr: "${REGISTRY}"}\n`,
  );
  host.start("exec docker-registry serve registry.yml");
  await buildImage(host.folder);
  await until("the registry answers", () => host.run(`curl -fs --noproxy '*' http://${REGISTRY}/v2/`));
  /** `changes` are lines as in a Dockerfile. The image is afterwards in the registry alone. */
  return async function push(name, ...changes) {
    const image = `${REGISTRY}/${name}`;
    await host.run([
      "podman",
      "import",
      "-q",
      ...changes.map((line) => `--change=${line}`),
      "image.tar",
      image,
    ]);
    await host.run(`podman push -q --tls-verify=false ${image}; podman rmi ${image}`);
    return image;
  };
}

/** Leaves image.tar in the folder. */
export async function buildImage(folder) {
  Deno.writeTextFileSync(`${folder}/start-wiki`, WIKI, { mode: 0o755 });
  Deno.writeTextFileSync(`${folder}/apache.conf`, APACHE);
  await run(["bash", "-ec", BUILD], { cwd: folder });
}

export function asIndex(name, manifest) {
  return `[${name}]\n${manifest.replace(/^\[(\w+)\]/gm, `[${name}.$1]`)}`;
}

export function wikiManifest(image, { port = 80, more = "" } = {}) {
  return `name = "wiki"
image = "${image}"
port = ${port}
memory = "64M"
${more}
[health]
path = "/cgi-bin/wiki/login"
wait = "1m"
[volumes]
data = "/data"
[environment]
PORT = ${port}
SECRET = "\${secret}"
`;
}

export function apacheManifest(image) {
  return `name = "greeter"
image = "${image}"
port = 8080
user = "1000:1000"
command = ["/bin/apache2", "-DFOREGROUND", "-d", "/tmp", "-f", "/etc/apache.conf"]
sign_in = "oidc"
redirects = ["/private/back"]
[health]
path = "/health"
[environment]
URL = "\${url}"
SECRET = "\${secret}"
DISCOVERY = "\${oidc_discovery_url}"
CLIENT_ID = "\${oidc_client_id}"
CLIENT_SECRET = "\${oidc_client_secret}"
`;
}
