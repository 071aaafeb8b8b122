// The files service through the tunnel: a large file each way, many small ones, and the page of a large folder.
import { Lab } from "../lab/lab.ts";
import { servedCommunity } from "../lab/services.ts";
import { median, memoryOf, timeInside } from "./measuring.ts";

const MEGABYTES = 500;

export async function measureFiles() {
  await using lab = await Lab.open();
  const { server, bob } = await servedCommunity(lab, "files");
  await server.wagonet("user", "set", "bob", "--quota", "10G");
  await bob.run(`truncate -s ${MEGABYTES}MB large; echo x > small`);
  await server.host.run("cd data/shared; seq -f 'photo %g.jpg' 20000 | xargs -d '\\n' touch");
  const time = async (rounds, words) =>
    median(await timeInside(bob, rounds, `curl -fsSk --noproxy '*' ${words} > /dev/null`));
  const [up, down] = [
    await time(1, "-T large https://files.mynet/bob/"),
    await time(1, "https://files.mynet/bob/large"),
  ];
  return {
    rates: [up, down].map((time) => Math.round(MEGABYTES * 8000 / time)),
    memory: memoryOf(server),
    put: await time(1, "-T small 'https://files.mynet/bob/[1-200]'") / 200,
    remove: await time(1, "-X DELETE 'https://files.mynet/bob/[1-200]'") / 200,
    page: await time(5, "-H 'Accept: text/html' https://files.mynet/shared/"),
  };
}
