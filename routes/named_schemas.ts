// The schemas that have a name in /openapi.json. Generated clients use these names for their types, so none may change.
import { Health } from "./api/about.ts";
import { DEVICE_ANSWER, DeviceConfig, DONE_ANSWER, USER_ANSWER } from "./api/answers.ts";
import { Exit, Link, LinkInvitation, LinkReply, Server } from "./api/beyond.ts";
import { Finding } from "./api/check.ts";
import { Record } from "./api/dns.ts";
import { Site, SITE_ANSWER } from "./api/sites.ts";
import { Device, HookFields, Problem, PublicDeviceSchema, User } from "./schemas.ts";

export const NAMED_SCHEMAS = {
  Device,
  DeviceChange: DEVICE_ANSWER.json,
  DeviceConfig,
  DnsRecord: Record,
  Done: DONE_ANSWER.json,
  Exit,
  Finding,
  Health,
  Hooks: HookFields,
  Link,
  LinkInvitation,
  LinkReply,
  Problem,
  PublicDevice: PublicDeviceSchema,
  Server,
  Site,
  SiteChange: SITE_ANSWER.json,
  User,
  UserChange: USER_ANSWER.json,
};
