// The first page at files.TLD: the two folders, the bin, and how to reach them from a computer.
import { placeAt, topFolders } from "../../lib/features/files/places.ts";
import { type ServiceVisit, storageView } from "../../lib/features/services/mod.ts";
import { Tile } from "../frame/parts/bits.tsx";
import { page } from "../frame/parts/page.tsx";
import type { Call } from "../frame/route.ts";
import { Steps, StorageMeter } from "../services/mod.ts";
import { folderUrl } from "./parts.tsx";

export async function startPage(call: Call, visit: ServiceVisit): Promise<Response> {
  const { t } = call;
  const [own, shared] = await Promise.all(
    topFolders(visit).map((top) => storageView(visit.store, placeAt(visit, [top]).space)),
  );
  return page(
    call,
    { title: t("Files"), tab: "" },
    <>
      <h1>{t("Files")}</h1>
      <ul class="tiles">
        <Tile
          href={folderUrl(topFolders(visit).slice(0, 1))}
          title={t("Your folder")}
          about={t(
            "No other member can open it. If an admin downloads it, the list of recent changes says so.",
          )}
        />
        <Tile
          href="/shared/"
          title={t("Shared folder")}
          about={t("Every member can add, change and delete things here.")}
        />
        <Tile href="/?bin" title={t("Bin")} about={t("What is deleted stays here for 30 days.")} />
      </ul>
      <div class="columns even">
        <section class="card stack">
          <StorageMeter title={t("Your storage")} storage={own!} />
          <StorageMeter title={t("Shared folder")} storage={shared!} />
        </section>
        <section class="card stack">
          <h2>{t("Open your files on a computer")}</h2>
          <Steps call={call} name="files" />
        </section>
      </div>
    </>,
  );
}
