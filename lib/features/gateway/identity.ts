// The headers by which nginx tells an app or a daemon who is visiting.

const IDENTITY = {
  "Host": "$host",
  "Remote-User": "$visitor_user",
  "Remote-Device": "$visitor_device",
  "X-Forwarded-For": "$remote_addr",
  "X-Forwarded-Host": "$host",
  "X-Forwarded-Proto": "https",
  "X-Real-IP": "$remote_addr",
  "Forwarded": '""',
};

/** PHP, Python and Ruby take an underscore in a header's name for a hyphen. nginx itself drops names with any other sign. */
function spellingsOf(name: string): string[] {
  const [first, ...rest] = name.split("-");
  return rest.reduce((all, word) => all.flatMap((start) => [`${start}-${word}`, `${start}_${word}`]), [
    first!,
  ]);
}

/** Each of these replaces the visitor's own copy, however that is spelled. `more` has further names, with nginx's values. */
export function identityHeaders(
  more: Readonly<Record<string, string>> = {},
  module: "proxy" | "grpc" = "proxy",
): string {
  return Object.entries({ ...IDENTITY, ...more }).flatMap(([name, value]) =>
    spellingsOf(name).map((spelled) => `${module}_set_header ${spelled} ${spelled === name ? value : '""'};`)
  ).join("\n      ");
}
