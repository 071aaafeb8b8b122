// A bar chart, drawn on the server. Its labels are HTML, so that they keep their size on a phone.

export interface Bar {
  readonly label: string;
  /** One for each series. */
  readonly values: readonly number[];
  /** The bar stands for something that went wrong. */
  readonly isFailure?: boolean;
}

interface ChartProps {
  readonly title: string;
  readonly series: readonly string[];
  readonly bars: readonly Bar[];
  /** Whether the series add up. Otherwise they stand side by side. */
  readonly isStacked?: boolean;
  format(value: number): string;
}

/** The next of 1, 2, 3, 4, 6, 8 and 10 times a power of ten, so that the half is a plain number too. */
function roundedUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(2, value)));
  return [1, 2, 3, 4, 6, 8, 10].map((step) => step * unit).find((top) => top >= Math.max(2, value))!;
}

const add = (a: number, b: number) => a + b;

export function Chart({ title, series, bars, isStacked = false, format }: ChartProps) {
  const top = roundedUp(
    Math.max(...bars.map(({ values }) => isStacked ? values.reduce(add, 0) : Math.max(0, ...values))),
  );
  const width = isStacked ? 8 : 8 / series.length;
  const drawn = ({ label, values, isFailure }: Bar, place: number) => (
    <g key={place}>
      <title>{[label, ...values.map((value, at) => `${series[at]} ${format(value)}`)].join(", ")}</title>
      {isFailure && <rect class="failure" x={place * 10 + 1} y="0" width="8" height="100" />}
      {values.map((value, at) => {
        const [height, below] = [value, isStacked ? values.slice(0, at).reduce(add, 0) : 0].map((part) =>
          100 * part / top
        ) as [number, number];
        const x = place * 10 + 1 + (isStacked ? 0 : at * width);
        return value > 0 && (
          <rect
            key={at}
            class={`series-${at}`}
            x={x}
            y={(100 - below - height).toFixed(2)}
            width={width}
            height={height.toFixed(2)}
          />
        );
      })}
    </g>
  );
  return (
    <figure class="chart">
      <div class="scale" aria-hidden="true">
        {[top, top / 2, 0].map((value) => <span key={value}>{format(value)}</span>)}
      </div>
      <svg
        viewBox={`0 0 ${Math.max(bars.length, 12) * 10} 100`}
        preserveAspectRatio="none"
        role="img"
        aria-label={title}
      >
        <path d="M0 0h9999M0 50h9999M0 100h9999" />
        {bars.map(drawn)}
      </svg>
      <div class="span" aria-hidden="true">
        <span>{bars[0]?.label}</span>
        {bars.length >= 12 && <span>{bars.at(-1)!.label}</span>}
      </div>
      <ul class="legend">{series.map((name, at) => <li key={name} class={`series-${at}`}>{name}</li>)}</ul>
    </figure>
  );
}
