import { encode } from "uqr";

export function QrCode({ text, label }: { text: string; label: string }) {
  // Four blank modules all round are part of the code (ISO/IEC 18004).
  const { data, size } = encode(text, { border: 4 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => dark ? `M${x} ${y}h1v1h-1z` : "")).join("");
  return (
    <svg
      class="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label={label}
      shape-rendering="crispEdges"
    >
      <path d={`M0 0h${size}v${size}H0z`} fill="#fff" />
      <path d={modules} fill="#000" />
    </svg>
  );
}
