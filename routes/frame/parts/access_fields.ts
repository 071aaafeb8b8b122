import type { FieldSpec } from "../../../islands/field.tsx";
import { checkbox } from "./forms.tsx";

export function ruleFields(
  { rules, internet }: { rules: readonly string[]; internet: boolean },
): FieldSpec[] {
  return [
    {
      name: "rules",
      label: "Rules",
      kind: "lines",
      value: rules.join("\n"),
      placeholder: "the community's default",
      hint:
        "Like pc.alice:8001/tcp, alice, 192.168.1.0/24 or @alias. ! denies, and denies win. Once there is an allow rule, all else is denied.",
    },
    checkbox(
      "internet",
      "Internet through the server",
      internet,
      "New configs then send all traffic through the tunnel.",
    ),
  ];
}
