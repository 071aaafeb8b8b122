// The job behind the admin's network tools.
import { Asker } from "../../core/processes/asker.ts";
import { job, Typed } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";

export const runTool = job(
  "network tool",
  "Runs ping, traceroute, dig, curl, iperf3 or tcpdump with fixed options, against a host that is not the server's loopback.",
  [Asker, Typed, Typed],
  actions.runTool,
);
