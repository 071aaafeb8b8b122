import type { Community } from "../model/community.ts";
import type { World } from "../model/decision.ts";
import { calendar } from "./calendar/calendar.ts";
import { files } from "./files/files.ts";
import { mail } from "./mail/mail.ts";
import type { Service } from "./service.ts";
import { time } from "./time/time.ts";

export const SERVICES: readonly Service[] = [files, calendar, mail, time];

export function enabledServices({ entries }: Community): Service[] {
  return SERVICES.filter((service) => entries.service.some(({ name }) => name === service.name));
}

/** The ports on the gateway where services listen themselves, and not behind nginx. */
export function servicePorts(community: Community): World["servicePorts"] {
  return enabledServices(community).flatMap(({ ports }) => ports ?? []);
}
