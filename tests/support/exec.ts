export const PATH = `${Deno.env.get("PATH")}:/usr/sbin:/sbin`;

export async function exec([program, ...args], env = {}) {
  return (await new Deno.Command(program, { args, env: { PATH, ...env } }).spawn().status).code;
}
