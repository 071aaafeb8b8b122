import type { Community } from "../model/community.ts";
import { drift, type Finding } from "../model/finding.ts";
import { messageOf } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { eventually } from "../system/waiting.ts";
import { type Control, servedSerial } from "./control.ts";
import { findMissingDots } from "./missing_dots.ts";
import { planUpdate } from "./updates.ts";
import type { ManagedZone } from "./zones.ts";

export async function checkZoneFile(
  managed: ManagedZone,
  community: Community,
  now: number,
): Promise<Finding[]> {
  await managed.approve(community);
  return [
    ...managed.wanted(community, now) ? [drift("dns", `${managed.path} does not match the devices.`)] : [],
    ...findMissingDots(managed, community),
  ];
}

export async function checkNamed(
  control: Control,
  zones: readonly ManagedZone[],
  { devices }: Community,
): Promise<Finding[]> {
  const findings = [];
  try {
    for (const managed of zones) {
      const isCurrent = async () => await servedSerial(control, managed.zone.name) === managed.read().serial;
      // A large zone may still be loading.
      if (!await eventually(isCurrent, 200 + devices.length / 10)) {
        findings.push(drift("dns", `named does not serve the current ${managed.path}.`));
      }
    }
  } catch (error) {
    findings.push({
      subject: "dns",
      problem: messageOf(error),
      remedy: "Restart named; `wagonet up` does that by itself.",
    });
  }
  return findings;
}

export async function checkUpdates(settings: Settings, zones: readonly ManagedZone[]): Promise<Finding[]> {
  const findings = [];
  for (const { zone, path } of zones.filter((managed) => !managed.hasIncludes())) {
    const plan = await planUpdate(settings, zone.name, path, true);
    const count = plan ? plan.add.length + plan.remove.length : 0;
    if (count > 0) {
      findings.push(
        drift("dns", `${zone.name} on ${settings.dns.update_server} is ${count} records behind.`),
      );
    }
  }
  return findings;
}
