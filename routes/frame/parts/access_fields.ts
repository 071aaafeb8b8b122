import type { FieldSpec } from "../../../islands/field.tsx";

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
    {
      name: "internet",
      label: "Internet through the server",
      kind: "checkbox",
      value: String(internet),
      hint: "New configs then send all traffic through the tunnel.",
    },
  ];
}
