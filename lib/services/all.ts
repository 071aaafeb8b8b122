import type { Community } from "../model/community.ts";
import { calendar } from "./calendar/calendar.ts";
import { files } from "./files/files.ts";
import { mail } from "./mail/mail.ts";
import type { Service } from "./service.ts";
import { time } from "./time/time.ts";

export const SERVICES: readonly Service[] = [files, calendar, mail, time];

export function enabledServices({ entries }: Community): Service[] {
  return SERVICES.filter((service) => entries.service.some(({ name }) => name === service.name));
}
