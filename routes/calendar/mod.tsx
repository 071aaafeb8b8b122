// The page that imports calendars and contacts.
import { phrase } from "../../lib/core/model/phrases.ts";
import { quote } from "../../lib/core/model/refusal.ts";
import { CAUSES, importExport, type ImportReport } from "../../lib/features/calendar/import.ts";
import { ownService } from "../../lib/features/services/mod.ts";
import { pageAt } from "../frame/page_routes.ts";
import { checkbox, field, Form } from "../frame/parts/forms.tsx";
import { fewNames } from "../frame/parts/notes.tsx";
import { page } from "../frame/parts/page.tsx";
import type { Call, WebFeature } from "../frame/route.ts";
import type { Said } from "../frame/said.ts";

const AT = "/services/import";
const [LARGEST, MOST_NAMED] = [50_000_000, 200];

const { view, form } = pageAt(AT, (call) => {
  const { t, store, actor } = call;
  ownService(store, actor, "calendar");
  const title = t("Import calendars and contacts");
  return page(
    call,
    { title, tab: "/" },
    <>
      <a class="back" href="/services#calendar">{t("Services")}</a>
      <h1>{title}</h1>
      <p class="lead">
        {t(
          "Export them from Google, Apple, Outlook or Thunderbird, and choose that file here. Nothing that you have already is changed.",
        )}
      </p>
      <div class="card narrow">
        <Form
          action={AT}
          submit={t("Import")}
          tone="primary"
          fields={[
            field("file", t("The exported file"), {
              kind: "file",
              required: true,
              hint: t("It ends in .ics, .vcf or .zip, and may have 50 MB. A large one takes some minutes."),
            }),
            checkbox("common", t("Put the events into everyone's calendar"), false, {}),
          ]}
        />
      </div>
    </>,
  );
});

function notesOf({ t }: Call, { events, contacts, known, namesakes, refused }: ImportReport): Said[] {
  const named = (all: readonly string[]) => fewNames(t, all, MOST_NAMED, quote);
  const taken = [
    ...events + contacts > 0
      ? [phrase("Events imported: {events}. Contacts imported: {contacts}.", { events, contacts })]
      : [],
    ...known > 0 ? [phrase("Here already, and left as they are: {amount}.", { amount: known })] : [],
    ...namesakes.length > 0
      ? [
        phrase("You had contacts of these names already, and now have both: {names}.", {
          names: named(namesakes),
        }),
      ]
      : [],
  ];
  const failures = [...Map.groupBy(refused, ({ cause }) => cause)].map(([cause, some]): Said => {
    const names = named(some.map(({ name }) => name));
    return { kind: "warn", sentences: [phrase("Not imported: {names}.", { names }), CAUSES[cause]] };
  });
  return [...taken.length > 0 ? [{ kind: "good" as const, sentences: taken }] : [], ...failures];
}

export const calendarWeb: WebFeature = {
  pages: [
    view,
    form("", ["file", "common?"], async (call) => {
      const { store, actor, body } = call;
      const report = await importExport(store, actor, Buffer.from(body.file, "base64"), body.common);
      return { to: AT, notes: notesOf(call, report) };
    }, { maxBytes: LARGEST }),
  ],
};
