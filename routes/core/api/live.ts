// Live figures, for pages and for Prometheus, and the directory.
import * as v from "valibot";
import { type LiveDevice, watchActivity } from "../../../lib/core/actions/activity.ts";
import { directory } from "../../../lib/core/actions/browse.ts";
import { measurements } from "../../../lib/core/actions/overview.ts";
import { HIGHEST_NUMBER } from "../../../lib/core/model/network.ts";
import { VERSION } from "../../../lib/core/version.ts";
import { readRoute } from "../../frame/api_routes.ts";
import { reply } from "../../frame/reply.ts";
import { type Metric, route } from "../../frame/route.ts";
import { text, Texts, User } from "../../frame/schemas.ts";
import { eventStream } from "../../frame/stream.ts";

type Series = readonly [labels: string, value: number];

function metric(name: string, help: string, series: Metric["series"]): string {
  const rows = typeof series === "number"
    ? [` ${series}`]
    : series.map(([labels, value]) => `{${labels}} ${value}`);
  const type = name.endsWith("_total") ? "counter" : "gauge";
  return `# HELP wagonet_${name} ${help}\n# TYPE wagonet_${name} ${type}\n${
    rows.map((row) => `wagonet_${name}${row}\n`).join("")
  }`;
}

/** A subject may hold a path. JSON escapes it as Prometheus does. */
function bySubject(subjects: readonly string[]): Series[] {
  return [...new Set(subjects)].map((
    subject,
  ) => [`subject=${JSON.stringify(subject.replace(/\p{C}/gu, " "))}`, 1]);
}

export const liveRoutes = [
  readRoute("/api/directory", {
    summary: "Every member, with their ranges and device names",
    fields: {
      users: v.array(
        v.object({
          ...v.pick(User, ["name", "display_name", "domain", "number", "admin", "ipv4_range", "ipv6_range"])
            .entries,
          devices: Texts,
        }),
      ),
    },
    read: ({ store, actor }) => ({ users: directory(store, actor, {}, HIGHEST_NUMBER).items }),
  }),
  route({
    method: "GET",
    path: "/api/events",
    summary: "Who is online and their traffic, as server-sent events",
    query: v.object({
      devices: v.optional(text("IPv4 addresses, with commas between. Default: the caller's own devices.")),
    }),
    answer: { types: ["text/event-stream"] },
    handle: (call) =>
      eventStream(
        call,
        (send, end) => watchActivity(call.store, call.actor, call.query.devices?.split(","), send, end),
      ),
  }),
  route({
    method: "GET",
    path: "/metrics",
    summary: "Prometheus text, for admins and the addresses in metrics_from",
    access: "anyone",
    answer: { types: ["text/plain"] },
    async handle(call) {
      const { store, actor, features } = call;
      const found = await measurements(store, actor.address);
      const each = (value: (device: LiveDevice) => number) =>
        found.devices
          .map((device): Series => [`device="${device.domain}",user="${device.user}"`, value(device)]);
      const metrics = [
        metric("build_info", "The version.", [[`version="${VERSION}"`, 1]]),
        metric("problems", "How many problems /healthz reports.", found.problems.length),
        metric("problem", "Each problem that /healthz reports.", bySubject(found.problems)),
        metric(
          "concern",
          "Each thing that needs the operator, though the network works.",
          bySubject(found.concerns),
        ),
        metric("members", "Members.", found.members),
        metric(
          "devices",
          "Devices, by state.",
          Object.entries(found.states).map(([state, count]) => [`state="${state}"`, count]),
        ),
        metric(
          "devices_online",
          "Devices that shook hands in the last three minutes.",
          found.devices.filter((d) => d.online).length,
        ),
        metric(
          "root_expiry_timestamp_seconds",
          "When the root certificate expires.",
          found.rootExpires / 1000,
        ),
        metric("device_sent_bytes_total", "Bytes that a device sent.", each((device) => device.sent_bytes)),
        metric(
          "device_received_bytes_total",
          "Bytes that a device received.",
          each((device) => device.received_bytes),
        ),
        metric(
          "device_last_seen_timestamp_seconds",
          "A device's last handshake.",
          each((d) => Date.parse(d.last_seen!) / 1000),
        ),
        ...(await Promise.all(features.map(({ metrics }) => metrics?.(call) ?? []))).flat().map((
          { name, help, series },
        ) => metric(name, help, series)),
      ];
      return reply(metrics.join(""), "text/plain; version=0.0.4; charset=utf-8");
    },
  }),
];
