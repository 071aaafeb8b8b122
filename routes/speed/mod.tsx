// The speed tests, on the admin's page of health and in the API.
import * as v from "valibot";
import { describeSpan, formatLocalTime } from "../../lib/core/model/time.ts";
import { listSpeedTests, speedSchedule, testSpeed } from "../../lib/features/speed/jobs.ts";
import { formatSpeed, SpeedLine } from "../../lib/features/speed/results.ts";
import { changeAnswer, changeRoute, readRoute } from "../frame/api_routes.ts";
import { Moment } from "../frame/parts/bits.tsx";
import { Chart } from "../frame/parts/chart.tsx";
import { Form } from "../frame/parts/forms.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import type { Call, WebFeature } from "../frame/route.ts";
import { healthForm } from "../history/mod.ts";

const MOST_BARS = 60;

function resultOf(
  { down_bits_per_second: down, up_bits_per_second: up, problem }: v.InferOutput<typeof SpeedLine>,
): string {
  return problem ?? `${formatSpeed(down)} down${up === null ? "" : `, ${formatSpeed(up)} up`}`;
}

async function speedSection({ store, actor }: Call) {
  const [tests, plan] = [(await listSpeedTests(store, actor)).slice(-MOST_BARS), await speedSchedule(store)];
  const series = tests.some((test) => test.up_bits_per_second !== null) ? ["Down", "Up"] : ["Down"];
  const bars = tests.map(({ time, down_bits_per_second: down, up_bits_per_second: up, problem }) => ({
    label: `${
      formatLocalTime(Date.parse(time), store.current.settings.timezone).slice(0, 16).replace("T", " ")
    }${problem ? " (failed)" : ""}`,
    values: [down, up].filter((value) => value !== null),
    isFailure: problem !== null,
  }));
  return (
    <section id="speed" class="card stack">
      <h2>The server's connection</h2>
      <p class="hint">
        {plan
          ? `It is tested against ${plan.target} every ${describeSpan(plan.every).replace(/^1 /, "")}.`
          : "To have it tested on a schedule, name an iperf3 server or a URL under [speed_test] in wagonet.toml."}
      </p>
      {tests.length > 0 && (
        <>
          <Chart title="The speed in each test" series={series} bars={bars} format={formatSpeed} />
          <Rows
            heads={["Time", "Result"]}
            empty=""
            items={tests.slice(-5).reverse()}
            row={(test) => [<Moment key="time" time={test.time} />, resultOf(test)]}
          />
        </>
      )}
      {plan && <Form action="/admin/speed" submit="Test now" />}
    </section>
  );
}

const routes = [
  readRoute("/api/admin/speed", {
    summary: "The tests of the server's connection; the oldest first",
    fields: { tests: v.array(SpeedLine) },
    read: async ({ store, actor }) => ({ tests: await listSpeedTests(store, actor) }),
  }),
  changeRoute("POST", "/api/admin/speed", {
    summary: "Test the server's connection now",
    answer: changeAnswer("test", SpeedLine),
    act: async ({ store, actor }) => ({ result: await testSpeed(store, actor), notices: [], warnings: [] }),
  }),
];

const testForm = healthForm("/admin/speed", [], async ({ store, actor }) => {
  const test = await testSpeed(store, actor);
  return { result: test, notices: [`The test is over: ${resultOf(test)}`], warnings: [] };
});

export const speedWeb: WebFeature = {
  api: { tag: "speed", description: "Tests of the server's connection.", routes },
  pages: [testForm],
  sections: { healthHistory: speedSection },
};
